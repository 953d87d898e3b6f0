import { planOf, startWriter } from "./dataset/plan.js";
import type { DatasetWriter, Schema } from "./dataset/types.js";
import { netcdfEncoder } from "./netcdf/writer.js";
import { createOutputFile, type OutputOptions } from "./output/file.js";

export interface DatasetOptions extends OutputOptions {
  /** Deflate the values. A NetCDF output is then NetCDF-4. */
  readonly compress?: boolean;
}

/** Starts a gridded output, which appears under its name only when it is committed. */
export async function createDataset(
  path: string,
  schema: Schema,
  options: DatasetOptions = {},
): Promise<DatasetWriter> {
  const plan = planOf(schema);
  return startWriter(plan, await netcdfEncoder(plan, () => createOutputFile(path, options)));
}
