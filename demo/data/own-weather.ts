import {
  type CellRaster,
  type Dataset,
  type Engine,
  encodeNetcdf,
  type FloatArray,
  InputError,
  type Kernel,
  locateCells,
  openWeatherGrid,
  readMapGrid,
  readValues,
  resultSchema,
  type Variable,
  type WeatherGrid,
} from "halocline";
import { type Algorithm, fluxOutputs, KERNELS } from "../physics/formulas.js";
import { changedWeather, type WeatherRecord } from "../physics/surface.js";
import { DEFAULT_PHYSICS, type Settings } from "../settings.js";
import { once } from "./samples.js";

/** The results are gathered in memory, and a browser tab does not have much [bytes]. */
const LARGEST_DOWNLOAD = 2 ** 29;

/** The visitor's files, read as `halocline flux` reads them. */
export interface OwnWeather {
  /** Which variable serves for each input, and any doubts. */
  readonly plan: string;
  /** Absent if the files do not hold a map. */
  readonly record?: WeatherRecord;
  /** The fluxes of every step, with the physics of the settings, as a NetCDF file. */
  fluxes(engine: Engine, settings: Settings, onStep: (done: number, steps: number) => void): Promise<Uint8Array>;
}

export async function openOwnWeather(datasets: readonly Dataset[]): Promise<OwnWeather> {
  const grids = Object.fromEntries(
    Object.entries(KERNELS).map(([algorithm, kernel]) => [algorithm, once(() => openGrid(datasets, kernel))]),
  );
  const read: WeatherRecord["read"] = async (step, algorithm) => {
    const grid = await grids[algorithm]();
    return (await grid.read(grid.slabOfSteps(step))).inputs;
  };
  const grid = await grids.bvw();
  const { cells } = await grid.read(grid.slabOfSteps(0));
  const dates = await grid.timeLabels();
  const labels = Array.from(
    { length: grid.steps },
    (_, n) => dates[n]?.replace(/T(\d\d:\d\d).*/, " $1") || `step ${n}`,
  );
  const raster = await mapOf(datasets, grid, cells);
  return {
    plan: [grid.plan.text, ...grid.plan.warnings.map((warning) => `Warning: ${warning}`)].join("\n"),
    record: raster && {
      name: datasets[0].name + (datasets.length > 1 ? ` and ${datasets.length - 1} more` : ""),
      raster,
      axis: { name: "Time", labels, indexIn: ({ step }) => step, settingsAt: (step) => ({ step }) },
      read,
    },
    async fluxes(engine, settings, onStep) {
      const algorithm = settings.algorithm === "difference" ? "bvw" : settings.algorithm;
      return encodeFluxes(engine, await grids[algorithm](), algorithm, settings, onStep);
    },
  };
}

/** The page has no flags, so it interpolates where the command would ask for that. The plan says so. */
function openGrid(datasets: readonly Dataset[], kernel: Kernel): Promise<WeatherGrid> {
  return openWeatherGrid(datasets, kernel).catch((problem: unknown) => {
    if (!(problem instanceof InputError && problem.code === "mismatch")) throw problem;
    return openWeatherGrid(datasets, kernel, { interpolate: true });
  });
}

/** Whether a dataset has a coordinate of this one's name with other values, as a file on another grid may. */
async function liesElsewhere(dataset: Dataset, coordinate: Variable | undefined): Promise<boolean> {
  const own = coordinate && dataset.variables.get(coordinate.name);
  if (!coordinate || own?.shape.length !== 1) return false;
  const [found, wanted] = await Promise.all([readValues(own), readValues(coordinate)]);
  return found.length !== wanted.length || found.some((value, n) => value !== wanted[n]);
}

/** Nothing, unless each step is one field with longitudes and latitudes. */
async function mapOf(datasets: readonly Dataset[], grid: WeatherGrid, cells: number): Promise<CellRaster | undefined> {
  for (const dataset of datasets) {
    if ((await liesElsewhere(dataset, grid.latitude)) || (await liesElsewhere(dataset, grid.longitude))) continue;
    for (const variable of dataset.variables.values()) {
      if (!grid.dimensions.every((name) => variable.dimensions.includes(name))) continue;
      const map = await readMapGrid(dataset, variable).catch(() => undefined);
      if (map?.geographic && map.nx * map.ny === cells) return locateCells(map);
    }
  }
  return undefined;
}

async function encodeFluxes(
  engine: Engine,
  grid: WeatherGrid,
  algorithm: Algorithm,
  settings: Settings,
  onStep: (done: number, steps: number) => void,
): Promise<Uint8Array> {
  const size = grid.shape.reduce((product, length) => product * length, 1);
  const results: Record<string, Float32Array> = {};
  for (let step = 0; step < grid.steps; step++) {
    onStep(step, grid.steps);
    const inputs = changedWeather((await grid.read(grid.slabOfSteps(step))).inputs, settings, algorithm);
    const outputs = [...fluxOutputs(algorithm, inputs), "flag"];
    if (4 * size * outputs.length > LARGEST_DOWNLOAD) {
      throw new InputError(
        'These fluxes are too large for a browser to hold. "halocline flux" streams files of any size.',
      );
    }
    const fields = await engine.run(KERNELS[algorithm], inputs, { outputs });
    for (const name of outputs) {
      results[name] ??= new Float32Array(size);
      placeStep(grid, step, fields[name], results[name]);
    }
  }
  const specs = Object.entries(KERNELS[algorithm].outputs).filter(([name]) => name in results);
  const schema = resultSchema(grid.dimensions, await grid.coordinates(), Object.fromEntries(specs), "float32", {
    algorithm: KERNELS[algorithm].name,
    backend: engine.info.description,
    inputs: grid.plan.text,
    demo_settings: Object.keys(DEFAULT_PHYSICS)
      .filter((name) => name !== "eos" && name !== "algorithm")
      .map((name) => `${name}=${settings[name as keyof Settings]}`)
      .join(" "),
  });
  return encodeNetcdf({
    ...schema,
    variables: schema.variables.map((each) => ({ data: results[each.name], ...each })),
  });
}

/** Copies one step into the whole record, in which time need not be the first dimension. */
function placeStep(
  { dimensions, shape, timeDimension, steps }: WeatherGrid,
  step: number,
  values: FloatArray,
  whole: Float32Array,
): void {
  const run = shape.slice(dimensions.indexOf(timeDimension ?? "") + 1).reduce((product, length) => product * length, 1);
  for (let at = 0; at < values.length; at += run) whole.set(values.subarray(at, at + run), at * steps + step * run);
}
