import type { DataType, NumericArray } from "./data-types.js";

/** Text, or numbers in the type that the file gives them. */
export type AttributeValue = string | NumericArray;
export type Attributes = Readonly<Record<string, AttributeValue>>;

/** A box of indices, with one entry for each dimension of a variable, slowest first. */
export interface Slab {
  readonly start: readonly number[];
  readonly count: readonly number[];
}

/** Values as stored, last dimension fastest. Type "char" comes as bytes. */
export type StoredValues = NumericArray | string[];

export interface Variable {
  readonly name: string;
  /** The name of the file that holds it, for messages. */
  readonly file: string;
  readonly type: DataType;
  /** Dimension names, slowest first. Empty for a scalar. */
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly attributes: Attributes;
  /** The shape of the blocks that it is stored in, if it is. */
  readonly chunks?: readonly number[];
  /** A new array of stored values, neither unpacked nor masked. Without a slab, all of them. Calls may overlap. */
  read(slab?: Slab): Promise<StoredValues>;
}

export type Format =
  "NetCDF classic" | "NetCDF 64-bit offset" | "NetCDF CDF-5" | "NetCDF-4" | "Zarr v2" | "Zarr v3" | "GRIB" | "Table";

/** An open file of any format. */
export interface Dataset {
  /** The path or file name, for messages. */
  readonly name: string;
  readonly format: Format;
  /** The length of each dimension. */
  readonly dimensions: ReadonlyMap<string, number>;
  /** The record dimension, if there is one. */
  readonly unlimited?: string;
  readonly variables: ReadonlyMap<string, Variable>;
  readonly attributes: Attributes;
  close(): Promise<void>;
}

/** Plain numbers are written as float64, except those that CF wants in the variable's own type, such as _FillValue. */
export type NewAttributes = Readonly<Record<string, AttributeValue | number | readonly number[] | undefined>>;

export interface NewVariable {
  readonly name: string;
  readonly type: Exclude<DataType, "string">;
  /** Dimension names, slowest first. */
  readonly dimensions: readonly string[];
  readonly attributes?: NewAttributes;
  /** All of its values, or where to read them from. The writer then stores them itself. */
  readonly data?: NumericArray | readonly number[] | Pick<Variable, "read">;
}

/** All that is known of an output before its first value is computed. */
export interface Schema {
  /** The length of each dimension, the record dimension included. */
  readonly dimensions: Readonly<Record<string, number>>;
  /** The record dimension. It is a hint, and is ignored unless it comes first in every variable that has it. */
  readonly unlimited?: string;
  readonly attributes?: NewAttributes;
  readonly variables: readonly NewVariable[];
}

export interface DatasetWriter {
  /**
   * Stores values, converted to the variable's type. Slabs may come in any order, and each value is written once.
   * Once the promise resolves the array is free for reuse, though the disk may still be at work: a fault then
   * rejects a later call.
   */
  write(name: string, values: NumericArray, slab?: Slab): Promise<void>;
  /** Gives the output its final name. It rejects, and leaves nothing, if some values were never written. */
  commit(): Promise<void>;
  /** Removes what was written. It does nothing after `commit`, so it suits a `finally` block. */
  abort(): Promise<void>;
}
