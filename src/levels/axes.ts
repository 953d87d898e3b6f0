// From the coordinates of a longitude-latitude-depth box to a C grid.
import { InputError } from "../errors.js";
import { completeGrid, type Grid } from "../grid/grid.js";

/** MOM6's default RAD_EARTH [m]. */
export const EARTH_RADIUS = 6.378e6;
const METRES_PER_DEGREE = (EARTH_RADIUS * Math.PI) / 180;

export interface Sphere {
  readonly grid: Grid;
  /** Distances between cell centres [m]. */
  readonly dxCu: Float64Array;
  readonly dyCv: Float64Array;
  /** At each cell [degrees north]. */
  readonly geolat: Float64Array;
  /** In proportion to the area of a cell. */
  areaOf(at: number): number;
}

export function sphereOf(lon: ArrayLike<number>, lat: ArrayLike<number>, nz: number): Sphere {
  const [nx, ny] = [lon.length, lat.length];
  if (nx < 2 || ny < 2) {
    throw new InputError(
      `A pressure gradient needs at least 2 longitudes and 2 latitudes, but there are ${nx} and ${ny}.`,
    );
  }
  checkRising("lat", lat, "from south to north");
  if (lat[0] < -90 || lat[ny - 1] > 90) {
    throw new InputError(`lat runs from ${lat[0]} to ${lat[ny - 1]}, but must be in degrees, within -90 and 90.`);
  }
  const { steps: eastward, periodic } = longitudeSteps(lon);
  const northward = withEnds(Array.from({ length: ny - 1 }, (_, j) => lat[j + 1] - lat[j]));
  // A row on the pole itself stands for the cap around it, which has a width.
  const cosine = Array.from(lat, (degrees, j) =>
    Math.cos((Math.min(Math.abs(degrees), 90 - northward[j] / 4) * Math.PI) / 180),
  );
  const field = (columns: number, rows: number, valueAt: (i: number, j: number) => number): Float64Array =>
    new Float64Array(columns * rows).map((_, at) => valueAt(at % columns, Math.floor(at / columns)));
  return {
    grid: completeGrid({ nx, ny, nz, periodicX: periodic }),
    dxCu: field(nx + 1, ny, (i, j) => METRES_PER_DEGREE * eastward[i] * cosine[j]),
    dyCv: field(nx, ny + 1, (_, j) => METRES_PER_DEGREE * northward[j]),
    geolat: field(nx, ny, (_, j) => lat[j]),
    areaOf(at) {
      const [i, j] = [at % nx, Math.floor(at / nx)];
      return (eastward[i] + eastward[i + 1]) * (northward[j] + northward[j + 1]) * cosine[j];
    },
  };
}

/** The step across each u face [degrees]. Longitudes may pass through 0 or 180. */
function longitudeSteps(lon: ArrayLike<number>): { steps: number[]; periodic: boolean } {
  const inner = Array.from({ length: lon.length - 1 }, (_, i) => (((lon[i + 1] - lon[i]) % 360) + 360) % 360);
  const bad = inner.findIndex((step) => !(step > 0 && step <= 180));
  if (bad >= 0) throw new InputError(`lon must run from west to east, but ${lon[bad + 1]} follows ${lon[bad]}.`);
  const steps = withEnds(inner);
  const gap = 360 - inner.reduce((total, step) => total + step);
  const usual = (steps[0] + steps[lon.length]) / 2;
  const periodic = Math.abs(gap - usual) < 0.25 * usual;
  if (periodic) steps[0] = steps[lon.length] = gap;
  return { steps, periodic };
}

/** Closed edges have no neighbour, and take the nearest step. */
function withEnds(steps: number[]): number[] {
  return [steps[0], ...steps, steps[steps.length - 1]];
}

/** The depths of the interfaces [m], from 0 at the surface. */
export function levelEdges(depth: ArrayLike<number>, given: ArrayLike<number> | undefined): number[] {
  const last = depth.length - 1;
  checkRising("depth", depth, "from the surface down, and be positive downward");
  if (!(depth[0] >= 0)) throw new InputError(`depth begins at ${depth[0]}, but must be in m, positive downward.`);
  if (given !== undefined && given.length !== last + 2) {
    throw new InputError(`depthEdges has ${given.length} values, but ${depth.length} levels need ${last + 2}.`);
  }
  // Levels that begin at the surface are samples, and end at the deepest; others are the middles of cells.
  const reach = depth[0] === 0 ? 0 : last === 0 ? depth[0] : (depth[last] - depth[last - 1]) / 2;
  const halfway = Array.from(depth, (level, k) => (k < last ? (level + depth[k + 1]) / 2 : level + reach));
  const edges = [0, ...(given === undefined ? halfway : Array.from(given).slice(1))];
  if (last === 0 && edges[1] === 0) throw new InputError("The only level is at the surface, so the sea has no depth.");
  checkRising("depthEdges", edges, "from the surface down");
  const stray = Array.from(depth).findIndex((level, k) => level < edges[k] || level > edges[k + 1]);
  if (stray >= 0) {
    throw new InputError(
      `The level at ${depth[stray]} m is outside its edges, ${edges[stray]} to ${edges[stray + 1]} m.`,
    );
  }
  return edges;
}

function checkRising(name: string, values: ArrayLike<number>, direction: string): void {
  for (let index = 1; index < values.length; index++) {
    if (values[index] > values[index - 1] && Number.isFinite(values[index])) continue;
    throw new InputError(`${name} must run ${direction}, but ${values[index]} follows ${values[index - 1]}.`);
  }
}
