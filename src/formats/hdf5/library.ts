// The HDF5 C library, as h5wasm builds it. Its types are all that is imported here: callers load it on demand.
import type * as H5 from "h5wasm";
import { messageOf } from "../../errors.js";
import type { Slab } from "../dataset/types.js";

export type Hdf5 = typeof H5;

/** How NetCDF-4 begins the name of a dimension scale that stands for a dimension alone. */
export const BARE_DIMENSION = "This is a netCDF dimension but not a netCDF variable.";

/** What NetCDF-4 puts before the name of a variable that is named like a dimension, but is not its coordinate. */
export const NON_COORDINATE = "_nc4_non_coord_";

/** Runs calls to the library so that a failure throws. Left to itself, it prints a trace and returns junk. */
export function strictly<Result>({ Module }: Hdf5, work: () => Result): Result {
  Module.activate_throwing_error_handler();
  try {
    return work();
  } finally {
    Module.deactivate_throwing_error_handler();
  }
}

/** The first cause in the library's trace of a failure. */
export function causeOf(problem: unknown): string {
  const trace = messageOf(problem);
  return [...trace.matchAll(/#\d+: .* in \w+\(\): (.*)/g)].at(-1)?.[1] ?? (trace || "the HDF5 library gives no reason");
}

/** Lends `use` a piece of the library's memory. Take views of it anew after each call, which may move it. */
export function withMemory<Result>(
  { Module }: Hdf5,
  length: number,
  use: (address: bigint, view: () => Uint8Array) => Result,
): Result {
  const address = Module._malloc(Math.max(1, length)) >>> 0;
  if (address === 0) throw new Error(`no memory is left for ${length} bytes`);
  try {
    return use(BigInt(address), () => Module.HEAPU8.subarray(address, address + length));
  } finally {
    Module._free(address);
  }
}

/** The count, offset and stride arguments that select a slab. A scalar takes none. */
export function selectionOf({ start, count }: Slab): [bigint[] | null, bigint[] | null, bigint[] | null] {
  return count.length === 0 ? [null, null, null] : [count.map(BigInt), start.map(BigInt), count.map(() => 1n)];
}
