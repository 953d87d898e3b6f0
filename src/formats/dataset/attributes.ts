import { type DataType, DEFAULT_FILLS } from "./data-types.js";
import type { Attributes } from "./types.js";

/** A variable or a dataset. */
interface Described {
  readonly attributes: Attributes;
}

/** A text attribute without the spaces around it. An empty one counts as absent. */
export function textAttribute({ attributes }: Described, name: string): string | undefined {
  const value = attributes[name];
  return typeof value === "string" ? value.trim() || undefined : undefined;
}

/** The numbers of an attribute, also when they were written as text ("-999.", "1e20f"). Empty if there are none. */
export function numberListAttribute({ attributes }: Described, name: string): number[] {
  const value = attributes[name];
  if (typeof value !== "string")
    return ArrayBuffer.isView(value) ? Array.from<number | bigint, number>(value, Number) : [];
  const words = value.split(/[\s,]+/).filter((word) => word !== "");
  const numbers = words.map((word) => Number(word.replace(/(?<=[\d.])[fdsb]$/i, "").replace(/d(?=[-+\d])/i, "e")));
  return numbers.some(Number.isNaN) ? [] : numbers;
}

export function numberAttribute(holder: Described, name: string): number | undefined {
  return numberListAttribute(holder, name)[0];
}

/** A stored value that reads as missing. Bytes have none unless they state one. */
export function codeForMissing(variable: Described & { readonly type: DataType }): number | undefined {
  const stated = variable.type.includes("int") ? numberAttribute(variable, "missing_value") : undefined;
  return numberAttribute(variable, "_FillValue") ?? stated ?? DEFAULT_FILLS[variable.type];
}

/** The names in an attribute such as `coordinates`. */
export function nameListAttribute(holder: Described, name: string): string[] {
  return textAttribute(holder, name)?.split(/[\s,]+/) ?? [];
}

/** Text as files store it: UTF-8, else Latin-1 (the degree signs of older tools), padded with zero bytes. */
export function decodeText(bytes: Uint8Array): string {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes.subarray(0, end));
  } catch {
    return Array.from(bytes.subarray(0, end), (byte) => String.fromCharCode(byte)).join("");
  }
}
