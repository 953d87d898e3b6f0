import { convertUnits, unitConversion } from "../../formats/cf/units.js";
import { textAttribute } from "../../formats/dataset/attributes.js";
import { copyOverlap, sizeOf, wholeSlab } from "../../formats/dataset/slab.js";
import type { Attributes, Slab } from "../../formats/dataset/types.js";
import type { TableDataset } from "../../formats/table/types.js";
import type { FloatArray } from "../../grid/grid.js";
import type { Timeline } from "./timeline.js";

/** A direction of the grid. Layers, interfaces and wave bands are all "level". */
export type AxisKind = "x" | "y" | "level";

export interface Axis {
  readonly name: string;
  readonly length: number;
  /** Undefined where neither name nor metadata tells. */
  readonly kind?: AxisKind;
  /** Whether it runs along the faces between cells. */
  readonly isFace?: boolean;
}

/** One time of a job. */
export interface Step {
  /** Its place among all the times of the state, from 0. */
  readonly index: number;
  /** As in `Timeline.instants`; 0 if the state has no time. */
  readonly instant: number;
}

/** A quantity that can serve as an input: a variable of one or more files, a table's column, or one worked out. */
export interface Field {
  /** Where it comes from, for people: "temp in history.nc". */
  readonly origin: string;
  /** Its name in its file, unless it is worked out. */
  readonly variable?: string;
  readonly file?: string;
  /** The table whose column it is. */
  readonly table?: TableDataset;
  readonly unit?: string;
  /** The unit that it had before any conversion. */
  readonly statedUnit?: string;
  /** Slowest first, without time. */
  readonly axes: readonly Axis[];
  readonly attributes?: Attributes;
  /** The other variables of its file, among which are its coordinates. */
  readonly siblings?: ReadonlyMap<string, Field>;
  /** The times at which it is known. With one time or none, it serves every step. */
  readonly timeline?: Timeline;
  /** Its values at a step, in a box of its axes or else all, with NaN where they are missing. Never write to them. */
  read(step: Step, slab?: Slab): Promise<FloatArray>;
}

/** The step at which to read what does not change. */
export const ANY_STEP: Step = { index: 0, instant: 0 };

export function varies(field: Field): boolean {
  return (field.timeline?.instants.length ?? 0) > 1;
}

export function attribute({ attributes = {} }: Field, name: string): string {
  return textAttribute({ attributes }, name) ?? "";
}

export function shapeOf(axes: readonly Axis[]): number[] {
  return axes.map(({ length }) => length);
}

export function wholeOf(axes: readonly Axis[]): Slab {
  return wholeSlab(shapeOf(axes));
}

export function emptyLike(values: FloatArray, length: number): FloatArray {
  return values instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
}

/** The part of an array that lies in a smaller box. */
export function cropped(values: FloatArray, box: Slab, part: Slab = box): FloatArray {
  if (sizeOf(part.count) === values.length) return values;
  const result = emptyLike(values, sizeOf(part.count));
  copyOverlap(values, box, result, part);
  return result;
}

/** One level of a field whose first axis is vertical. */
export function levelOf(field: Field, level: number): Field {
  const axes = field.axes.slice(1);
  const read: Field["read"] = (step, { start, count } = wholeOf(axes)) =>
    field.read(step, { start: [level, ...start], count: [1, ...count] });
  return { ...field, axes, read };
}

/** A field whose values can only be worked out all at once. */
export function wholeField(field: Omit<Field, "read">, values: (step: Step) => Promise<FloatArray>): Field {
  return { ...field, read: async (step, slab) => cropped(await values(step), wholeOf(field.axes), slab) };
}

/** "(zl = 12, yh = 14, xh = 20)". */
export function describeAxes(axes: readonly Axis[]): string {
  return `(${axes.map(({ name, length }) => `${name} = ${length}`).join(", ")})`;
}

/** The field in another unit. One that states no unit is taken to be in it; one that cannot be converted throws. */
export function inUnit(field: Field, unit: string): Field {
  if (field.unit === undefined || field.unit === unit) return field;
  const isAngle = /^degrees?$/i.test(field.unit) && unit.startsWith("degrees_");
  // CF gives practical salinity the unit 1, and means the same numbers as ppt.
  const isPractical = field.unit === "1" && unit === "ppt";
  if (isAngle || isPractical) return field;
  const conversion = unitConversion(field.unit, unit, field.origin);
  if (conversion.scale === 1 && conversion.offset === 0) return field;
  return mapped(field, `converted from ${field.unit}`, unit, (values) => convertUnits(values, conversion));
}

/** The field with each value changed. @param how For people, after its origin */
export function mapped(
  field: Field,
  how: string,
  unit: Field["unit"],
  change: (values: FloatArray) => FloatArray,
): Field {
  const { origin, statedUnit = field.unit } = field;
  return {
    ...field,
    origin: `${origin}, ${how}`,
    unit,
    statedUnit,
    read: async (...at) => change(await field.read(...at)),
  };
}

/** Makes `compute` run once for each step in turn, however many fields read its result. */
export function oncePerStep<Value>(compute: (step: Step) => Promise<Value>): (step: Step) => Promise<Value> {
  let last: { index: number; value: Promise<Value> } | undefined;
  return (step) => {
    if (last?.index !== step.index) last = { index: step.index, value: compute(step) };
    return last.value;
  };
}
