// The one time join: files that hold a variable at different times, in any order, become one record.
import { InputError } from "../../errors.js";
import { addSeconds, formatDate } from "../../formats/cf/calendar.js";
import { readValues } from "../../formats/cf/decode.js";
import { isTimeUnit, timeAxisOf } from "../../formats/cf/time.js";
import { convertUnits, unitConversion } from "../../formats/cf/units.js";
import { textAttribute } from "../../formats/dataset/attributes.js";
import { type FloatArray, type NumericArray, newArray } from "../../formats/dataset/data-types.js";
import { copyOverlap, sizeOf, wholeSlab } from "../../formats/dataset/slab.js";
import type { Dataset, Slab, Variable } from "../../formats/dataset/types.js";
import { type Located, locate, matchPlaces, shapeText } from "./align.js";
import { calendarOf, EPOCH, instantsOf } from "./times.js";
import { atIndex, computed, isSingle } from "./views.js";

/** The times at which one file holds a variable. */
export interface TimedPart {
  /** For messages. */
  readonly origin: string;
  readonly instants: ArrayLike<number>;
}

/**
 * Every time of every part, in order, each with its index in its part. Two parts with one time are refused.
 * @param describe An instant in words
 */
export function mergeTimes<Part extends TimedPart>(
  name: string,
  parts: readonly Part[],
  describe: (instant: number) => string,
): { part: Part; index: number; instant: number }[] {
  const records = parts
    .flatMap((part) => Array.from(part.instants, (instant, index) => ({ part, index, instant })))
    .sort((a, b) => a.instant - b.instant);
  const at = records.findIndex((it, i) => it.instant === records[i + 1]?.instant && it.part !== records[i + 1].part);
  if (at < 0) return records;
  const [{ part, instant }, next] = records.slice(at, at + 2);
  throw new InputError(
    `${part.origin} and ${next.part.origin} both hold ${name} at the time ${describe(instant)}. Give each time once.`,
    { code: "mismatch" },
  );
}

interface Part extends TimedPart, Located {
  readonly time: Variable;
  readonly dimension: string;
}

/** Steps that follow one another both in a part, from `index`, and in the whole, from `start`. */
interface Stretch {
  readonly part: number;
  readonly index: number;
  readonly start: number;
  count: number;
}

/**
 * Files that hold one variable at different times as one dataset, with every other variable that they all have along
 * that time. Each file keeps its own packing, units and epoch. The whole has the units of the first file given.
 * @param label What messages call the variable
 */
export async function joinTimes(datasets: readonly Dataset[], name: string, label = name): Promise<Dataset> {
  if (datasets.length === 1) return datasets[0];
  const parts = await Promise.all(datasets.map((dataset) => partOf(dataset, name, label, datasets)));
  const calendar = calendarOf(parts[0].time);
  for (const part of parts.slice(1)) await checkAlike(label, parts[0], part);
  const stretches: Stretch[] = [];
  const records = mergeTimes(label, parts, (instant) => formatDate(addSeconds(EPOCH, instant, calendar)));
  for (const [start, { part, index }] of records.entries()) {
    const last = stretches.at(-1);
    if (last && parts[last.part] === part && last.index + last.count === index) last.count++;
    else stretches.push({ part: parts.indexOf(part), index, start, count: 1 });
  }

  const { dataset, dimension, time } = records[0].part;
  const variables = new Map<string, Variable>();
  for (const variable of dataset.variables.values()) {
    const axis = variable.dimensions.indexOf(dimension);
    const pieces = parts.flatMap((it) =>
      variable === time ? it.time : (it.dataset.variables.get(variable.name) ?? []),
    );
    const across = ({ shape }: Variable): string => `${shape.toSpliced(axis, 1)}`;
    if (axis < 0) variables.set(variable.name, variable);
    else if (pieces.filter((it) => across(it) === across(variable)).length === parts.length) {
      const isBounds = variable.name === textAttribute(time, "bounds");
      const clocks = isBounds ? parts.map((part) => part.time) : pieces;
      const wanted = isBounds ? time : isTimeUnit(unitOf(variable)) ? variable : pieces[0];
      variables.set(variable.name, joinVariable(variable, pieces, axis, stretches, clocks, wanted));
    }
  }
  return { ...dataset, variables, dimensions: new Map([...dataset.dimensions, [dimension, records.length]]) };
}

async function partOf(dataset: Dataset, name: string, label: string, all: readonly Dataset[]): Promise<Part> {
  const located = locate(dataset, dataset.variables.get(name) as Variable);
  const { time, timeDimension: dimension } = located.axes;
  const { values, calendar } = time && dimension ? await instantsOf(time) : { values: [], calendar: undefined };
  if (time && dimension && calendar) {
    // A record that has lost its time stays beside the one before it.
    let last = values.find(Number.isFinite) as number;
    for (let i = 0; i < values.length; i++) last = values[i] = Number.isNaN(values[i]) ? last : values[i];
    return { ...located, origin: dataset.name, instants: values, time, dimension };
  }
  const other = all.find((it) => it !== dataset)?.name;
  throw new InputError(
    `${dataset.name} and ${other} both hold ${label}, and cannot be put in order: the first has no time dimension with dates.`,
    { code: "mismatch", file: dataset.name },
  );
}

async function checkAlike(name: string, head: Part, part: Part): Promise<void> {
  const refuse = (message: string): InputError => new InputError(message, { code: "mismatch", file: part.origin });
  const calendars = [head, part].map(({ time }) => calendarOf(time));
  if (calendars[0] !== calendars[1]) {
    throw refuse(`${head.origin} and ${part.origin} have different calendars: ${calendars.join(" and ")}.`);
  }
  const [a, b] = [head, part].map((it) => locate(it.dataset, atIndex(it.variable, it.dimension, 0)));
  const match = await matchPlaces(a, b);
  if (typeof match === "string")
    throw refuse(`${name} in ${part.origin} cannot follow that in ${head.origin}: ${match}.`);
  const isInOrder = b.variable.dimensions.every(
    (it, i) => (match.get(it) ?? a.variable.dimensions[i]) === a.variable.dimensions[i],
  );
  const [own, heads] = [part, head].map((it) =>
    it.variable.shape.with(it.variable.dimensions.indexOf(it.dimension), 0),
  );
  if (isInOrder && String(own) === String(heads)) return;
  throw refuse(
    `${name} is stored as ${shapeText(head.variable)} in ${head.origin}, but as ${shapeText(part.variable)} in ${part.origin}.`,
  );
}

/**
 * @param clocks For each piece, the variable whose unit it has: itself, or the time that it bounds
 * @param wanted The variable whose unit the whole gets
 */
function joinVariable(
  like: Variable,
  pieces: readonly Variable[],
  axis: number,
  stretches: readonly Stretch[],
  clocks: readonly Variable[],
  wanted: Variable,
): Variable {
  const shape = like.shape.with(
    axis,
    pieces.reduce((sum, it) => sum + it.shape[axis], 0),
  );
  const isText = like.type === "char" || like.type === "string";
  const type = isText ? like.type : pieces.every(isSingle) && !isTimeUnit(unitOf(wanted)) ? "float32" : "float64";
  const read = async (slab = wholeSlab(shape)): ReturnType<Variable["read"]> => {
    const size = sizeOf(slab.count);
    let values: NumericArray | string[] | undefined;
    for (const { part, index, start, count } of stretches) {
      const first = Math.max(start, slab.start[axis]);
      const length = Math.min(start + count, slab.start[axis] + slab.count[axis]) - first;
      if (length <= 0) continue;
      const box: Slab = { start: slab.start.with(axis, first), count: slab.count.with(axis, length) };
      const own = { ...box, start: box.start.with(axis, first - start + index) };
      const found = await (isText ? pieces[part].read(own) : readValues(pieces[part], own));
      const piece = isText ? found : inUnitOf(wanted, clocks[part], found as FloatArray);
      if (length === slab.count[axis]) return piece;
      values ??= type === "string" ? Array<string>(size) : newArray(type, size);
      copyOverlap(piece, box, values, slab);
    }
    return values ?? new Float64Array();
  };
  if (isText) return { ...like, shape, chunks: undefined, read };
  const attributes = { ...like.attributes, ...("units" in like.attributes && { units: unitOf(wanted) }) };
  return computed({ ...like, type, shape, attributes }, read as (slab: Slab) => Promise<FloatArray>);
}

function unitOf(variable: Variable): string {
  return textAttribute(variable, "units") ?? "";
}

function inUnitOf(wanted: Variable, found: Variable, values: FloatArray): FloatArray {
  if (unitOf(wanted) === unitOf(found)) return values;
  const [to, from] = [timeAxisOf(wanted), timeAxisOf(found)];
  if (!to || !from)
    return convertUnits(values, unitConversion(unitOf(found), unitOf(wanted), `${found.file}: ${found.name}`));
  return Float64Array.from(values, (value) => {
    const date = from.toDate(value);
    return date ? to.toValue(date) : NaN;
  });
}
