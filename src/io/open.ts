import { fileSource } from "./dataset/file-source.js";
import type { Dataset } from "./dataset/types.js";
import { openNetcdf } from "./netcdf/reader.js";

/** Opens a gridded file. Its format is told by its content. */
export async function openDataset(path: string): Promise<Dataset> {
  const source = await fileSource(path);
  return openNetcdf(source);
}
