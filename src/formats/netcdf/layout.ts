// What the reader and the writer of NetCDF-3 share. The format is Unidata's "File Format Specifications".
import { bytesPerValue, type FixedType } from "../dataset/data-types.js";
import { sizeOf } from "../dataset/slab.js";
import type { Attributes } from "../dataset/types.js";

/** Classic, 64-bit offset and CDF-5. */
export type Version = 1 | 2 | 5;

export const TAGS = { dimension: 10, variable: 11, attribute: 12 } as const;

/** A type's code is its place here, counted from 1. */
export const TYPES: readonly FixedType[] = [
  ...(["int8", "char", "int16", "int32", "float32", "float64"] as const),
  ...(["uint8", "uint16", "uint32", "int64", "uint64"] as const),
];

/** Only CDF-5 has the others. */
export const CLASSIC_TYPES = TYPES.slice(0, 6);

export interface VariableLayout {
  readonly name: string;
  readonly type: FixedType;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly attributes: Attributes;
  readonly isRecord: boolean;
  /** Where its first value is [bytes]. */
  readonly begin: number;
}

export interface Header {
  readonly version: Version;
  readonly dimensions: ReadonlyMap<string, number>;
  readonly unlimited?: string;
  readonly attributes: Attributes;
  readonly variables: readonly VariableLayout[];
}

/** Everything in the file starts at a multiple of four bytes. */
export function padded(bytes: number): number {
  return Math.ceil(bytes / 4) * 4;
}

/** The size of a variable, or of one record of it, without padding [bytes]. */
export function extentOf({ type, shape, isRecord }: VariableLayout): number {
  return bytesPerValue(type) * sizeOf(isRecord ? shape.slice(1) : shape);
}

/** The distance between records [bytes]. A lone record variable is not padded. */
export function recordSizeOf(variables: readonly VariableLayout[]): number {
  const extents = variables.filter(({ isRecord }) => isRecord).map(extentOf);
  return extents.length === 1 ? extents[0] : extents.reduce((sum, extent) => sum + padded(extent), 0);
}

/** Where a variable's last value ends [bytes]. */
export function endOf(variable: VariableLayout, recordSize: number): number {
  if (sizeOf(variable.shape) === 0) return 0;
  return variable.begin + extentOf(variable) + (variable.isRecord ? (variable.shape[0] - 1) * recordSize : 0);
}
