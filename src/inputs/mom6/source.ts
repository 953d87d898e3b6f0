import { InputError } from "../../errors.js";
import { axisOf } from "../../formats/cf/axes.js";
import type { Calendar } from "../../formats/cf/calendar.js";
import { readValues } from "../../formats/cf/decode.js";
import { isTimeUnit } from "../../formats/cf/time.js";
import { textAttribute } from "../../formats/dataset/attributes.js";
import { sizeOf } from "../../formats/dataset/slab.js";
import type { Dataset, Slab, Variable } from "../../formats/dataset/types.js";
import { type Column, isTable, type TableDataset } from "../../formats/table/types.js";
import type { FloatArray } from "../../grid/grid.js";
import { setting } from "../../mention.js";
import { withQuality } from "../find/quality.js";
import { type Axis, type AxisKind, cropped, type Field, type Step, shapeOf, wholeOf } from "./field.js";
import {
  checkStepCount,
  countedTimeline,
  describeInstant,
  indexOfInstant,
  readTimeline,
  type Timeline,
} from "./timeline.js";

/** The fields of one file, by name. */
export interface Source {
  readonly name: string;
  readonly fields: ReadonlyMap<string, Field>;
  /** One of them without the values that its quality flags call bad, if it has flags. */
  screened?(name: string, warn: (message: string) => void): Field | undefined;
}

type DimensionKind = AxisKind | "time";

const KIND_BY_NAME: Readonly<Record<DimensionKind, RegExp>> = {
  x: /^(x[hq]?(_sub\d+)?|lon[hq]?|longitude|i)$/i,
  y: /^(y[hq]?(_sub\d+)?|lat[hq]?|latitude|j)$/i,
  level: /^(z|\w*z_?[li]|rho\d?_[li]|layer|interface|lev(el)?|n_levels|depth|k|bands?|frequency)$/i,
  time: /^(t|time\w*)$/i,
};
/** MOM6's dimensions along the faces between cells. */
const FACES = ["xq", "yq", "lonq", "latq"];
const KIND_BY_LETTER: Readonly<Record<string, DimensionKind>> = { X: "x", Y: "y", Z: "level", T: "time" };
const KIND_BY_AXIS = { longitude: "x", latitude: "y", vertical: "level", time: "time" } as const;

/** The dimension of a table's rows, in outputs too. */
export const POINT_DIMENSION = "n";
/** Records that are smaller are read many at a time, so that a long series is quick [values]. */
const VALUES_AT_ONCE = 2 ** 16;

/** The numeric variables of a gridded file, or the columns of a table. */
export async function datasetSource(dataset: Dataset, runCalendar: Calendar): Promise<Source> {
  if (isTable(dataset)) return tableSource(dataset);
  const numeric = [...dataset.variables.values()].filter(({ type }) => type !== "char" && type !== "string");
  const kinds = new Map([...dataset.dimensions.keys()].map((name) => [name, dimensionKind(dataset, name)]));
  const timelines = new Map<string, Timeline>();
  for (const [name, length] of dataset.dimensions) {
    if (kinds.get(name) !== "time") continue;
    checkStepCount(dataset.name, name, length);
    const coordinate = numeric.find((variable) => variable.name === name && variable.dimensions.length === 1);
    timelines.set(name, coordinate ? await readTimeline(coordinate, runCalendar) : countedTimeline(length));
  }
  // A single time may have lost its dimension, as it does when xarray selects it.
  const moment = numeric.find((variable) => variable.shape.length === 0 && /^time$/i.test(variable.name));
  const momentLine = moment && (await readTimeline(moment, runCalendar));

  const fields = new Map<string, Field>();
  const fieldOf = (variable: Variable): Field => {
    const timeDimension = variable.dimensions.find((name) => timelines.has(name));
    const axes = variable.dimensions
      .map((name, index) => ({
        name,
        length: variable.shape[index],
        kind: kinds.get(name),
        isFace: FACES.includes(name),
      }))
      .filter((axis): axis is Axis & typeof axis => axis.name !== timeDimension);
    const isState = axes.length === 3 && momentLine?.calendar !== undefined;
    const timeline = timeDimension === undefined ? (isState ? momentLine : undefined) : timelines.get(timeDimension);
    return { ...variableField(variable, axes, timeline, timeDimension), siblings: fields };
  };
  for (const it of numeric) if (!isTimeUnit(textAttribute(it, "units"))) fields.set(it.name, fieldOf(it));
  return { name: dataset.name, fields, screened: screening(dataset, fields, (variable) => fieldOf(variable).read) };
}

function screening(
  dataset: Dataset,
  fields: Source["fields"],
  readerOf: (variable: Variable) => Field["read"],
): Source["screened"] {
  return (name, warn) => {
    const { variable, flags, warning } = withQuality(dataset, dataset.variables.get(name) as Variable);
    if (warning) warn(warning);
    const field = fields.get(name) as Field;
    return flags
      ? { ...field, origin: `${field.origin}, less what ${flags} calls bad`, read: readerOf(variable) }
      : undefined;
  };
}

function tableSource(table: TableDataset): Source {
  if (table.rows === 0) throw new InputError(`${table.name} has a header but no rows.`, { file: table.name });
  const fields = new Map<string, Field>();
  const axes = [{ name: POINT_DIMENSION, length: table.rows }];
  const fieldOf = (column: Column): Field => ({
    origin: `column ${column.header} of ${table.name}`,
    variable: column.name,
    file: table.name,
    table,
    unit: textAttribute(column, "units"),
    axes,
    attributes: column.attributes,
    siblings: fields,
    async read(_, slab) {
      if (table.columns.filter(({ label }) => label === column.label).length === 1) return column.readNumbers(slab);
      throw new InputError(`${table.name} has two columns named ${column.header}. Rename one.`, { code: "ambiguous" });
    },
  });
  for (const column of table.columns) fields.set(column.name, fieldOf(column));
  return { name: table.name, fields, screened: screening(table, fields, (it) => (_, slab) => readValues(it, slab)) };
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
  const along = variable.dimensions.indexOf(timeDimension);
  const whole = wholeOf(axes);
  const size = sizeOf(shapeOf(axes));
  const readRecords = (first: number, records: number, { start, count }: Slab): Promise<FloatArray> =>
    readValues(
      variable,
      along < 0
        ? { start, count }
        : { start: start.toSpliced(along, 0, first), count: count.toSpliced(along, 0, records) },
    );
  const atOnce = along === 0 ? Math.floor(VALUES_AT_ONCE / size) : 0;
  let held: { first: number; values: Promise<FloatArray> } | undefined;
  return {
    origin,
    variable: variable.name,
    file: variable.file,
    unit: textAttribute(variable, "units"),
    axes,
    attributes: variable.attributes,
    timeline,
    async read(step, slab = whole) {
      const record = timeline ? recordAt(origin, timeline, step) : 0;
      if (!(atOnce > 1 && size > 0)) return readRecords(record, 1, slab);
      const first = record - (record % atOnce);
      if (held?.first !== first)
        held = { first, values: readRecords(first, Math.min(atOnce, variable.shape[0] - first), whole) };
      return cropped((await held.values).slice((record - first) * size, (record - first + 1) * size), whole, slab);
    },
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
      `Give files with the same times, or choose the steps with ${setting("time")}.`,
  );
}
