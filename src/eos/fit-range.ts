import type { FloatArray } from "../grid/grid.js";
import { createEquationOfState } from "./equation.js";
import type { EosOptions } from "./options.js";

type Values = FloatArray | number | undefined;

const UNITS = [
  ["Temp", "degC"],
  ["Salt", "ppt"],
  ["p", "Pa"],
] as const;

/** The fields of a run that are on the host. `wet` may have one level where the others have many. */
export interface WaterFields {
  readonly Temp?: Values;
  readonly Salt?: Values;
  readonly p?: Values;
  readonly wet?: Values;
}

/** For a kernel's `screen`: the ranges that `fitRangeWarnings` holds its fields to. */
export function fitRanges(options: EosOptions): Record<"Temp" | "Salt" | "p", readonly [number, number]> {
  const { temperature, salinity, pressure } = createEquationOfState(options).fitRange;
  return { Temp: temperature, Salt: salinity, p: pressure };
}

/** For a kernel's `review`: a warning that counts the points outside the form's fit range, if there are any. */
export function fitRangeWarnings(options: EosOptions, fields: WaterFields, points: number): string[] {
  const ranges = fitRanges(options);
  let outside: Uint8Array | undefined;
  const reasons: string[] = [];
  let everywhere = false;
  for (const [name, unit] of UNITS) {
    const [values, [low, high]] = [fields[name], ranges[name]];
    if (values === undefined) continue;
    outside ??= new Uint8Array(points);
    const found = findOutside(values, low, high, fields.wet, outside);
    if (found === undefined) continue;
    everywhere ||= typeof values === "number";
    reasons.push(`${name} reaches ${Number(found.toPrecision(5))} (fitted from ${low} to ${high} ${unit})`);
  }
  if (!outside || reasons.length === 0) return [];
  let count = everywhere ? points : 0;
  for (let index = count; index < points; index++) count += outside[index];
  return [
    `${count} of ${points} points are outside the range that ${options.EQN_OF_STATE} was fitted to, ` +
      `so their density is extrapolated: ${reasons.join("; ")}.`,
  ];
}

/** Marks in `outside` the sea's values that are beyond a range, and gives the farthest such value. */
function findOutside(values: Values, low: number, high: number, wet: Values, outside: Uint8Array): number | undefined {
  if (typeof values !== "object") return values !== undefined && (values < low || values > high) ? values : undefined;
  let farthest: number | undefined;
  let distance = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (!(value < low || value > high)) continue;
    if (!((typeof wet === "object" ? wet[index % wet.length] : (wet ?? 1)) > 0)) continue;
    outside[index] = 1;
    const beyond = Math.max(low - value, value - high);
    if (beyond > distance) [distance, farthest] = [beyond, value];
  }
  return farthest;
}
