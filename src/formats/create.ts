import { type Plan, planOf } from "./dataset/plan.js";
import type { DatasetWriter, Schema } from "./dataset/types.js";
import { type Encoder, startWriter } from "./dataset/writer.js";
import { netcdfEncoder } from "./netcdf/writer.js";
import { createOutputFile, type OutputOptions } from "./output/file.js";

export interface DatasetOptions extends OutputOptions {
  /** Deflate the values. A NetCDF output is then NetCDF-4. */
  readonly compress?: boolean;
}

/** Whether an output's name asks for a Zarr store. */
function isZarrName(path: string): boolean {
  return /\.zarr[\\/]*$/i.test(path);
}

/** Starts a Zarr store if the name ends in .zarr, and else a NetCDF file. It appears only when it is committed. */
export async function createDataset(
  path: string,
  schema: Schema,
  options: DatasetOptions = {},
): Promise<DatasetWriter> {
  const plan = planOf(schema);
  return startWriter(plan, await encoderFor(path, plan, options));
}

async function encoderFor(path: string, plan: Plan, { compress = false, inputs }: DatasetOptions): Promise<Encoder> {
  if (isZarrName(path)) return (await import("./zarr/writer.js")).zarrEncoder(path, plan, compress, inputs);
  if (compress) return (await import("./hdf5/writer.js")).hdf5Encoder(path, plan, inputs);
  return netcdfEncoder(plan, () => createOutputFile(path, { inputs }));
}
