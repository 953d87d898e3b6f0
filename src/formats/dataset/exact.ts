import { InputError } from "../../errors.js";
import { bytesPerValue, convertTo, type FixedType, type NumericArray, typeOfArray } from "./data-types.js";

/**
 * A copy of the values in another type, or an InputError for one that the type cannot hold. A float may be rounded.
 * @param subject What has the values, for the message
 * @param missing What stands for NaN among integers
 */
export function convertExactly(
  type: FixedType,
  values: NumericArray | readonly number[],
  subject: string,
  missing?: number,
): NumericArray {
  if (ArrayBuffer.isView(values) && typeOfArray(values) === type) return convertTo(type, values);
  const isFloat = type.startsWith("float");
  const span = 2 ** (8 * bytesPerValue(type));
  const least = type.startsWith("int") ? -span / 2 : 0;
  const refusal = (value: unknown): InputError => {
    const range = isFloat ? "" : ` (whole numbers from ${BigInt(least)} to ${BigInt(least + span) - 1n})`;
    const advice = Number.isNaN(value) ? "Give the variable a _FillValue, or a float type." : "Choose a type that can.";
    const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
    return new InputError(`${subject} has the value ${shown}, which ${type} cannot hold${range}. ${advice}`);
  };
  const gaps: number[] = [];
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (typeof value !== "number" && !(typeof value === "bigint" && ArrayBuffer.isView(values))) throw refusal(value);
    if (isFloat) {
      if (type === "float32" && Number.isFinite(value) && !Number.isFinite(Math.fround(value as number)))
        throw refusal(value);
    } else if (Number.isNaN(value) && missing !== undefined) gaps.push(at);
    else if (!Number.isInteger(Number(value)) || value < least || value >= least + span) throw refusal(value);
  }
  const converted = convertTo(type, values) as Float64Array;
  const [code] = convertTo(type, [missing ?? 0]) as Float64Array;
  for (const at of gaps) converted[at] = code;
  return converted;
}
