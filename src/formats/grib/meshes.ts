// Meshes whose rows are parallels: latitude-longitude and Gaussian ones, full or reduced.
import { Damage, REGRID, Unsupported } from "./faults.js";
import type { Mesh } from "./types.js";

/** Bits of flag table 3.4. */
export const SCANNING = { westward: 128, northward: 64, byColumns: 32, alternating: 16, staggered: 14 } as const;

/** A constant field takes no room, so the file's size does not limit a mesh. */
const MAX_POINTS = 2 ** 27;
const MAX_GAUSSIAN_NUMBER = 8000;
export const RADIAN = Math.PI / 180;

export interface Parallels {
  readonly rows: number;
  /** The number of points in every row, or in each. */
  readonly columns: number | readonly number[];
  /** Of the first point and the last [degrees]. */
  readonly latitudes: readonly [number, number];
  readonly longitudes: readonly [number, number];
  readonly scanning: number;
  /** Of a Gaussian mesh: the number of rows between a pole and the equator. */
  readonly gaussian?: number;
}

export function checkShape(shape: readonly number[], scanning: number): void {
  const points = shape.reduce((size, length) => size * length, 1);
  if (points < 1 || points > MAX_POINTS) throw new Damage(`claims a grid of ${shape.join(" x ")} points`);
  if (scanning & SCANNING.staggered) throw new Unsupported("a staggered grid", REGRID);
}

export function parallelsMesh(definition: Parallels): Mesh {
  const { rows, columns, latitudes, longitudes, scanning, gaussian } = definition;
  const shape = typeof columns === "number" ? [rows, columns] : [columns.reduce((sum, count) => sum + count, 0)];
  checkShape(shape, scanning);
  if (latitudes.some((latitude) => !(Math.abs(latitude) <= 90.001))) throw new Damage("has a latitude beyond a pole");
  const ofRows = gaussian === undefined ? () => evenly(...latitudes, rows) : gaussianRows(gaussian, latitudes, rows);
  const isWestward = (scanning & SCANNING.westward) !== 0;
  const ends: readonly [number, number] = columns === 1 ? longitudes : unwrapped(longitudes, isWestward);
  const key = JSON.stringify([rows, columns, latitudes, ends.map((end) => end.toFixed(6)), gaussian]);
  if (typeof columns === "number")
    return { key, shape, hasAxes: true, latitudes: ofRows, longitudes: () => evenly(...ends, columns) };
  const [west, east] = ends;
  const longest = columns.reduce((most, count) => Math.max(most, count));
  if (east - west < 360 - 1.5 * (360 / longest) || (scanning & ~SCANNING.northward) !== 0) {
    throw new Unsupported(
      "a reduced grid that does not go round the globe",
      "Download it on a regular grid, with the request's keyword grid.",
    );
  }
  const atPoints = (of: (row: number, column: number) => number): Float64Array => {
    const values = new Float64Array(shape[0]);
    for (let row = 0, at = 0; row < rows; row++)
      for (let column = 0; column < columns[row]; column++) values[at++] = of(row, column);
    return values;
  };
  return {
    key,
    shape,
    hasAxes: false,
    latitudes() {
      const parallels = ofRows();
      return atPoints((row) => parallels[row]);
    },
    longitudes: () => atPoints((row, column) => west + (360 * column) / columns[row]),
  };
}

/** The stated increment is rounded, so the ends decide. */
function evenly(first: number, last: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, at) => first + ((last - first) * at) / Math.max(1, count - 1));
}

/** The ends of a row, such that longitudes run steadily from one to the other and stay below 360. */
function unwrapped([first, last]: readonly [number, number], isWestward: boolean): [number, number] {
  const [west, stated] = isWestward ? [last, first] : [first, last];
  const east = stated > west ? stated : stated + 360;
  const shift = east > 360 ? 360 : 0;
  return isWestward ? [east - shift, west - shift] : [west - shift, east - shift];
}

/** The latitudes are the zeros of the Legendre polynomial of degree 2N in their sine. */
function gaussianRows(number: number, ends: readonly [number, number], rows: number): () => Float64Array {
  const degree = 2 * number;
  const spacing = 180 / (degree + 0.5);
  const [first, last] = ends.map((latitude) => Math.round((90 - latitude) / spacing - 0.75));
  const fits = Math.min(first, last) >= 0 && Math.max(first, last) < degree && Math.abs(last - first) === rows - 1;
  if (!fits || number > MAX_GAUSSIAN_NUMBER) throw new Damage("has rows that are not those of its Gaussian grid");
  const zero = (index: number): number => {
    let sine = Math.cos((index + 0.75) * spacing * RADIAN);
    for (let pass = 0, change = 1; pass < 10 && Math.abs(change) > 1e-15; pass++) {
      let lower = 1;
      let value = sine;
      for (let n = 2; n <= degree; n++) {
        const next = ((2 * n - 1) * sine * value - (n - 1) * lower) / n;
        lower = value;
        value = next;
      }
      change = (value * (1 - sine * sine)) / (degree * (lower - sine * value));
      sine -= change;
    }
    return Math.asin(sine) / RADIAN;
  };
  return () => Float64Array.from({ length: rows }, (_, row) => zero(first + Math.sign(last - first) * row));
}
