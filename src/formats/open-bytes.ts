import { InputError } from "../errors.js";
import { withGlobalFills } from "./cf/decode.js";
import { withReadAhead } from "./dataset/read-ahead.js";
import { type ByteSource, memorySource } from "./dataset/source.js";
import type { Dataset } from "./dataset/types.js";
import { openNetcdf } from "./netcdf/reader.js";
import { recognize } from "./recognize.js";
import type { TableDataset } from "./table/types.js";

export type Bytes = Uint8Array | ArrayBuffer | Blob;

export interface OpenOptions {
  /** What messages call the bytes. A path or a File brings its own. */
  readonly name?: string;
  /** Told once of each thing that was read in a way the user should know of, on opening or during a later read. */
  readonly warn?: (message: string) => void;
}

/**
 * Opens NetCDF of any kind, GRIB or a zipped Zarr store, told by its content. All readers but NetCDF-3's load on
 * first use. A NetCDF-4 file is copied into memory whole; the others are read piece by piece.
 * @param name For messages. A File brings its own.
 */
export async function openDataset(data: Uint8Array | ArrayBuffer | Blob, name?: string): Promise<Dataset> {
  return openGridded(data, { name });
}

async function openGridded(data: Bytes, { name, warn }: OpenOptions): Promise<Dataset> {
  const source = sourceOf(data, name);
  const openHdf5 = async (): Promise<Dataset> => (await import("./hdf5/in-memory.js")).openHdf5InMemory(source);
  return withReadAhead(withGlobalFills(await openSource(source, openHdf5, warn)));
}

/** Opens any input, gridded or a table; `isTable` tells which. */
export async function openInput(data: Bytes, options: OpenOptions = {}): Promise<Dataset> {
  const isGridded = (await recognize(sourceOf(data, options.name))) !== "other";
  return isGridded ? openGridded(data, options) : openTable(data, options);
}

/** Opens CSV, TSV or space-separated text as a dataset with one dimension, and a variable for each column. */
export async function openTable(data: Bytes, { name, warn }: OpenOptions = {}): Promise<TableDataset> {
  return openTableSource(sourceOf(data, name), warn);
}

function sourceOf(data: Bytes, name: string | undefined): ByteSource {
  if (typeof data === "string")
    throw new InputError(`Cannot open "${data}" here: fetch it, and give its bytes or a Blob.`);
  return memorySource(data, name ?? ("name" in data ? String(data.name) : "The file"));
}

/** The table takes over the source, which is closed if it cannot be opened. */
export async function openTableSource(source: ByteSource, warn?: OpenOptions["warn"]): Promise<TableDataset> {
  try {
    return await (await import("./table/dataset.js")).tableDataset(source, warn);
  } catch (problem) {
    await source.close();
    throw problem;
  }
}

/** The dataset takes over the source, which is closed if it cannot be opened. */
export async function openSource(
  source: ByteSource,
  openHdf5: () => Promise<Dataset>,
  warn?: OpenOptions["warn"],
): Promise<Dataset> {
  try {
    switch (await recognize(source)) {
      case "netcdf":
        return await openNetcdf(source);
      case "hdf5":
        await source.close();
        return await openHdf5();
      case "zip": {
        const store = await (await import("./zarr/zip-store.js")).zipStore(source);
        return await (await import("./zarr/reader.js")).openZarr(store);
      }
      case "grib":
        return await (await import("./grib/dataset.js")).openGrib(source, warn);
      case "other":
        throw new InputError(
          `${source.name} is neither NetCDF, GRIB nor Zarr. Check that it is the right file, and that it is complete.`,
        );
    }
  } catch (problem) {
    await source.close();
    throw problem;
  }
}
