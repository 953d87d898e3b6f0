import { InputError } from "../../errors.js";
import { type CopiedCoordinates, copyCoordinates } from "../../formats/cf/copy-coordinates.js";
import { sizeOf, slabOf } from "../../formats/dataset/slab.js";
import type { Dataset, Slab, Variable } from "../../formats/dataset/types.js";
import type { AnyKernel } from "../../kernel/kernel.js";
import { type AlignedReader, alignWith, type SurfaceField, shapeText, surfaceField } from "./align.js";
import { type GridCandidate, gridCandidates } from "./grid-candidates.js";
import { joinTimes } from "./join-times.js";
import { type PlanRequest, planWeather, type WeatherBlock, type WeatherPlan } from "./plan.js";
import { timeLabels } from "./times.js";

/** Weather on a grid, from one file or several, ready for a flux kernel. */
export interface WeatherGrid {
  readonly plan: WeatherPlan;
  /** The input's dimensions in its order, less any vertical one. Blocks and results are laid out like this. */
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly timeDimension?: string;
  /** 1 if there is no time. */
  readonly steps: number;
  /** As the file has them: one-dimensional, or more on a curvilinear grid. */
  readonly latitude?: Variable;
  readonly longitude?: Variable;
  /** Each step's date in ISO 8601; empty if the file gives no times. */
  timeLabels(): Promise<string[]>;
  /** The box of the steps from `first` up to `end`, by default just one. */
  slabOfSteps(first: number, end?: number): Slab;
  /** @param single Whether float32 is precise enough, as for a GPU */
  read(slab: Slab, single?: boolean): Promise<WeatherBlock>;
  /** A reader of a coordinate, such as `latitude`, with a value for each cell of a box. */
  spread(coordinate: Variable): Promise<AlignedReader>;
  /** What an output needs to lie on this grid, for the steps from `first` up to `end`. */
  coordinates(first?: number, end?: number): Promise<CopiedCoordinates>;
}

/** Inputs that describe the place and not the weather: many files may repeat them, and one time serves for all. */
const TIMELESS = /^(land_fraction|sea_fraction|lat|grid_cos|grid_sin)$/;

/**
 * Finds a kernel's inputs in datasets that may be split by variable, by time or both. It reads only coordinates.
 * Anything lacking or mismatched is an InputError that says what to do.
 */
export async function openWeatherGrid(
  datasets: readonly Dataset[],
  kernel: AnyKernel,
  request: PlanRequest = {},
): Promise<WeatherGrid> {
  const source =
    datasets.length > 3
      ? `${datasets[0].name} and ${datasets.length - 1} more files`
      : datasets.map(({ name }) => name).join(", ");
  const recipe = planWeather(source, await gridCandidates(datasets), kernel, request);
  const joined = new Map<string, Promise<Dataset>>();
  const fields: SurfaceField[] = [];
  for (const { name, candidate } of recipe.choices) {
    fields.push(await fieldOf(candidate as GridCandidate, TIMELESS.test(name), joined));
  }
  const extent = ({ variable }: SurfaceField): number => variable.shape.filter((length) => length !== 1).length;
  const lead = fields.reduce((widest, field) => (extent(field) > extent(widest) ? field : widest));
  const { variable, axes } = lead;
  if (sizeOf(variable.shape) === 0) {
    throw new InputError(`${variable.file}: ${variable.name} has no values, as its shape is ${shapeText(variable)}.`);
  }
  const readers: AlignedReader[] = [];
  for (const [i, field] of fields.entries()) {
    const { name } = recipe.choices[i];
    const reader = await alignWith(lead, field, TIMELESS.test(name)).catch((problem: unknown) => {
      if (!(problem instanceof InputError && recipe.optional.has(name))) throw problem;
      throw new InputError(`${problem.message} Or do without it: --ignore ${name}.`);
    });
    readers.push(reader);
  }

  const { timeDimension } = axes;
  const steps = variable.shape[variable.dimensions.indexOf(timeDimension ?? "")] ?? 1;
  const range = (first: number, end: number): Record<string, [number, number]> =>
    timeDimension === undefined ? {} : { [timeDimension]: [first, end] };
  const constant = fields.filter(
    (field, i) => steps > 1 && !field.axes.timeDimension && !TIMELESS.test(recipe.choices[i].name),
  );
  const notes = constant.map((field) => `${field.variable.name} has no time, and serves for every step.`);
  return {
    plan: { ...recipe.plan, text: [recipe.plan.text, ...notes, `Grid: ${shapeText(variable)}`].join("\n") },
    dimensions: variable.dimensions,
    shape: variable.shape,
    timeDimension,
    steps,
    latitude: axes.latitude,
    longitude: axes.longitude,
    timeLabels: async () => (axes.time ? timeLabels(axes.time) : []),
    slabOfSteps: (first, end = first + 1) => slabOf(variable, range(first, end)),
    async read(slab, single = false) {
      return recipe.prepare(await Promise.all(readers.map((read) => read(slab))), sizeOf(slab.count), single);
    },
    spread(coordinate) {
      const own = coordinate.dimensions.includes(timeDimension ?? "") ? axes : { ...axes, timeDimension: undefined };
      return alignWith(lead, { dataset: lead.dataset, variable: coordinate, axes: own });
    },
    coordinates: (first = 0, end = steps) => copyCoordinates(lead.dataset, variable, range(first, end)),
  };
}

/** @param joined Joins made so far, which variables of the same files share */
async function fieldOf(
  { name, holders, level }: GridCandidate,
  isTimeless: boolean,
  joined: Map<string, Promise<Dataset>>,
): Promise<SurfaceField> {
  const variableIn = (dataset: Dataset): Variable => dataset.variables.get(name) as Variable;
  const own = surfaceField(holders[0], variableIn(holders[0]), level);
  if (holders.length === 1 || (isTimeless && own.axes.timeDimension === undefined)) return own;
  const key = JSON.stringify(holders.map((dataset) => [dataset.name, variableIn(dataset).dimensions]));
  const whole = joined.get(key) ?? joinTimes(holders, name);
  joined.set(key, whole);
  // Files that are split by variable may each repeat a mask for the same times.
  const dataset = isTimeless ? await whole.catch(() => holders[0]) : await whole;
  return surfaceField(dataset, variableIn(dataset), level);
}
