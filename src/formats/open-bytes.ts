import { InputError } from "../errors.js";
import { withReadAhead } from "./dataset/read-ahead.js";
import { type ByteSource, memorySource } from "./dataset/source.js";
import type { Dataset } from "./dataset/types.js";
import { openNetcdf } from "./netcdf/reader.js";
import { recognize } from "./recognize.js";

/**
 * Opens NetCDF of any kind, or a zipped Zarr store, told by its content. The readers of NetCDF-4 and Zarr load on
 * first use. A NetCDF-4 file is copied into memory whole; the others are read piece by piece.
 * @param name For messages. A File brings its own.
 */
export async function openDataset(data: Uint8Array | ArrayBuffer | Blob, name?: string): Promise<Dataset> {
  if (typeof data === "string")
    throw new InputError(`Cannot open "${data}" here: fetch it, and give its bytes or a Blob.`);
  const source = memorySource(data, name ?? ("name" in data ? String(data.name) : "The file"));
  const openHdf5 = async (): Promise<Dataset> => (await import("./hdf5/in-memory.js")).openHdf5InMemory(source);
  return withReadAhead(await openSource(source, openHdf5));
}

/** The dataset takes over the source, which is closed if it cannot be opened. */
export async function openSource(source: ByteSource, openHdf5: () => Promise<Dataset>): Promise<Dataset> {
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
      case "other":
        throw new InputError(
          `${source.name} is neither NetCDF nor Zarr. Check that it is the right file, and that it is complete.`,
        );
    }
  } catch (problem) {
    await source.close();
    throw problem;
  }
}
