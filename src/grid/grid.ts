/**
 * The shape of an Arakawa C grid. Fields are flat arrays with x fastest, then y, then level (top first).
 * Face i of a u field is the west face of cell i, and face j of a v field is the south face of row j.
 */
export interface Grid {
  /** Cells from west to east. */
  readonly nx: number;
  /** Cells from south to north. */
  readonly ny: number;
  /** Layers. */
  readonly nz: number;
  /** Wave bands. */
  readonly bands: number;
  /** The east edge joins the west edge; the first and last u faces are then the same face. */
  readonly periodicX: boolean;
  /** The north edge joins the south edge. */
  readonly periodicY: boolean;
  /**
   * The north edge is folded onto itself, so that cell i of the top row meets cell nx - 1 - i.
   * It needs `periodicX` and an even `nx`. A kernel's tile never has a fold: the rows beyond it are in the halo.
   */
  readonly tripolar?: boolean;
}

/** A grid as callers give it. Counts left out are 1, and edges are closed. */
export type GridShape = Pick<Grid, "nx"> & Partial<Grid>;

/** Where values sit in the horizontal. "none" is one profile shared by every column. */
export type Position = "cell" | "u" | "v" | "corner" | "none";

/** A vertical or spectral axis: nz layers, nz + 1 interfaces, or the wave bands. */
export type Levels = "layer" | "interface" | "band";

/** Where a field lives on the grid. By default: one value at each cell centre. */
export interface Placement {
  readonly position?: Position;
  readonly levels?: Levels;
}

export type FloatArray = Float32Array | Float64Array;

export function completeGrid(shape: GridShape): Grid {
  const { nx, ny = 1, nz = 1, bands = 1, periodicX = false, periodicY = false, tripolar = false } = shape;
  return { nx, ny, nz, bands, periodicX, periodicY, tripolar };
}

/** A field's extent as [levels, rows, columns]. */
export function fieldShape(grid: Grid, { position = "cell", levels }: Placement): [number, number, number] {
  const count = levels === undefined ? 1 : { layer: grid.nz, interface: grid.nz + 1, band: grid.bands }[levels];
  if (position === "none") return [count, 1, 1];
  const extraRow = position === "v" || position === "corner" ? 1 : 0;
  const extraColumn = position === "u" || position === "corner" ? 1 : 0;
  return [count, grid.ny + extraRow, grid.nx + extraColumn];
}

export function fieldLength(grid: Grid, placement: Placement): number {
  const [levels, rows, columns] = fieldShape(grid, placement);
  return levels * rows * columns;
}

/** What the index functions return beyond a closed edge, where there is land. */
export const OUTSIDE = -1;

/** Index of cell (i, j) within one level. i and j may be up to one period beyond a periodic edge or a fold. */
export function cellIndex(grid: Grid, i: number, j: number): number {
  return pointIndex(grid, i, j, grid.nx, grid.ny);
}

/** Index of the west face of cell (i, j) within one level. */
export function uIndex(grid: Grid, i: number, j: number): number {
  return pointIndex(grid, i, j, grid.nx + 1, grid.ny);
}

/** Index of the south face of cell (i, j) within one level. */
export function vIndex(grid: Grid, i: number, j: number): number {
  return pointIndex(grid, i, j, grid.nx, grid.ny + 1);
}

/** Index of the south-west corner of cell (i, j) within one level. */
export function cornerIndex(grid: Grid, i: number, j: number): number {
  return pointIndex(grid, i, j, grid.nx + 1, grid.ny + 1);
}

function pointIndex(grid: Grid, i: number, j: number, columns: number, rows: number): number {
  const column = wrap(i, columns, grid.nx, grid.periodicX);
  const row = wrap(j, rows, grid.ny, grid.periodicY);
  if (column < 0) return OUTSIDE;
  if (row >= 0) return row * columns + column;
  return grid.tripolar && j >= rows ? Math.max(OUTSIDE, (rows + grid.ny - j) * columns - 1 - column) : OUTSIDE;
}

function wrap(index: number, count: number, period: number, periodic: boolean): number {
  if (index >= 0 && index < count) return index;
  if (!periodic) return OUTSIDE;
  return index < 0 ? index + period : index - period;
}
