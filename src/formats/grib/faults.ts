import { InputError } from "../../errors.js";

/** A message contradicts itself. The text ends the sentence "The message at byte N ...". */
export class Damage extends Error {}

/** A message is sound, but of a kind that is not read. */
export class Unsupported extends Error {
  /** @param kind Ends the sentence "The file has ..." */
  constructor(
    readonly kind: string,
    readonly advice: string,
  ) {
    super(kind);
  }
}

export const REPACK = "Repack it, for example with: grib_set -r -s packingType=grid_simple IN.grib OUT.grib";

/** A plain copy to NetCDF would keep winds that follow the grid, and lose the flag that says so. */
export const REGRID =
  "Bring it to a latitude-longitude grid with its winds turned to east and north, for example with: " +
  "wgrib2 IN.grib2 -new_grid_winds earth -new_grid latlon LON0:NLON:DLON LAT0:NLAT:DLAT OUT.grib2";

/** What to throw for a fault in the message at `offset`. Any other error is passed on. */
export function explained(problem: unknown, file: string, offset: number): unknown {
  if (problem instanceof Unsupported) {
    const message = `${file} has ${problem.kind}, which is not supported. ${problem.advice}`;
    return new InputError(message, { code: "unsupported", file });
  }
  if (!(problem instanceof Damage)) return problem;
  const message = `${file} is corrupt: the GRIB message at byte ${offset} ${problem.message}. Download or copy it again.`;
  return new InputError(message, { file });
}
