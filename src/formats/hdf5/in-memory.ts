import * as h5 from "h5wasm";
import { type ByteSource, readBytes } from "../dataset/source.js";
import type { Dataset } from "../dataset/types.js";
import { openHdf5 } from "./reader.js";

/** Opens a NetCDF-4 file from any source, by copying all of it into the library's own file system. */
export async function openHdf5InMemory(source: ByteSource): Promise<Dataset> {
  const { FS } = await h5.ready;
  const path = `/halocline-${Math.random().toString(36).slice(2)}`;
  FS.writeFile(path, await readBytes(source, 0, source.size));
  try {
    return openHdf5(h5, path, source);
  } finally {
    // The open file keeps its contents until it is closed.
    FS.unlink(path);
  }
}
