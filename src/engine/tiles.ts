import { fieldLength, fieldShape, type Grid, type Placement } from "../grid/grid.js";
import type { FieldSpec } from "../kernel/kernel.js";
import { isPointwise, type Run } from "./run.js";
import type { Block, Transfer } from "./transfer.js";

type Placed = Pick<FieldSpec, "position" | "levels" | "component">;

/**
 * A rectangle of columns with its halo, which a kernel sees as a grid of its own. The halo's results are thrown away,
 * so kernels know nothing of tiles or of a fold, and a tiled result equals an untiled one.
 */
export interface Tile {
  readonly grid: Grid;
  /** What to copy in, halo included. */
  reads(field: Placed): Transfer;
  /** What to copy out. */
  writes(field: Placed): Transfer;
}

export interface TileLimits {
  /** The fields that a tile holds. */
  readonly fields: readonly Placement[];
  /** The most values in all of a tile's fields together. A tile is never less than one column and its halo. */
  readonly values: number;
  /** How many tiles are wanted at least, to share among threads. */
  readonly count?: number;
}

/** Bands of whole rows copy fastest, so rows are cut only where bands would add more than this share of halo work. */
const MOST_HALO_WORK = 0.1;

/** A tile's place along one axis: it owns the cells from `first` to `end`, and holds those from `start` to `stop`. */
interface Extent {
  readonly start: number;
  readonly first: number;
  readonly end: number;
  readonly stop: number;
}

export function planTiles({ kernel, grid }: Pick<Run, "kernel" | "grid">, limits: TileLimits): Tile[] {
  if (grid.nx === 0) return [];
  // Columns that stand alone are cut as if they were all in one row.
  const line = { nx: grid.nx * grid.ny, ny: 1, periodicX: false, periodicY: false, tripolar: false };
  const whole = isPointwise(kernel) ? { ...grid, ...line } : grid;
  const [across, up] = chooseCuts(whole, kernel.halo, limits);
  if (across * up === 1 && !whole.tripolar) return [tileOf({ ...grid, tripolar: false }, ...extentsOfAll(grid))];
  const columns = cut(whole.nx, across, kernel.halo, whole.periodicX ? "periodic" : "closed");
  const rows = cut(whole.ny, up, kernel.halo, whole.tripolar ? "folded" : whole.periodicY ? "periodic" : "closed");
  return rows.flatMap((y) => columns.map((x) => tileOf(whole, x, y)));
}

/** How many tiles to have along x and along y. */
function chooseCuts(grid: Grid, halo: number, { fields, values, count = 1 }: TileLimits): [number, number] {
  const { nx, ny } = grid;
  const valuesIn = (nx: number, ny: number): number =>
    fields.reduce((sum, field) => sum + fieldLength({ ...grid, nx, ny }, field), 0);
  if (count === 1 && valuesIn(nx, ny + (grid.tripolar ? halo + 1 : 0)) <= values) return [1, 1];
  /** The fewest parts of `length` cells, each with a margin, of which one fits. */
  const parts = (length: number, margin: number, size: (cells: number) => number): number => {
    const fitting = Math.floor((values - size(0)) / Math.max(1, size(1) - size(0)));
    return fitting > margin ? Math.ceil(length / (fitting - margin)) : Infinity;
  };
  const inSteps = (tiles: number, step: number, most: number): number => Math.min(most, Math.ceil(tiles / step) * step);
  const margin = 2 * halo + 1;
  if (halo === 0 && ny === 1) {
    const needed = parts(nx, 0, (cells) => valuesIn(cells, 1));
    return [inSteps(needed, count, nx), 1];
  }
  let best = { across: nx, up: ny, work: Infinity };
  for (let across = 1; across <= nx; across++) {
    const widening = across === 1 ? 1 : 1 + (2 * halo * across) / nx;
    if (widening >= best.work) break;
    const width = across === 1 ? nx : Math.ceil(nx / across) + margin;
    const needed = parts(ny, margin, (rows) => valuesIn(width, rows));
    if (needed === Infinity) continue;
    const up = inSteps(needed, Math.ceil(count / across), ny);
    const work = widening * (1 + (2 * halo * up) / ny);
    if (work < best.work) best = { across, up, work };
    if (work <= 1 + MOST_HALO_WORK) break;
  }
  return [best.across, best.up];
}

function extentOfAll(cells: number): Extent {
  return { start: 0, first: 0, end: cells, stop: cells };
}

function extentsOfAll({ nx, ny }: Grid): [Extent, Extent] {
  return [extentOfAll(nx), extentOfAll(ny)];
}

function cut(cells: number, parts: number, halo: number, edge: "closed" | "periodic" | "folded"): Extent[] {
  if (parts === 1 && edge !== "folded") return [extentOfAll(cells)];
  // Unfolded, a tripolar grid is twice as tall, with land beyond.
  const [least, most] = { closed: [0, cells], periodic: [-Infinity, Infinity], folded: [0, 2 * cells] }[edge];
  return Array.from({ length: parts }, (_, n) => {
    const [first, end] = [n, n + 1].map((part) => Math.floor((part * cells) / parts));
    // The last tile also owns the faces on the far edge, which reach one cell further.
    const stop = end + halo + Number(end === cells);
    return { start: Math.max(least, first - halo), first, end, stop: Math.min(most, stop) };
  });
}

function tileOf(whole: Grid, x: Extent, y: Extent): Tile {
  const grid: Grid = {
    ...whole,
    nx: x.stop - x.start,
    ny: y.stop - y.start,
    periodicX: whole.periodicX && x.start === 0 && x.stop === whole.nx,
    periodicY: whole.periodicY && y.start === 0 && y.stop === whole.ny,
    tripolar: false,
  };
  const transfer = (field: Placed, withHalo: boolean): Transfer => {
    const [levels, rows, columns] = fieldShape(whole, field);
    const [, localRows, localColumns] = fieldShape(grid, field);
    const along = ({ start, first, end, stop }: Extent, cells: number, points: number, folded: boolean): Stretch[] => {
      if (field.position === "none") return [{ whole: 0, local: 0, length: 1, turned: false }];
      const [from, to] = withHalo ? [start, stop + points - cells] : [first, end === cells ? points : end];
      return stretchesOf(from, to, cells, points, folded).map((part) => ({ ...part, local: part.local - start }));
    };
    const blocks = along(y, whole.ny, rows, whole.tripolar === true).flatMap((row) =>
      along(x, whole.nx, columns, false).map(
        (column): Block => ({
          whole: row.whole * columns + (row.turned ? columns - 1 - column.whole : column.whole),
          local: row.local * localColumns + column.local,
          rows: row.length,
          columns: column.length,
          turned: row.turned,
        }),
      ),
    );
    return {
      levels,
      whole: { row: columns, level: rows * columns },
      local: { row: localColumns, level: localRows * localColumns },
      blocks,
      sign: field.component ? -1 : 1,
    };
  };
  return { grid, reads: (field) => transfer(field, true), writes: (field) => transfer(field, false) };
}

/** Indices along one axis that run on without a break, forwards or, if `turned`, backwards from `whole`. */
interface Stretch {
  readonly whole: number;
  readonly local: number;
  readonly length: number;
  readonly turned: boolean;
}

/** Where the indices `from` to `to` lie on an axis of `cells` that stores `points` values: one more for faces. */
function stretchesOf(from: number, to: number, cells: number, points: number, folded: boolean): Stretch[] {
  const stretches: Stretch[] = [];
  for (let local = from; local < to; local += stretches[stretches.length - 1].length) {
    if (folded && local >= points) {
      // A row of faces on the fold is its own image, so it is not repeated.
      stretches.push({ whole: points - 1 + cells - local, local, length: to - local, turned: true });
    } else {
      const whole = local >= 0 && local < points ? local : ((local % cells) + cells) % cells;
      stretches.push({
        whole,
        local,
        length: Math.min(to - local, (local < 0 ? cells : points) - whole),
        turned: false,
      });
    }
  }
  return stretches;
}
