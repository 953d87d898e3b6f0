import { InputError } from "../../errors.js";
import { setting } from "../../mention.js";
import type { JobSettings } from "../settings.js";

export interface Destination {
  readonly path: string;
  readonly format: "csv" | "netcdf" | "zarr";
  readonly compress: boolean;
  /** Whether it is a store that holds the whole record, of which this run fills a part. */
  readonly isShared: boolean;
  readonly resume: boolean;
}

export function destinationOf({ output: path, time, resume = false, compress = false }: JobSettings): Destination {
  if (path === undefined) throw new InputError(`${setting("output", "OUT")} is required.`);
  const suffix = path === "-" ? "csv" : /\.(csv|nc4?|cdf|zarr)[\\/]?$/i.exec(path)?.[1].toLowerCase();
  if (suffix === undefined) {
    throw new InputError(`${setting("output", path)}: the suffix chooses the format. Use .nc, .zarr or .csv.`);
  }
  const format = suffix === "csv" || suffix === "zarr" ? suffix : "netcdf";
  if (resume && format !== "zarr") {
    throw new InputError(`${setting("resume")} needs a .zarr output: ${path} is written whole or not at all.`);
  }
  if (compress && format === "csv") {
    throw new InputError(`${setting("compress")} applies to .nc and .zarr outputs, not to CSV.`);
  }
  return { path, format, compress, resume, isShared: format === "zarr" && (time !== undefined || resume) };
}
