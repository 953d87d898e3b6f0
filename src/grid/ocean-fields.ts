// Inputs that several kernels share. Spread one to add what a kernel knows: `{ ...oceanFields.Temp, used }`.
import { InputError } from "../errors.js";
import type { InputSpec } from "../kernel/kernel.js";
import type { FloatArray, Grid } from "./grid.js";
import { thicknessUnit } from "./ocean-options.js";

export const oceanFields = {
  h: { levels: "layer", unit: "m", unitFor: thicknessUnit, description: "Layer thickness" },
  Temp: {
    levels: "layer",
    unit: "degC",
    description: "Potential temperature, or conservative for TEOS10 and the Roquet forms",
  },
  Salt: {
    levels: "layer",
    unit: "ppt",
    description: "Practical salinity, or absolute for TEOS10 and the Roquet forms",
  },
  Rlay: { position: "none", levels: "layer", unit: "kg m-3", description: "Target density of each layer" },
  D: { unit: "m", description: "Depth of the sea floor", sign: "down", standardName: "sea_floor_depth_below_geoid" },
  wet: { unit: "1", description: "1 for sea, 0 for land", standardName: "sea_binary_mask", default: 1 },
  p_surf: { unit: "Pa", description: "Pressure of the atmosphere and ice on the sea surface", optional: true },
  dxCu: {
    metric: true,
    position: "u",
    unit: "m",
    description: "Distance between the cell centres on either side of a u face",
  },
  dyCv: {
    metric: true,
    position: "v",
    unit: "m",
    description: "Distance between the cell centres on either side of a v face",
  },
  geolon: {
    metric: true,
    unit: "degrees_east",
    description: "Longitude of the cell centre",
    standardName: "longitude",
  },
  geolat: { metric: true, unit: "degrees_north", description: "Latitude of the cell centre", standardName: "latitude" },
} as const satisfies Record<string, InputSpec<{ BOUSSINESQ: boolean }>>;

type HostInput = FloatArray | number | undefined;

/** Throws if a sea cell has a negative thickness. For a kernel's `check`; a field held on the device is not seen. */
export function checkThickness(grid: Grid, h: HostInput, wet: HostInput, name = "h"): void {
  if (typeof h === "number" && h < 0)
    throw new InputError(`${name} is ${h}, but a thickness cannot be negative.`, { input: name });
  if (typeof h !== "object" || wet === undefined) return;
  const columns = grid.nx * grid.ny;
  for (let index = 0; index < h.length; index++) {
    if (!(h[index] < 0)) continue;
    const at = index % columns;
    if (!((typeof wet === "number" ? wet : wet[at]) > 0)) continue;
    const place = `i = ${at % grid.nx}, j = ${Math.floor(at / grid.nx)}, layer ${Math.floor(index / columns)}`;
    throw new InputError(
      `${name} is ${h[index]} at ${place} (counted from 0), but a thickness cannot be negative. ` +
        "Correct it, or set wet to 0 there if it is land.",
      { input: name },
    );
  }
}
