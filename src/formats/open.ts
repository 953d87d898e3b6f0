import { readFile, stat } from "node:fs/promises";
import { InputError } from "../errors.js";
import { withGlobalFills } from "./cf/decode.js";
import { fileSource, unreadable } from "./dataset/file-source.js";
import { withReadAhead } from "./dataset/read-ahead.js";
import { openScratchFile } from "./dataset/scratch-file.js";
import type { Dataset } from "./dataset/types.js";
import {
  type Bytes,
  type OpenOptions,
  openDataset as openBytes,
  openInput as openInputBytes,
  openSource,
  openTable as openTableBytes,
  openTableSource,
} from "./open-bytes.js";
import { recognize } from "./recognize.js";
import type { TableDataset } from "./table/types.js";
import { folderStore, isZarrFolder } from "./zarr/folder-store.js";

/**
 * Opens NetCDF of any kind, GRIB, or a Zarr store as a folder or zipped. The format is told by the content.
 * @param input A path, or the bytes of a file
 * @param name What messages call the bytes
 */
export async function openDataset(input: string | Uint8Array | ArrayBuffer | Blob, name?: string): Promise<Dataset> {
  return typeof input === "string" ? openGridded(input) : openBytes(input, name);
}

/**
 * Opens any input, gridded or a table; `isTable` tells which. A pipe can be read only once, so it is held in memory.
 * @param input A path, or the bytes of a file
 */
export async function openInput(input: string | Bytes, options: OpenOptions = {}): Promise<Dataset> {
  if (typeof input !== "string") return openInputBytes(input, options);
  return (await isDatasetPath(input)) ? openGridded(input, options.warn) : openTable(input, options);
}

/** Opens CSV, TSV or space-separated text as a dataset with one dimension, and a variable for each column. */
export async function openTable(input: string | Bytes, options: OpenOptions = {}): Promise<TableDataset> {
  if (typeof input !== "string") return openTableBytes(input, options);
  if ((await kindOf(input)) === "file") return openTableSource(await fileSource(input), options.warn);
  const bytes = await readFile(input).catch((problem: unknown) => Promise.reject(unreadable(input, problem)));
  return openTableBytes(bytes, { ...options, name: input });
}

async function openGridded(path: string, warn?: OpenOptions["warn"]): Promise<Dataset> {
  return withReadAhead(withGlobalFills(await openPath(path, warn)), openScratchFile);
}

async function openPath(path: string, warn: OpenOptions["warn"]): Promise<Dataset> {
  const kind = await kindOf(path);
  if (kind === "stream")
    throw new InputError(`Cannot read ${path}: gridded data must be in a file, not a pipe. Save it first.`);
  if (kind === "store") return (await import("./zarr/reader.js")).openZarr(folderStore(path));
  const source = await fileSource(path);
  const openNetcdf4 = async (): Promise<Dataset> => (await import("./hdf5/on-disk.js")).openHdf5OnDisk(source);
  return openSource(source, openNetcdf4, warn);
}

/**
 * Whether a path is for `openDataset`, or else may be a table. No reader is loaded to find out.
 * BUFR, a compressed file, a server's error page and the like get an InputError that says what to do.
 */
export async function isDatasetPath(path: string): Promise<boolean> {
  const kind = await kindOf(path);
  if (kind !== "file") return kind === "store";
  const source = await fileSource(path);
  try {
    return (await recognize(source)) !== "other";
  } finally {
    await source.close();
  }
}

async function kindOf(path: string): Promise<"file" | "store" | "stream"> {
  if (/^[a-z][a-z\d]+:\/\//i.test(path))
    throw new InputError(`Cannot read ${path}: only local files are read. Download it first.`);
  const entry = await stat(path).catch((problem: unknown) => Promise.reject(unreadable(path, problem)));
  if (!entry.isDirectory()) return entry.isFile() ? "file" : "stream";
  if (await isZarrFolder(path)) return "store";
  throw new InputError(
    `${path} is a folder, but not a Zarr store (it has no .zgroup or zarr.json). Give the files in it.`,
  );
}
