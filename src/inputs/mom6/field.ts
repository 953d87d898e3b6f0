import { convertUnits, unitConversion } from "../../formats/cf/units.js";
import type { Attributes } from "../../formats/dataset/types.js";
import type { FloatArray } from "../../grid/grid.js";
import type { Timeline } from "./timeline.js";

/** A direction of the grid. Layers, interfaces and wave bands are all "level". */
export type AxisKind = "x" | "y" | "level";

export interface Axis {
  readonly name: string;
  readonly length: number;
  /** Undefined where neither name nor metadata tells. */
  readonly kind?: AxisKind;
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
  readonly unit?: string;
  /** Slowest first, without time. */
  readonly axes: readonly Axis[];
  readonly attributes?: Attributes;
  /** The other variables of its file, among which are its coordinates. */
  readonly siblings?: ReadonlyMap<string, Field>;
  /** The times at which it is known. With one time or none, it serves every step. */
  readonly timeline?: Timeline;
  /** Its values at a step, with NaN where they are missing. Never write to them. */
  read(step: Step): Promise<FloatArray>;
}

/** The step at which to read what does not change. */
export const ANY_STEP: Step = { index: 0, instant: 0 };

export function varies(field: Field): boolean {
  return (field.timeline?.instants.length ?? 0) > 1;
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
  return {
    ...field,
    origin: `${field.origin}, converted from ${field.unit}`,
    unit,
    read: async (step) => convertUnits(await field.read(step), conversion),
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
