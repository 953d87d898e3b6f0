import { realpath } from "node:fs/promises";
import * as h5 from "h5wasm/node";
import type { WatchedFile } from "../dataset/file-source.js";
import type { Dataset } from "../dataset/types.js";
import { deflatedChunks } from "./deflated.js";
import { openHdf5 } from "./reader.js";

/** Opens a NetCDF-4 file where it lies. The library keeps the one descriptor that stays open. */
export async function openHdf5OnDisk(file: WatchedFile): Promise<Dataset> {
  await h5.ready;
  const dataset = openHdf5(h5, await realpath(file.name), file, (entry) => deflatedChunks(file, entry));
  const variables = new Map(dataset.variables);
  for (const [name, variable] of dataset.variables)
    variables.set(name, { ...variable, read: (slab) => variable.read(slab).finally(() => file.checkUnchanged()) });
  return { ...dataset, variables };
}
