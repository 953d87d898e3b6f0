import { extent } from "./scale.js";

/** A rectangle of the map, in degrees east and north unless the grid is not on the Earth. */
export interface MapWindow {
  readonly west: number;
  readonly east: number;
  readonly south: number;
  readonly north: number;
}

/** Where the values of a horizontal field lie. Either axis may run either way, and longitudes may wrap. */
export interface MapGrid {
  readonly nx: number;
  readonly ny: number;
  /** A value for each column and one for each row; or, on a curvilinear grid, one of each for every cell. */
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Whether x and y are longitude and latitude [degrees]. */
  readonly geographic: boolean;
  /** The field is stored with y fastest. By default x is. */
  readonly transposed?: boolean;
}

/** An even raster over a window, in rows from the north. Each pixel holds an index into the field, or -1. */
export interface CellRaster extends MapWindow {
  readonly width: number;
  readonly height: number;
  readonly cells: Int32Array<ArrayBuffer>;
}

/** Pixels along the longer side of the raster of an uneven grid. */
const FINE_PIXELS = 2048;

/**
 * Lays a grid of any shape on an even raster, which is what maps are drawn from. An evenly spaced grid gets one pixel
 * a cell, and so is drawn smoothly, unless `sharp` asks for the edges of its cells.
 */
export function locateCells(grid: MapGrid, sharp = false): CellRaster {
  const curvilinear = grid.x.length !== grid.nx || grid.y.length !== grid.ny;
  const raster = curvilinear ? curvilinearRaster(grid) : rectilinearRaster(grid, sharp);
  if (grid.transposed) {
    const { nx, ny } = grid;
    raster.cells.set(raster.cells.map((cell) => (cell < 0 ? cell : (cell % nx) * ny + Math.floor(cell / nx))));
  }
  return raster;
}

/** The longitude that names the same meridian and is nearest to `near`. */
export function nearestTurn(longitude: number, near: number): number {
  return longitude - 360 * Math.round((longitude - near) / 360);
}

function rectilinearRaster({ nx, x, y, geographic }: MapGrid, sharp: boolean): CellRaster {
  const columns = axis(geographic ? unwrapped(x) : Array.from(x), geographic ? 360 : Infinity, sharp);
  const rows = axis(Array.from(y), Infinity, sharp);
  const [width, height] = [columns.cells.length, rows.cells.length];
  const cells = new Int32Array(width * height);
  for (const [row, j] of rows.cells.reverse().entries()) {
    for (let column = 0; column < width; column++) cells[row * width + column] = j * nx + columns.cells[column];
  }
  return { west: columns.low, east: columns.high, south: rows.low, north: rows.high, width, height, cells };
}

/** Longitudes with no jumps. A region cut across the seam of its file, as 0 to 20 then 340 to 359, is rejoined. */
function unwrapped(longitudes: ArrayLike<number>): number[] {
  const values = Array.from(longitudes);
  for (let i = 1; i < values.length; i++) values[i] = nearestTurn(values[i], values[i - 1]);
  return values;
}

/** The ends of an axis, at most one period apart, and the nearest cell to each pixel along it, ascending. */
function axis(centres: number[], period: number, sharp: boolean): { low: number; high: number; cells: number[] } {
  const order = centres.map((_, cell) => cell).sort((a, b) => centres[a] - centres[b]);
  const sorted = order.map((cell) => centres[cell]);
  const last = sorted.length - 1;
  const firstStep = sorted[1] - sorted[0] || 1;
  const low = sorted[0] - firstStep / 2;
  let high = sorted[last] + (sorted[last] - sorted[last - 1] || 1) / 2;
  const step = (high - low) / sorted.length;
  const even = sorted.every((centre, n) => Math.abs(centre - low - (n + 0.5) * step) < 0.02 * step);
  if (high - low > period - step / 2) high = low + period;
  const spanned = Math.round((high - low) / step);
  const count = even && !sharp ? spanned : spanned * Math.ceil(FINE_PIXELS / spanned);
  let n = 0;
  const cells = Array.from({ length: count }, (_, pixel) => {
    const at = low + ((pixel + 0.5) * (high - low)) / count;
    while (n < last && at > (sorted[n] + sorted[n + 1]) / 2) n++;
    return order[n];
  });
  return { low, high, cells };
}

type Point = readonly [x: number, y: number];

function curvilinearRaster(grid: MapGrid): CellRaster {
  const window = curvilinearWindow(grid);
  const aspect = (window.east - window.west) / (window.north - window.south);
  const width = Math.ceil(FINE_PIXELS * Math.min(1, aspect));
  const height = Math.ceil(FINE_PIXELS / Math.max(1, aspect));
  const raster = { ...window, width, height, cells: new Int32Array(width * height).fill(-1) };
  forEachOutline(grid, (outline, cell) => {
    if (!grid.geographic) return fill(raster, outline, cell, 0);
    const shift = nearestTurn(outline[0][0], (window.west + window.east) / 2) - outline[0][0];
    for (const turn of [-360, 0, 360]) fill(raster, outline, cell, shift + turn);
  });
  return raster;
}

function curvilinearWindow(grid: MapGrid): MapWindow {
  // Longitudes are measured both about Greenwich and about the date line, and the narrower reading wins.
  const middles = grid.geographic ? [0, 180] : [0];
  const spans = middles.map(() => [Infinity, -Infinity]);
  let [south, north] = [Infinity, -Infinity];
  forEachOutline(grid, (outline) => {
    for (const [x, y] of outline) {
      [south, north] = [Math.min(south, y), Math.max(north, y)];
      for (const [n, span] of spans.entries()) {
        const at = grid.geographic ? nearestTurn(x, middles[n]) : x;
        [span[0], span[1]] = [Math.min(span[0], at), Math.max(span[1], at)];
      }
    }
  });
  const [west, east] = spans.reduce((best, span) => (span[1] - span[0] < best[1] - best[0] - 1e-6 ? span : best));
  if (!(east > west && north > south)) return { west: 0, east: 1, south: 0, north: 1 };
  return grid.geographic && east - west > 330 ? { west: 0, east: 360, south, north } : { west, east, south, north };
}

/** Visits each cell with its corners, each the mean of four centres. A centre that is absent is mirrored. */
function forEachOutline({ nx, ny, x, y, geographic }: MapGrid, visit: (outline: Point[], cell: number) => void): void {
  for (let cell = 0; cell < nx * ny; cell++) {
    if (!Number.isFinite(x[cell] + y[cell])) continue;
    const [i, j] = [cell % nx, Math.floor(cell / nx)];
    const offset = (di: number, dj: number): Point | undefined => {
      const other = cell + dj * nx + di;
      if (i + di < 0 || i + di >= nx || j + dj < 0 || j + dj >= ny || Number.isNaN(x[other] + y[other])) return;
      return [geographic ? nearestTurn(x[other] - x[cell], 0) : x[other] - x[cell], y[other] - y[cell]];
    };
    const mirrored = ([dx, dy]: Point = [0, 0]): Point => [-dx, -dy];
    const corner = (di: number, dj: number): Point => {
      const along = offset(di, 0) ?? mirrored(offset(-di, 0));
      const across = offset(0, dj) ?? mirrored(offset(0, -dj));
      const diagonal = offset(di, dj) ?? [along[0] + across[0], along[1] + across[1]];
      return [x[cell] + (along[0] + across[0] + diagonal[0]) / 4, y[cell] + (along[1] + across[1] + diagonal[1]) / 4];
    };
    visit([corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)], cell);
  }
}

/** Gives a cell the pixels whose centres lie within its outline, moved east by `shift`. */
function fill(raster: CellRaster, outline: Point[], cell: number, shift: number): void {
  const { west, east, south, north, width, height, cells } = raster;
  const xs = outline.map(([x]) => ((x + shift - west) / (east - west)) * width - 0.5);
  if (xs.every((x) => x < 0) || xs.every((x) => x > width)) return;
  const ys = outline.map(([, y]) => ((north - y) / (north - south)) * height - 0.5);
  const [top, bottom] = extent(ys);
  for (let row = Math.max(0, Math.ceil(top)); row <= Math.min(height - 1, bottom); row++) {
    let [left, right] = [width, -1];
    for (let from = 0; from < 4; from++) {
      const to = (from + 1) % 4;
      if (ys[from] <= row === ys[to] <= row) continue;
      const crossing = xs[from] + ((row - ys[from]) / (ys[to] - ys[from])) * (xs[to] - xs[from]);
      [left, right] = [Math.min(left, crossing), Math.max(right, crossing)];
    }
    const [first, last] = [Math.max(0, Math.ceil(left - 1e-6)), Math.min(width - 1, Math.floor(right + 1e-6))];
    if (first <= last) cells.fill(cell, row * width + first, row * width + last + 1);
  }
}
