import { createEquationOfState } from "../eos/equation.js";
import { type EosOptions, eosOptions } from "../eos/options.js";
import { kindsOfForm, PLAUSIBLE, SALINITY_KINDS, TEMPERATURE_KINDS, type WaterKinds } from "../eos/water-kinds.js";
import { InputError } from "../errors.js";
import type { Grid } from "../grid/grid.js";
import { type VerticalOptions, verticalOptions } from "../grid/ocean-options.js";
import { type OptionSpecs, readOptions, resolveOptions } from "../kernel/options.js";
import type { PressureForceOptions } from "../pressure-force/index.js";
import { levelEdges, type Sphere, sphereOf } from "./axes.js";
import { type CurvilinearGrid, curvilinearShape, curvilinearSphere } from "./curvilinear.js";
import { type Columns, stericSeaLevel } from "./steric.js";
import { convertWater, findFloors, type Water } from "./water.js";

/** Temperature and salinity on depth levels. Fields have x fastest, then y, then depth, and NaN where there is no water. */
export interface DepthLevels extends Partial<CurvilinearGrid> {
  /** From west to east, or with `nx` that of each cell [degrees]. A full circle is joined. */
  readonly lon: ArrayLike<number>;
  /** From south to north, or with `nx` that of each cell [degrees]. */
  readonly lat: ArrayLike<number>;
  /** From the surface down [m, positive down]. */
  readonly depth: ArrayLike<number>;
  /** The edges of the levels, one more than `depth` [m]. By default they lie halfway between levels. */
  readonly depthEdges?: ArrayLike<number>;
  /** [degC] */
  readonly Temp: ArrayLike<number>;
  /** [ppt] */
  readonly Salt: ArrayLike<number>;
  /** Sea level above the geoid [m]. By default, the steric height. */
  readonly eta?: ArrayLike<number>;
}

type LevelOptions = VerticalOptions & EosOptions;

/** How `layersFromLevels` reads the water and finds sea level. */
export interface DepthLevelSettings {
  /** The kind of `Temp`; by default "in-situ". */
  readonly temperature?: WaterKinds["temperature"];
  /** The kind of `Salt`; by default "practical". */
  readonly salinity?: WaterKinds["salinity"];
  /** The level of no motion for the steric height [m]; by default 1000. */
  readonly referenceDepth?: number;
  /** Options for the pressure force. The equation of state, RHO_0 and G_EARTH bear on the layers too. */
  readonly options?: Partial<PressureForceOptions>;
}

/** The arguments of `engine.run(pressureForce, inputs, { grid, options })`, and what goes with them. */
export interface LayeredOcean {
  readonly inputs: Readonly<Record<"h" | "Temp" | "Salt" | "D" | "wet" | "dxCu" | "dyCv", Float64Array>>;
  readonly grid: Grid;
  readonly options: Partial<PressureForceOptions>;
  /** The latitude of each cell [degrees], for `geostrophicVelocity`. */
  readonly geolat: Float64Array;
  /** What was left out or changed, for people to read. */
  readonly warnings: readonly string[];
}

const SETTINGS: OptionSpecs<WaterKinds & { referenceDepth: number }> = {
  temperature: { type: "string", default: "in-situ", choices: TEMPERATURE_KINDS, description: "The kind of Temp." },
  salinity: { type: "string", default: "practical", choices: SALINITY_KINDS, description: "The kind of Salt." },
  referenceDepth: {
    type: "real",
    default: 1000,
    description: "The level of no motion.",
    refuse: (depth) => (depth > 0 ? undefined : "it is a depth in m, and must be above zero."),
  },
};

/** The thickness of each layer under the floor [m]. */
const VANISHED = 1e-3;

/** Sea level stretches the layers that begin above this depth [m], or above twice its own size. The rest stay level. */
const STRETCHED_DEPTH = 10;

/** Builds the Boussinesq layers that the pressure force takes from temperature and salinity on depth levels. */
export function layersFromLevels(source: DepthLevels, settings: DepthLevelSettings = {}): LayeredOcean {
  const { options: given, ...rest } = settings;
  const { referenceDepth, ...kinds } = resolveOptions(SETTINGS, rest);
  const options = readOptions<LevelOptions>(
    { ...verticalOptions, ...eosOptions },
    (name) => given?.[name as keyof LevelOptions],
  );
  if (!options.BOUSSINESQ) throw new InputError("BOUSSINESQ = False is refused: depth levels give Boussinesq layers.");
  const edges = levelEdges(source.depth, source.depthEdges);
  const warnings: string[] = [];
  const { sphere, levels } = locateSea(source, warnings);
  const { grid, dxCu, dyCv, geolat } = sphere;
  const pressures = Array.from(source.depth, (depth) => options.RHO_0 * options.G_EARTH * depth);
  const water = convertWater(source, kinds, levels, pressures, kindsOfForm(options.EQN_OF_STATE));

  let eta = source.eta;
  if (eta === undefined) {
    const deepest = edges[levels.reduce((most, count) => Math.max(most, count))];
    if (deepest < referenceDepth) {
      warnings.push(`No water is as deep as ${referenceDepth} m, so the reference depth is ${deepest} m instead.`);
    }
    eta = stericSeaLevel(sphere, columnsOf(water, levels, edges, options), Math.min(referenceDepth, deepest));
  }
  return {
    inputs: { ...stackLayers(levels, edges, eta, warnings), ...water, dxCu, dyCv },
    grid,
    options: { USE_REGRIDDING: true, RECONSTRUCT_FOR_PRESSURE: false, ...given },
    geolat,
    warnings,
  };
}

/** The grid, and how many levels hold water in each of its columns. */
function locateSea(source: DepthLevels, warnings: string[]): { sphere: Sphere; levels: Int32Array } {
  const { nx, lon, lat, depth } = source;
  if (nx === undefined) {
    const stray = (["dxCu", "dyCv", "periodicX", "tripolar"] as const).find((name) => source[name] !== undefined);
    if (stray) throw new InputError(`${stray} is for a curvilinear grid. Give nx too, and lon and lat for each cell.`);
    const sphere = sphereOf(lon, lat, depth.length);
    checkLengths(source, sphere.grid);
    return { sphere, levels: seaLevels(source, sphere.grid, warnings) };
  }
  const shape = curvilinearShape({ ...source, nx }, depth.length);
  checkLengths(source, shape);
  const levels = seaLevels(source, shape, warnings);
  return { sphere: curvilinearSphere({ ...source, nx }, shape, levels, warnings), levels };
}

function checkLengths(source: DepthLevels, { nx, ny, nz }: Grid): void {
  const shapes = { Temp: [nz, ny, nx], Salt: [nz, ny, nx], eta: [ny, nx], dxCu: [ny, nx + 1], dyCv: [ny + 1, nx] };
  for (const name of Object.keys(shapes) as (keyof typeof shapes)[]) {
    const shape = shapes[name];
    const length = shape.reduce((total, count) => total * count);
    const found = source[name]?.length ?? (shape.length === 2 ? length : 0);
    if (found !== length)
      throw new InputError(`${name} has ${found} values, but should have ${length} (${shape.join(" x ")}).`);
  }
}

/** How many levels hold water in each column. */
function seaLevels({ Temp, Salt }: DepthLevels, grid: Grid, warnings: string[]): Int32Array {
  const { levels, implausible, underGaps } = findFloors(Temp, Salt, grid.nx * grid.ny);
  const limits = `Temp from ${PLAUSIBLE.coldest} to ${PLAUSIBLE.warmest} degC and Salt from 0 to ${PLAUSIBLE.saltiest}`;
  if (levels.every((count) => count === 0)) {
    throw new InputError(`The top level holds no sea water (${limits}). Check the units and the order of the levels.`);
  }
  if (implausible > 0) warnings.push(`${implausible} values are not sea water (${limits}) and count as missing.`);
  if (underGaps > 0)
    warnings.push(`${underGaps} values lie under a missing level, where their column ends, and are not used.`);
  return levels;
}

function columnsOf(
  { Temp, Salt }: Water,
  levels: Int32Array,
  edges: readonly number[],
  options: LevelOptions,
): Columns {
  const eos = createEquationOfState(options);
  const massAbove = (at: number, depth: number): number => {
    let mass = 0;
    for (let k = 0, cell = at; edges[k] < depth; k++, cell += levels.length) {
      const height = Math.min(edges[k + 1], depth) - edges[k];
      const p = options.RHO_0 * options.G_EARTH * (edges[k] + height / 2);
      mass += height * eos.densityAnomaly(Temp[cell], Salt[cell], p, options.RHO_0);
    }
    return mass;
  };
  return {
    floors: Float64Array.from(levels, (count) => edges[count]),
    massAbove,
    surfaceDensity(at) {
      const depth = stretchedDepth(edges, levels[at], 0);
      return options.RHO_0 + massAbove(at, depth) / depth;
    },
  };
}

/** The interface down to which a column of `count` levels is stretched to reach the sea level `eta` [m]. */
function stretchedDepth(edges: readonly number[], count: number, eta: number): number {
  let k = 1;
  while (k < count && edges[k] < Math.max(STRETCHED_DEPTH, 2 * Math.abs(eta))) k++;
  return edges[k];
}

function stackLayers(
  levels: Int32Array,
  edges: readonly number[],
  eta: ArrayLike<number>,
  warnings: string[],
): Record<"h" | "D" | "wet", Float64Array> {
  const columns = levels.length;
  const nz = edges.length - 1;
  const h = new Float64Array(nz * columns).fill(VANISHED);
  const D = new Float64Array(columns);
  const wet = new Float64Array(columns);
  let lost = 0;
  for (let at = 0; at < columns; at++) {
    if (levels[at] === 0) continue;
    if (!(Number.isFinite(eta[at]) && eta[at] > -edges[levels[at]])) {
      lost++;
      continue;
    }
    const stretched = stretchedDepth(edges, levels[at], eta[at]);
    for (let k = 0; k < levels[at]; k++) {
      h[at + k * columns] = (edges[k + 1] - edges[k]) * (edges[k] < stretched ? 1 + eta[at] / stretched : 1);
    }
    D[at] = edges[levels[at]] + (nz - levels[at]) * VANISHED;
    wet[at] = 1;
  }
  if (lost > 0) warnings.push(`${lost} columns count as land, because their sea level is missing or under the floor.`);
  return { h, D, wet };
}
