import { InputError } from "../../errors.js";
import { findAxes } from "../../formats/cf/axes.js";
import { type Calendar, type CalendarDate, formatDate, secondsBetween } from "../../formats/cf/calendar.js";
import { readValues } from "../../formats/cf/decode.js";
import { isTimeUnit, readDates, timeAxisOf } from "../../formats/cf/time.js";
import { convertUnits, unitConversion } from "../../formats/cf/units.js";
import { textAttribute } from "../../formats/dataset/attributes.js";
import {
  bytesPerValue,
  convertTo,
  type FloatArray,
  type NumericArray,
  newArray,
} from "../../formats/dataset/data-types.js";
import { copyOverlap, overlapOf, sizeOf, wholeSlab } from "../../formats/dataset/slab.js";
import type { Dataset, Slab, Variable } from "../../formats/dataset/types.js";
import { alignWith, shapeText, surfaceField } from "./align.js";

/** Attributes that describe one file's way of storing values, which a joined variable no longer has. */
const STORAGE = /^(scale_factor|add_offset|_FillValue|missing_value|valid_(min|max|range)|actual_range|_Unsigned)$/;

interface Part {
  readonly dataset: Dataset;
  readonly time: Variable;
  readonly dimension: string;
  readonly first: CalendarDate;
  readonly last: CalendarDate;
}

/**
 * Files that hold one variable at different times, in any order, as one dataset in the order of time.
 * Each file keeps its own packing, units and epoch.
 */
export async function joinTimes(datasets: readonly Dataset[], name: string): Promise<Dataset> {
  const parts = await Promise.all(datasets.map((dataset) => partOf(dataset, name, datasets)));
  const calendar = calendarOf(parts[0]);
  parts.sort((a, b) => secondsBetween(b.first, a.first, calendar));
  const [head] = parts;
  for (const [i, part] of parts.slice(1).entries()) {
    const before = parts[i];
    const both = `${before.dataset.name} and ${part.dataset.name}`;
    if (calendarOf(part) !== calendarOf(before)) {
      throw new InputError(`${both} have different calendars: ${calendarOf(before)} and ${calendarOf(part)}.`);
    }
    if (secondsBetween(before.last, part.first, calendar) <= 0) {
      throw new InputError(`${both} both hold ${name} at the time ${formatDate(part.first)}. Give each time once.`);
    }
    await checkSameGrid(head, part, name);
  }

  const { dataset, dimension } = head;
  const variables = new Map<string, Variable>();
  for (const variable of dataset.variables.values()) {
    const pieces = parts.map((part) =>
      part.dataset.variables.get(variable === head.time ? part.time.name : variable.name),
    );
    if (!variable.dimensions.includes(dimension)) variables.set(variable.name, variable);
    else if (variable.type !== "string" && pieces.every((piece) => piece?.shape.length === variable.shape.length)) {
      const isBounds = variable.name === textAttribute(head.time, "bounds");
      const clocks = isBounds ? parts.map(({ time }) => time) : (pieces as Variable[]);
      // The plan has taken its units from the first file given, which need not be the earliest.
      const wanted = isTimeUnit(unitOf(clocks[0])) ? clocks[0] : (datasets[0].variables.get(variable.name) ?? variable);
      const axis = variable.dimensions.indexOf(dimension);
      variables.set(variable.name, joinVariable(pieces as Variable[], axis, clocks, wanted));
    }
  }
  const length = parts.reduce((sum, { time }) => sum + time.shape[0], 0);
  return { ...dataset, variables, dimensions: new Map([...dataset.dimensions, [dimension, length]]) };
}

function calendarOf({ time }: Part): Calendar {
  const calendar = timeAxisOf(time)?.calendar ?? "standard";
  // They differ only before 1582, and products switch between the two names.
  return calendar === "standard" ? "proleptic_gregorian" : calendar;
}

async function partOf(dataset: Dataset, name: string, all: readonly Dataset[]): Promise<Part> {
  const { time, timeDimension: dimension } = findAxes(dataset, dataset.variables.get(name) as Variable);
  const dates = time && dimension ? await readDates(time) : [];
  const [first, last] = [dates[0], dates.at(-1)];
  if (time && dimension && first && last) return { dataset, time, dimension, first, last };
  const other = all.find((it) => it !== dataset)?.name;
  throw new InputError(
    `${dataset.name} and ${other} both hold ${name}, and cannot be put in order: the first has no time dimension with dates.`,
  );
}

async function checkSameGrid(head: Part, part: Part, name: string): Promise<void> {
  const [a, b] = [head, part].map(({ dataset, dimension }) => {
    const variable = dataset.variables.get(name) as Variable;
    return {
      axis: variable.dimensions.indexOf(dimension),
      variable,
      step: surfaceField(dataset, variable, { dimension }),
    };
  });
  await alignWith(a.step, b.step, true);
  const order = ({ step }: typeof a): string =>
    `${step.variable.shape} ${step.variable.dimensions.indexOf(step.axes.latitude?.dimensions[0] ?? "")}`;
  if (a.axis === b.axis && order(a) === order(b)) return;
  throw new InputError(
    `${name} is stored as ${shapeText(a.variable)} in ${head.dataset.name}, but as ${shapeText(b.variable)} in ${part.dataset.name}.`,
  );
}

/**
 * @param clocks For each piece, the variable whose unit it has: itself, or the time that it bounds
 * @param wanted The variable whose unit the whole gets
 */
function joinVariable(
  pieces: readonly Variable[],
  axis: number,
  clocks: readonly Variable[],
  wanted: Variable,
): Variable {
  const [first] = pieces;
  const isSingle = pieces.every((it) => it.type === "float32" && !("scale_factor" in it.attributes));
  const type = first.type === "char" ? "char" : isSingle && !isTimeUnit(unitOf(wanted)) ? "float32" : "float64";
  let length = 0;
  const boxes = pieces.map(({ shape }): Slab => {
    length += shape[axis];
    return { start: shape.map((_, i) => (i === axis ? length - shape[axis] : 0)), count: shape };
  });
  const kept = Object.entries(first.attributes).filter(([name]) => !STORAGE.test(name));
  const shape = first.shape.with(axis, length);
  const readPiece = async (i: number, slab: Slab): Promise<NumericArray> => {
    const own = { ...slab, start: slab.start.with(axis, slab.start[axis] - boxes[i].start[axis]) };
    if (type === "char") return (await pieces[i].read(own)) as NumericArray;
    const values = inUnitOf(wanted, clocks[i], await readValues(pieces[i], own));
    return values.BYTES_PER_ELEMENT === bytesPerValue(type) ? values : convertTo(type, values);
  };
  return {
    ...first,
    type,
    shape,
    attributes: { ...Object.fromEntries(kept), ...("units" in first.attributes && { units: unitOf(wanted) }) },
    async read(slab = wholeSlab(shape)) {
      const overlaps = [...boxes.map((box) => overlapOf(box, slab)).entries()].filter(([, it]) => it.count[axis] > 0);
      if (overlaps.length === 1) return readPiece(...overlaps[0]);
      const values = newArray(type, sizeOf(slab.count));
      for (const [i, overlap] of overlaps) {
        copyOverlap(await readPiece(i, overlap), overlap, values, slab);
      }
      return values;
    },
  };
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
