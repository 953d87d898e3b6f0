import { type FloatArray, fieldLength, fieldShape, type Grid, type Placement } from "../grid/grid.js";
import { isPointwise, type Job } from "./job.js";

/** A stretch of values that lies unbroken both in the whole field and in the tile's copy. Counts are in values. */
export interface Span {
  readonly whole: number;
  readonly local: number;
  readonly length: number;
}

/**
 * A band of rows with its halo, which a kernel sees as a grid of its own. The halo's results are thrown away,
 * so kernels know nothing of tiles, and a tiled result equals an untiled one.
 */
export interface Tile {
  readonly grid: Grid;
  /** What to copy in, halo included. */
  reads(placement: Placement): Span[];
  /** What to copy out. */
  writes(placement: Placement): Span[];
}

export interface TileLimits {
  /** The fields that a tile holds. */
  readonly fields: readonly Placement[];
  /** The most values in all of a tile's fields together. A tile is never less than one row and its halo. */
  readonly values: number;
  /** The least number of tiles, to share among threads. */
  readonly count?: number;
}

export function planTiles({ kernel, grid }: Job, { fields, values, count = 1 }: TileLimits): Tile[] {
  if (grid.nx === 0) return [];
  const pointwise = isPointwise(kernel);
  // Columns that stand alone are cut as if each were a row.
  const whole = pointwise ? { ...grid, nx: 1, ny: grid.nx * grid.ny, periodicX: false, periodicY: false } : grid;
  const valuesIn = (ny: number): number => fields.reduce((sum, field) => sum + fieldLength({ ...whole, ny }, field), 0);
  const rowsThatFit = Math.floor((values - valuesIn(0)) / Math.max(1, valuesIn(1) - valuesIn(0)));
  const margin = pointwise ? 0 : 2 * kernel.halo + 1;
  const needed = rowsThatFit >= whole.ny ? 1 : Math.ceil(whole.ny / Math.max(1, rowsThatFit - margin));
  const tiles = Math.min(whole.ny, Math.ceil(needed / count) * count);
  if (tiles === 1) return [wholeTile(grid)];
  return Array.from({ length: tiles }, (_, n) => {
    const [first, end] = [n, n + 1].map((edge) => Math.floor((edge * whole.ny) / tiles));
    const tile = rowTile(whole, first, end, kernel.halo);
    return pointwise ? { ...tile, grid: { ...tile.grid, nx: tile.grid.ny, ny: 1 } } : tile;
  });
}

function wholeTile(grid: Grid): Tile {
  const spans = (placement: Placement): Span[] => [{ whole: 0, local: 0, length: fieldLength(grid, placement) }];
  return { grid, reads: spans, writes: spans };
}

function rowTile(whole: Grid, first: number, end: number, halo: number): Tile {
  const isLast = end === whole.ny;
  // The last tile also owns the faces on the north edge, which reach one row further.
  const start = whole.periodicY ? first - halo : Math.max(0, first - halo);
  const stop = whole.periodicY ? end + halo + Number(isLast) : Math.min(whole.ny, end + halo);
  const grid = { ...whole, ny: stop - start, periodicY: false };

  const spans = (placement: Placement, from: number, to: number, withNorthEdge: boolean): Span[] => {
    const [levels, rows, columns] = fieldShape(whole, placement);
    if (placement.position === "none") return [{ whole: 0, local: 0, length: levels }];
    const localRows = fieldShape(grid, placement)[1];
    const last = withNorthEdge ? to + rows - whole.ny : to;
    const result: Span[] = [];
    for (let j = from; j < last; ) {
      const row = j >= 0 && j < rows ? j : ((j % whole.ny) + whole.ny) % whole.ny;
      const count = Math.min(last - j, (j < 0 ? whole.ny : rows) - row);
      for (let k = 0; k < levels; k++) {
        const local = (k * localRows + j - start) * columns;
        result.push({ whole: (k * rows + row) * columns, local, length: count * columns });
      }
      j += count;
    }
    return result;
  };
  return {
    grid,
    reads: (placement) => spans(placement, start, stop, true),
    writes: (placement) => spans(placement, first, end, isLast),
  };
}

/** Copies a tile's part of `field` into `local`. */
export function gather<Local extends FloatArray>(field: FloatArray, spans: readonly Span[], local: Local): Local {
  for (const span of spans) local.set(field.subarray(span.whole, span.whole + span.length), span.local);
  return local;
}

/** Copies a tile's results from `local` into `field`. */
export function scatter(local: FloatArray, spans: readonly Span[], field: FloatArray): void {
  for (const span of spans) field.set(local.subarray(span.local, span.local + span.length), span.whole);
}

/** The tile's part of `field` with no copy, if it is one unbroken stretch of `length` values. */
export function viewOf<Field extends FloatArray>(
  field: Field,
  spans: readonly Span[],
  length: number,
): Field | undefined {
  if (spans.length !== 1 || spans[0].length !== length) return undefined;
  return field.subarray(spans[0].whole, spans[0].whole + length) as Field;
}
