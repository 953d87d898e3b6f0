// The kinds of grid that both editions have and that are not read, with what to do about each.
import { REGRID, Unsupported } from "./faults.js";

export const SPECTRAL = new Unsupported(
  "fields as spherical harmonics",
  "Download them on a grid, or transform them with: cdo sp2gp IN.grib OUT.grib",
);

export const UNSTRUCTURED = new Unsupported(
  "an unstructured grid, such as ICON's icosahedral one",
  "Download the latitude-longitude product, or regrid it with the grid file of its maker: " +
    "cdo remapnn,global_0.25 -setgrid,GRID.nc IN.grib2 OUT.grib2",
);

export function unsupportedGrid(name: string | undefined, number: number): Unsupported {
  return new Unsupported(name ? `a ${name} grid` : `a grid of type ${number}`, REGRID);
}

/** A field that is not supported stands in the way of no other. */
export function orUnsupported<Result>(parse: () => Result): Result | Unsupported {
  try {
    return parse();
  } catch (problem) {
    if (problem instanceof Unsupported) return problem;
    throw problem;
  }
}
