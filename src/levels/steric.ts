// Sea level from density alone.
import { cellIndex, type Grid, OUTSIDE } from "../grid/grid.js";
import type { Sphere } from "./axes.js";
import { fitLinks, type Link, Regions } from "./network.js";

export interface Columns {
  /** The depth of each floor [m]; 0 on land. */
  readonly floors: Float64Array;
  /** The mass of the water between the mean surface and `depth`, give or take a function of depth alone [kg m-2]. */
  massAbove(at: number, depth: number): number;
  /** The density of the water that raises sea level [kg m-3]. */
  surfaceDensity(at: number): number;
}

/**
 * The sea level [m] that leaves no pressure gradient at the reference depth.
 *
 * That fixes it, up to a constant, in each basin that is joined at that depth. Shelves have no such level, and
 * stopping at the floor would put a cliff at every step in depth. So the shelves and the constants of the basins
 * take the levels that make the pressure gradient along the floor as small as it can be, in least squares weighted by
 * depth. Last, each separate sea gets a mean level of zero.
 */
export function stericSeaLevel(sphere: Sphere, columns: Columns, referenceDepth: number): Float64Array {
  const { floors, massAbove } = columns;
  const basins = new Regions(floors.length);
  const seas = new Regions(floors.length);
  forEachSeaFace(sphere.grid, floors, (a, b, depth) => {
    seas.join(a, b);
    if (depth >= referenceDepth) basins.join(a, b);
  });

  // The mass above the mean surface [kg m-2], but for one unknown for each basin and each cell of a shelf.
  const load = floors.map((floor, at) => (floor >= referenceDepth ? -massAbove(at, referenceDepth) : 0));
  const unknowns = new Map<number, number>();
  const unknownOf = (at: number): number => {
    const basin = basins.of(at);
    if (!unknowns.has(basin)) unknowns.set(basin, unknowns.size);
    return unknowns.get(basin) as number;
  };
  const links: Link[] = [];
  forEachSeaFace(sphere.grid, floors, (a, b, depth) => {
    if (depth >= referenceDepth) return;
    const difference = load[a] + massAbove(a, depth) - (load[b] + massAbove(b, depth));
    links.push({ from: unknownOf(a), to: unknownOf(b), difference, weight: depth });
  });
  const fitted = fitLinks(unknowns.size, links);
  for (let at = 0; at < load.length; at++) {
    const unknown = unknowns.get(basins.of(at));
    if (unknown !== undefined) load[at] += fitted[unknown];
  }
  return levelsAboutZero(load, seas, sphere, columns);
}

/** Turns loads into heights, after taking from each sea the even load that brings its mean height to zero. */
function levelsAboutZero(load: Float64Array, seas: Regions, sphere: Sphere, columns: Columns): Float64Array {
  const density = columns.floors.map((floor, at) => (floor > 0 ? columns.surfaceDensity(at) : NaN));
  const volumes = new Float64Array(load.length);
  const weights = new Float64Array(load.length);
  for (let at = 0; at < load.length; at++) {
    const weight = sphere.areaOf(at) / density[at];
    volumes[seas.of(at)] += weight * load[at];
    weights[seas.of(at)] += weight;
  }
  return load.map((mass, at) => (mass - volumes[seas.of(at)] / weights[seas.of(at)]) / density[at]);
}

/** Calls `visit` with the cells on either side of each open face, and the depth of the shallower [m]. */
function forEachSeaFace(grid: Grid, floors: Float64Array, visit: (a: number, b: number, depth: number) => void): void {
  const face = (a: number, b: number): void => {
    if (b !== OUTSIDE && floors[a] > 0 && floors[b] > 0) visit(a, b, Math.min(floors[a], floors[b]));
  };
  for (let j = 0, at = 0; j < grid.ny; j++) {
    for (let i = 0; i < grid.nx; i++, at++) {
      face(at, cellIndex(grid, i + 1, j));
      // A face on the fold is the north face of two cells.
      if (!(grid.tripolar && j === grid.ny - 1 && 2 * i >= grid.nx)) face(at, cellIndex(grid, i, j + 1));
    }
  }
}
