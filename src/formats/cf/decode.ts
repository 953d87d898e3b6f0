// Packing and missing values, after the CF conventions (sections 2.5.1 and 8.1) and the NetCDF User Guide.
import { InputError } from "../../errors.js";
import { decodeText, numberAttribute, numberListAttribute, textAttribute } from "../dataset/attributes.js";
import {
  bytesOf,
  bytesPerValue,
  convertTo,
  DEFAULT_FILLS,
  type FixedType,
  type FloatArray,
  type NumericArray,
  viewAs,
} from "../dataset/data-types.js";
import { sizeOf } from "../dataset/slab.js";
import type { Dataset, Slab, Variable } from "../dataset/types.js";

const FILL_ATTRIBUTES = ["_FillValue", "missing_value"];

/** How stored values become physical ones. Fills and limits are stored values. */
interface Decoding {
  readonly type: FixedType;
  readonly fills: readonly number[];
  readonly min: number;
  readonly max: number;
  readonly scale: number;
  readonly offset: number;
}

/**
 * A variable's physical values: unpacked, with NaN where they are missing or outside the valid range.
 * They come as a Float32Array when that loses nothing, and else as a Float64Array.
 */
export async function readValues(variable: Variable, slab?: Slab): Promise<FloatArray> {
  if (variable.type === "string" || variable.type === "char") {
    throw new InputError(`${variable.file}: ${variable.name} holds text where numbers are needed.`);
  }
  const decoding = decodingOf(variable, variable.type);
  const stored = viewAs(decoding.type, bytesOf((await variable.read(slab)) as NumericArray));
  const isPacked = decoding.scale !== 1 || decoding.offset !== 0;
  const fitsSingle = !isPacked && (decoding.type === "float32" || bytesPerValue(decoding.type) <= 2);
  const type = fitsSingle ? "float32" : "float64";
  const values = (decoding.type === type ? stored : convertTo(type, stored)) as FloatArray;
  mask(values, decoding);
  if (isPacked) unpack(values as Float64Array, decoding);
  return values;
}

/** The step between packed values, in the variable's own unit: a value is known no better. 0 if it is not packed. */
export function packingStep(variable: Variable): number {
  return variable.type.includes("int") ? Math.abs(packingAttribute(variable, "scale_factor") ?? 0) : 0;
}

/** Some archives, such as PMEL's, state one code for the whole file. It serves each variable that states none. */
export function withGlobalFills(dataset: Dataset): Dataset {
  const codes = [...new Set(FILL_ATTRIBUTES.flatMap((name) => numberListAttribute(dataset, name)))].filter(
    Number.isFinite,
  );
  if (codes.length === 0) return dataset;
  const variables = new Map(dataset.variables);
  for (const [name, variable] of dataset.variables) {
    const { type, dimensions, attributes } = variable;
    if (type === "string" || type === "char" || dimensions.includes(name)) continue;
    const isStated = FILL_ATTRIBUTES.some((key) =>
      numberListAttribute(variable, key).some((code) => !Number.isNaN(code)),
    );
    const held = codes.filter((code) => type.startsWith("float") || Number(convertTo(type, [code])[0]) === code);
    if (isStated || held.length === 0) continue;
    // A code that was stated in float32 stays so, which lets it match in either precision.
    const isSingle = type === "float64" && held.every((code) => Math.fround(code) === code);
    variables.set(name, {
      ...variable,
      attributes: { ...attributes, missing_value: convertTo(isSingle ? "float32" : type, held) },
    });
  }
  return { ...dataset, variables };
}

/** The strings of a text variable. The last dimension of a character array runs along each string. */
export async function readStrings(variable: Variable, slab?: Slab): Promise<string[]> {
  const stored = await variable.read(slab);
  if (Array.isArray(stored)) return stored;
  if (variable.type !== "char") return Array.from<number | bigint, string>(stored, String);
  const count = slab?.count ?? variable.shape;
  const width = count.at(-1) ?? 1;
  return Array.from({ length: sizeOf(count.slice(0, -1)) }, (_, i) =>
    decodeText(bytesOf(stored).subarray(i * width, (i + 1) * width)).trimEnd(),
  );
}

function mask(values: FloatArray, { fills, min, max }: Decoding): void {
  for (const fill of fills) {
    // Most codes never occur, and the built-in search finds that out faster than a loop.
    const first = values.indexOf(fill);
    if (first < 0) continue;
    for (let i = first; i < values.length; i++) if (values[i] === fill) values[i] = NaN;
  }
  if (min === -Infinity && max === Infinity) return;
  for (let i = 0; i < values.length; i++) if (values[i] < min || values[i] > max) values[i] = NaN;
}

function unpack(values: Float64Array, { scale, offset }: Decoding): void {
  for (let i = 0; i < values.length; i++) values[i] = values[i] * scale + offset;
}

function decodingOf(variable: Variable, declared: FixedType): Decoding {
  const type = signedness(variable, declared);
  const scale = packingAttribute(variable, "scale_factor") ?? 1;
  const offset = packingAttribute(variable, "add_offset") ?? 0;
  const asStored = (value: number): number => (type === "float32" ? Math.fround(value) : rewrap(value, declared, type));
  const stated = FILL_ATTRIBUTES.flatMap((name) => fillsIn(variable, name, type));
  // Packers use the whole range of a short, so there the default counts only when no other code is stated.
  const usesDefault = type === declared && (type.startsWith("float") || stated.length === 0);
  const fills = [...stated.map(asStored), (usesDefault ? DEFAULT_FILLS[type] : undefined) ?? NaN];
  const [min, max] = validRange(variable, { type, scale, offset }, asStored);
  return { type, fills: [...new Set(fills)].filter((fill) => !Number.isNaN(fill)), min, max, scale, offset };
}

/** The least and the greatest valid stored value. */
function validRange(
  variable: Variable,
  { type, scale, offset }: Pick<Decoding, "type" | "scale" | "offset">,
  asStored: (value: number) => number,
): [number, number] {
  const isUnpacked = ["valid_min", "valid_max", "valid_range"].some((name) => isInPhysicalUnits(variable, name, type));
  const range = numberListAttribute(variable, "valid_range");
  const [min, max] = [
    numberAttribute(variable, "valid_min") ?? range[0] ?? -Infinity,
    numberAttribute(variable, "valid_max") ?? range[1] ?? Infinity,
  ].map((limit) => (isUnpacked ? limit : asStored(limit)));
  if (min > max) return [-Infinity, Infinity];
  if (!isUnpacked) return [min, max];
  const [low, high] = [(min - offset) / scale, (max - offset) / scale].sort((a, b) => a - b);
  const span = 2 ** (8 * bytesPerValue(type));
  const least = type.startsWith("u") ? 0 : -span / 2;
  // Limits that no stored value could meet were meant as stored values after all.
  if (high < least || low >= least + span) return [min, max];
  // A value at a limit may have been rounded past it by half a step.
  return [low - 0.5, high + 0.5];
}

/** The classic formats have no unsigned types, so an attribute says which way the bits are meant. */
function signedness(variable: Variable, type: FixedType): FixedType {
  const unsigned = textAttribute(variable, "_Unsigned")?.toLowerCase();
  if (unsigned === "true" && type.startsWith("int")) return `u${type}` as FixedType;
  return unsigned === "false" && type.startsWith("uint") ? (type.slice(1) as FixedType) : type;
}

/** An integer attribute of a variable whose signedness is overridden, with its bits read the same way. */
function rewrap(value: number, declared: FixedType, type: FixedType): number {
  if (declared === type) return value;
  const span = 2 ** (8 * bytesPerValue(type));
  if (type.startsWith("u")) return value < 0 ? value + span : value;
  return value >= span / 2 ? value - span : value;
}

function fillsIn(variable: Variable, name: string, type: FixedType): number[] {
  const fills = numberListAttribute(variable, name);
  if (type !== "float64") return fills;
  // Data that were widened from float32 often keep a code of the other precision: 1e20 for 1e20f, or the reverse.
  const isSingle = variable.attributes[name] instanceof Float32Array;
  return fills.flatMap((fill) => [fill, isSingle ? Number(fill.toPrecision(7)) : Math.fround(fill)]);
}

function packingAttribute(variable: Variable, name: string): number | undefined {
  if (!(name in variable.attributes)) return undefined;
  const value = numberAttribute(variable, name) ?? NaN;
  if (Number.isFinite(value) && (value !== 0 || name === "add_offset")) return value;
  throw new InputError(
    `${variable.file}: ${variable.name} cannot be unpacked, as its ${name} is "${variable.attributes[name]}".`,
  );
}

/** CF wants limits in the stored type. Floating-point limits on packed integers, as in NCEP's files, are unpacked. */
function isInPhysicalUnits(variable: Variable, name: string, type: FixedType): boolean {
  const limits = variable.attributes[name];
  const isPacked = "scale_factor" in variable.attributes || "add_offset" in variable.attributes;
  if (!isPacked || type.startsWith("float")) return false;
  return limits instanceof Float32Array || limits instanceof Float64Array;
}
