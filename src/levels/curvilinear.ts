// From the positions of the cells of an ocean model's own grid to a C grid.
import { InputError } from "../errors.js";
import { completeGrid, type Grid, uIndex, vIndex } from "../grid/grid.js";
import { type Direction, openFaces } from "../integrals/geometry.js";
import { EARTH_RADIUS, type Sphere } from "./axes.js";

export interface CurvilinearGrid {
  /** The number of cells along x, for a curvilinear grid. Its axes must cross at right angles. */
  readonly nx: number;
  /** Of each cell's centre, with x fastest [degrees]. Land may hold anything. */
  readonly lon: ArrayLike<number>;
  readonly lat: ArrayLike<number>;
  /** The model's own distances between centres, across ny by nx + 1 faces [m]. The positions fill any gaps. */
  readonly dxCu?: ArrayLike<number>;
  /** The same across ny + 1 by nx faces [m]. */
  readonly dyCv?: ArrayLike<number>;
  /** Whether the east edge joins the west edge. By default the positions tell. */
  readonly periodicX?: boolean;
  /** Whether the north edge is folded onto itself. By default the positions tell. */
  readonly tripolar?: boolean;
}

type Vector = readonly [number, number, number];

/** Axes that miss a right angle by more than this get a warning [degrees]. */
const MOST_SKEW = 10;

/** The grid's counts, with closed edges. */
export function curvilinearShape({ nx, lon, lat }: CurvilinearGrid, nz: number): Grid {
  const ny = lon.length / nx;
  if (!(Number.isInteger(nx) && Number.isInteger(ny) && nx >= 2 && ny >= 2 && lat.length === lon.length)) {
    throw new InputError(
      `With nx = ${nx}, lon and lat need one value for each cell, in at least 2 rows of at least 2, ` +
        `but they have ${lon.length} and ${lat.length}.`,
    );
  }
  return completeGrid({ nx, ny, nz });
}

/** Whether y lies clockwise of x, seen from above, as when rows run southward. Reversing the rows mends that. */
export function isMirrored(source: Pick<CurvilinearGrid, "nx" | "lon" | "lat">): boolean {
  return survey(new Positions(source, () => true), curvilinearShape(source, 1)).mirrored;
}

/** @param levels How many levels hold water in each column. It is set to 0 where there is no position. */
export function curvilinearSphere(
  source: CurvilinearGrid,
  shape: Grid,
  levels: Int32Array,
  warnings: string[],
): Sphere {
  const positions = new Positions(source, (at) => levels[at] > 0);
  dropUnplaced(positions, levels, warnings);
  const { mirrored, skewed } = survey(positions, shape);
  if (mirrored) {
    throw new InputError(
      "The grid is mirrored: seen from above, y lies clockwise of x. Reverse the order of its rows.",
    );
  }
  if (skewed > 0) {
    warnings.push(
      `At ${skewed} cells the grid's axes miss a right angle by over ${MOST_SKEW} degrees, so currents are off there.`,
    );
  }

  const grid = joinEdges(source, positions, shape);
  const wet = Float32Array.from(levels);
  const dxCu = spacings(positions, grid, wet, "u", source.dxCu);
  const dyCv = spacings(positions, grid, wet, "v", source.dyCv);
  const areas = Float64Array.from(levels, (_, at) => {
    const [i, j] = [at % grid.nx, Math.floor(at / grid.nx)];
    const width = meanOfKnown(dxCu[uIndex(grid, i, j)], dxCu[uIndex(grid, i + 1, j)]);
    const length = meanOfKnown(dyCv[vIndex(grid, i, j)], dyCv[vIndex(grid, i, j + 1)]);
    // A channel one cell wide counts as square cells, and the area of a pond does not matter.
    return width * length || meanOfKnown(width, length) ** 2 || 1;
  });
  // Nothing flows through a closed face, so any distance does.
  const filled = (distances: Float64Array): Float64Array => distances.map((distance) => distance || EARTH_RADIUS);
  const geolat = Float64Array.from(source.lat, (degrees) => (Math.abs(degrees) <= 90 ? degrees : NaN));
  return { grid, dxCu: filled(dxCu), dyCv: filled(dyCv), geolat, areaOf: (at) => areas[at] };
}

/** Cell centres on the unit sphere; NaN on land and where they are not given. */
class Positions {
  private readonly points: Float64Array;

  constructor({ lon, lat }: Pick<CurvilinearGrid, "lon" | "lat">, isSea: (at: number) => boolean) {
    this.points = new Float64Array(3 * lon.length).fill(NaN);
    for (let at = 0; at < lon.length; at++) {
      if (!(isSea(at) && Math.abs(lat[at]) <= 90 && Math.abs(lon[at]) <= 720)) continue;
      const [east, north] = [(lon[at] * Math.PI) / 180, (lat[at] * Math.PI) / 180];
      this.points.set([Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)], 3 * at);
    }
  }

  at(cell: number): Vector {
    return [this.points[3 * cell], this.points[3 * cell + 1], this.points[3 * cell + 2]];
  }

  step(from: number, to: number): Vector {
    const [a, b] = [this.at(from), this.at(to)];
    return [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
  }

  /** Along a great circle [m]. */
  distance(from: number, to: number): number {
    const chord = this.step(from, to);
    return 2 * EARTH_RADIUS * Math.asin(Math.min(Math.sqrt(dot(chord, chord)) / 2, 1));
  }
}

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function meanOfKnown(a: number, b: number): number {
  return Number.isNaN(a) ? b : Number.isNaN(b) ? a : (a + b) / 2;
}

function dropUnplaced(positions: Positions, levels: Int32Array, warnings: string[]): void {
  let lost = 0;
  for (let at = 0; at < levels.length; at++) {
    if (levels[at] === 0 || !Number.isNaN(positions.at(at)[0])) continue;
    levels[at] = 0;
    lost++;
  }
  if (levels.every((count) => count === 0)) {
    throw new InputError("No cell of the sea has a position: lon and lat must be in degrees, lat within -90 and 90.");
  }
  if (lost > 0) warnings.push(`${lost} columns count as land, because their lon or lat is missing or not in degrees.`);
}

/** Which way the axes turn at most cells, and at how many they are far from square. */
function survey(positions: Positions, { nx, ny }: Grid): { mirrored: boolean; skewed: number } {
  const leastSine = Math.cos((MOST_SKEW * Math.PI) / 180);
  let balance = 0;
  let skewed = 0;
  for (let at = 0; at < nx * (ny - 1); at++) {
    if (at % nx === nx - 1) continue;
    // Between four centres, the diagonals' sum lies along y and their difference along x.
    const [rising, falling] = [positions.step(at, at + nx + 1), positions.step(at + 1, at + nx)];
    const [both, product] = [dot(rising, rising) + dot(falling, falling), dot(rising, falling)];
    const sine = (2 * dot(cross(rising, falling), positions.at(at))) / Math.sqrt(both ** 2 - 4 * product ** 2);
    balance += Math.sign(sine) || 0;
    if (sine < leastSine) skewed++;
  }
  return { mirrored: balance < 0, skewed };
}

function joinEdges(source: CurvilinearGrid, positions: Positions, shape: Grid): Grid {
  for (const name of ["periodicX", "tripolar"] as const) {
    if (source[name] === undefined || typeof source[name] === "boolean") continue;
    throw new InputError(`${name} must be true or false, not ${JSON.stringify(source[name])}.`);
  }
  const { nx, ny } = shape;
  /** Whether, at most of the sea's cells on an edge, the cell `across` it is about one step on from the one `inside`. */
  const continues = (count: number, cells: (n: number) => [inside: number, edge: number, across: number]): boolean => {
    let balance = 0;
    for (let n = 0; n < count; n++) {
      const [inside, edge, across] = cells(n);
      const [before, after] = [positions.step(inside, edge), positions.step(edge, across)];
      const miss = dot(before, before) - 2 * dot(before, after) + dot(after, after);
      balance += Math.sign(0.25 * dot(before, before) - miss) || 0;
    }
    return balance > 0;
  };
  const last = nx * (ny - 1);
  const folds = nx % 2 === 0 && continues(nx, (i) => [last - nx + i, last + i, last + nx - 1 - i]);
  const periodicX = source.periodicX ?? (folds || continues(ny, (j) => [j * nx + nx - 2, j * nx + nx - 1, j * nx]));
  const tripolar = source.tripolar ?? (periodicX && folds);
  if (tripolar && !(periodicX && nx % 2 === 0)) {
    throw new InputError("A tripolar grid must be periodic in x, and have an even nx.");
  }
  return { ...shape, periodicX, tripolar };
}

/** The distance across each open face [m], and NaN on the others. */
function spacings(
  positions: Positions,
  grid: Grid,
  wet: Float32Array,
  direction: Direction,
  given: ArrayLike<number> | undefined,
): Float64Array {
  const { index, left, right, stride } = openFaces(grid, wet, direction);
  const distances = new Float64Array(stride).fill(NaN);
  let balance = 0;
  for (let n = 0; n < index.length; n++) {
    const measured = positions.distance(left[n], right[n]);
    const own = given?.[index[n]] ?? NaN;
    const isGiven = own > 0 && own < Math.PI * EARTH_RADIUS;
    if (isGiven) balance += own > measured / 2 && own < measured * 2 ? 1 : -1;
    distances[index[n]] = isGiven ? own : measured;
    if (distances[index[n]] > 0) continue;
    const place = `i = ${right[n] % grid.nx}, j = ${Math.floor(right[n] / grid.nx)} (counted from 0)`;
    throw new InputError(`The sea cell at ${place} has the same lon and lat as its neighbour.`);
  }
  if (balance < 0) {
    throw new InputError(
      `${direction === "u" ? "dxCu" : "dyCv"} is far from the distances that lon and lat give. ` +
        "It must be in m, and of the same grid.",
    );
  }
  return distances;
}
