import { InputError } from "../../errors.js";
import { axisOf } from "../../formats/cf/axes.js";
import type { Calendar } from "../../formats/cf/calendar.js";
import { readValues } from "../../formats/cf/decode.js";
import { isTimeUnit } from "../../formats/cf/time.js";
import { textAttribute } from "../../formats/dataset/attributes.js";
import { slabOf } from "../../formats/dataset/slab.js";
import type { Dataset, Variable } from "../../formats/dataset/types.js";
import type { Axis, AxisKind, Field, Step } from "./field.js";
import { countedTimeline, describeInstant, indexOfInstant, readTimeline, type Timeline } from "./timeline.js";

/** The fields of one file, by name. */
export interface Source {
  readonly name: string;
  readonly fields: ReadonlyMap<string, Field>;
  /** For a table: its columns of text, to copy to a table of results. */
  readonly labels?: ReadonlyMap<string, readonly string[]>;
  close(): Promise<void>;
}

type DimensionKind = AxisKind | "time";

const KIND_BY_NAME: Readonly<Record<DimensionKind, RegExp>> = {
  x: /^(x[hq]?(_sub\d+)?|lon[hq]?|longitude|i)$/i,
  y: /^(y[hq]?(_sub\d+)?|lat[hq]?|latitude|j)$/i,
  level: /^(z|\w*z_?[li]|rho\d?_[li]|layer|interface|lev(el)?|depth|k|bands?|frequency)$/i,
  time: /^(t|time\w*)$/i,
};
const KIND_BY_LETTER: Readonly<Record<string, DimensionKind>> = { X: "x", Y: "y", Z: "level", T: "time" };
const KIND_BY_AXIS = { longitude: "x", latitude: "y", vertical: "level", time: "time" } as const;

/** The numeric variables of a gridded file. */
export async function datasetSource(dataset: Dataset, runCalendar: Calendar): Promise<Source> {
  const numeric = [...dataset.variables.values()].filter(({ type }) => type !== "char" && type !== "string");
  const kinds = new Map([...dataset.dimensions.keys()].map((name) => [name, dimensionKind(dataset, name)]));
  const timelines = new Map<string, Timeline>();
  for (const [name, length] of dataset.dimensions) {
    if (kinds.get(name) !== "time") continue;
    const coordinate = numeric.find((variable) => variable.name === name && variable.dimensions.length === 1);
    timelines.set(name, coordinate ? await readTimeline(coordinate, runCalendar) : countedTimeline(length));
  }
  // A single time may have lost its dimension, as it does when xarray selects it.
  const moment = numeric.find((variable) => variable.shape.length === 0 && /^time$/i.test(variable.name));
  const momentLine = moment && (await readTimeline(moment, runCalendar));

  const fields = new Map<string, Field>();
  for (const variable of numeric) {
    if (isTimeUnit(textAttribute(variable, "units"))) continue;
    const timeDimension = variable.dimensions.find((name) => timelines.has(name));
    const axes = variable.dimensions
      .map((name, index) => ({ name, length: variable.shape[index], kind: kinds.get(name) }))
      .filter((axis): axis is Axis & typeof axis => axis.name !== timeDimension);
    const isState = axes.length === 3 && momentLine?.calendar !== undefined;
    const timeline = timeDimension === undefined ? (isState ? momentLine : undefined) : timelines.get(timeDimension);
    fields.set(variable.name, { ...variableField(variable, axes, timeline, timeDimension), siblings: fields });
  }
  return { name: dataset.name, fields, close: () => dataset.close() };
}

function dimensionKind(dataset: Dataset, name: string): DimensionKind | undefined {
  const coordinate = dataset.variables.get(name);
  const letter = coordinate && (textAttribute(coordinate, "axis") ?? textAttribute(coordinate, "cartesian_axis"));
  const axis = coordinate && axisOf(coordinate);
  const named = (Object.keys(KIND_BY_NAME) as DimensionKind[]).find((kind) => KIND_BY_NAME[kind].test(name));
  return (
    KIND_BY_LETTER[letter?.toUpperCase() ?? ""] ?? (axis && KIND_BY_AXIS[axis]) ?? named ?? recordKind(dataset, name)
  );
}

/** A record dimension in front of three others is time, whatever its name. */
function recordKind({ unlimited, variables }: Dataset, name: string): DimensionKind | undefined {
  const leads = [...variables.values()].some(({ dimensions }) => dimensions.length === 4 && dimensions[0] === name);
  return name === unlimited && leads ? "time" : undefined;
}

function variableField(variable: Variable, axes: readonly Axis[], timeline?: Timeline, timeDimension = ""): Field {
  const origin = `${variable.name} in ${variable.file}`;
  return {
    origin,
    unit: textAttribute(variable, "units"),
    axes,
    attributes: variable.attributes,
    timeline,
    read: async (step) =>
      readValues(variable, slabOf(variable, timeline ? { [timeDimension]: recordAt(origin, timeline, step) } : {})),
  };
}

/** Which record of a field serves a step. */
export function recordAt(origin: string, timeline: Timeline, step: Step): number {
  const { instants } = timeline;
  if (instants.length === 0) throw new InputError(`${origin} holds no time step. The file may be unfinished.`);
  if (instants.length === 1) return 0;
  const record = Object.is(instants[step.index], step.instant) ? step.index : indexOfInstant(timeline, step.instant);
  if (record >= 0) return record;
  throw new InputError(
    `${origin} has no value for ${describeInstant(timeline, step.instant)}. ` +
      "Give files with the same times, or choose the steps with --time.",
  );
}
