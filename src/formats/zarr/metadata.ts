// Zarr's JSON documents, with the habits of Python and xarray, which write most of them.
import { convertTo, type DataType, isFixedType } from "../dataset/data-types.js";
import type { Attributes, AttributeValue } from "../dataset/types.js";

export type JsonObject = Record<string, unknown>;

/** A string, which is left alone, or a number that JSON.parse would refuse or could not tell from an integer. */
const STRING_OR_FLOAT = /"(?:[^"\\]|\\.)*"|NaN|-?Infinity|-?\d+(?:\.\d+(?:[eE][-+]?\d+)?|[eE][-+]?\d+)/g;
const FLOAT_MARK = "\0";

/**
 * Python writes NaN and Infinity bare, which is not JSON. They become strings, as Zarr spells them in a fill value.
 * @param markFloats Keeps 40.0 apart from 40, for `attributesFrom`
 */
export function parseJson(bytes: Uint8Array, markFloats = false): JsonObject {
  const text = new TextDecoder().decode(bytes).replace(STRING_OR_FLOAT, (token) => {
    if (token.startsWith('"')) return token;
    if (markFloats) return JSON.stringify(FLOAT_MARK + token);
    return /\d/.test(token) ? token : `"${token}"`;
  });
  const document: unknown = JSON.parse(text);
  if (typeof document !== "object" || document === null || Array.isArray(document))
    throw new Error("it is not a JSON object");
  return document as JsonObject;
}

/** The text and numbers of a document that was parsed with its floats marked. */
export function attributesFrom(document: JsonObject): Attributes {
  const entries = Object.entries(document).map(([name, value]) => [name, attributeFrom(value)] as const);
  return Object.fromEntries(entries.filter((entry): entry is [string, AttributeValue] => entry[1] !== undefined));
}

function attributeFrom(value: unknown): AttributeValue | undefined {
  const items: unknown[] = [value].flat();
  const isFloat = (item: unknown): item is string => typeof item === "string" && item.startsWith(FLOAT_MARK);
  if (items.every((item) => typeof item === "number" && (item | 0) === item)) return Int32Array.from(items, Number);
  if (items.every((item) => typeof item === "number" || isFloat(item))) {
    return Float64Array.from(items, (item) => Number(isFloat(item) ? item.slice(1) : item));
  }
  return items.every((item) => typeof item === "string" || typeof item === "boolean") ? items.join(" ") : undefined;
}

/**
 * The code for a missing value, as xarray keeps it: the array's fill value in version 2, and an attribute in
 * version 3, where a float is the base64 of its eight bytes.
 */
export function missingCode(stated: unknown, type: DataType): AttributeValue | undefined {
  if (type === "string" || type === "char" || stated === null || stated === undefined) return undefined;
  if (ArrayBuffer.isView(stated)) return stated as AttributeValue;
  if (typeof stated !== "string" || !/^[\w+/]{11}=$/.test(stated)) return convertTo(type, [Number(stated)]);
  return convertTo(type, new Float64Array(Uint8Array.from(atob(stated), (letter) => letter.charCodeAt(0)).buffer));
}

/** Undefined for a type that has no place in NetCDF's model. */
export function typeOf(dtype: unknown): DataType | undefined {
  if (typeof dtype !== "string") return undefined;
  if (dtype === "|S1") return "char";
  if (/^(string|\|O|[<>|][SU]\d+)$/.test(dtype)) return "string";
  if (dtype === "bool" || dtype === "|b1") return "uint8";
  const [, kind, size] = /^[<>|]([iuf])(\d)$/.exec(dtype) ?? [];
  const name = kind ? `${{ i: "int", u: "uint", f: "float" }[kind]}${8 * Number(size)}` : dtype;
  return isFixedType(name) ? name : undefined;
}

/** Version 3 may give a float's fill value as the hexadecimal of its bits. */
export function fillValueOf({ fill_value: stated }: JsonObject, type: DataType): unknown {
  if (typeof stated !== "string" || !/^0x[\da-f]+$/i.test(stated) || !type.startsWith("float")) return stated;
  const { buffer } = BigUint64Array.of(BigInt(stated));
  return (type === "float32" ? new Float32Array(buffer) : new Float64Array(buffer))[0];
}
