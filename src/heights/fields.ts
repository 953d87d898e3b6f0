// The options, inputs and outputs of the interfaceHeights kernel.
import { type EosOptions, eosOptions } from "../eos/options.js";
import { oceanFields } from "../grid/ocean-fields.js";
import {
  isFullyNonBoussinesq,
  type SurfacePressureOptions,
  surfacePressureOptions,
  thicknessUnit,
  type VerticalOptions,
  verticalOptions,
} from "../grid/ocean-options.js";
import type { InputSpec, OutputSpec } from "../kernel/kernel.js";
import type { OptionSpecs } from "../kernel/options.js";

/** The options of `interfaceHeights`. */
export interface InterfaceHeightsOptions extends VerticalOptions, SurfacePressureOptions, EosOptions {}

type Options = InterfaceHeightsOptions;

export const heightsOptions: OptionSpecs<Options> = { ...verticalOptions, ...surfacePressureOptions, ...eosOptions };

/** Where a layer's specific volume comes from when masses become heights. */
export const usesEquation = (options: Options): boolean => !options.BOUSSINESQ && options.USE_EOS;
export const usesRlay = (options: Options): boolean => !options.BOUSSINESQ && !options.USE_EOS;

export const heightsInputs = {
  h: { ...oceanFields.h, optional: true },
  Temp: { ...oceanFields.Temp, used: usesEquation },
  Salt: { ...oceanFields.Salt, used: usesEquation },
  Rlay: { ...oceanFields.Rlay, used: usesRlay },
  D: { ...oceanFields.D, optional: true },
  wet: oceanFields.wet,
  p_surf: { ...oceanFields.p_surf, used: (options) => usesEquation(options) && options.USE_PSURF_IN_EOS },
  eta_bt: {
    unit: "m",
    unitFor: thicknessUnit,
    description: "Sea surface height, or column mass unless Boussinesq, that e and eta are stretched to fit",
    optional: true,
  },
  dz: { levels: "layer", unit: "m", description: "Layer thickness to turn into h_from_dz", optional: true },
  dz_avg: { unit: "m", description: "Height above the floor that Rho_bot and h_bot cover", optional: true },
} as const satisfies Record<string, InputSpec<Options>>;

export type HeightsInput = keyof typeof heightsInputs;

export const heightsOutputs = {
  e: { levels: "interface", unit: "m", description: "Interface height", sign: "up" },
  eta: { unit: "m", description: "Sea surface height", sign: "up", standardName: "sea_surface_height_above_geoid" },
  SpV_avg: {
    levels: "layer",
    unit: "m3 kg-1",
    description: "Mean specific volume of the layer",
    available: isFullyNonBoussinesq,
  },
  SpV_col_avg: {
    unit: "m3 kg-1",
    description: "Mass-weighted mean specific volume of the column",
    // A semi-Boussinesq MOM6 would take it from Rlay, whatever the temperature and salinity.
    available: (options) => !(usesEquation(options) && options.SEMI_BOUSSINESQ),
  },
  Rho_bot: { unit: "kg m-3", description: "Mean density of the lowest dz_avg", available: (_, has) => has.dz_avg },
  h_bot: {
    unit: "m",
    unitFor: thicknessUnit,
    description: "Thickness of the lowest dz_avg in the unit of h",
    available: (_, has) => has.dz_avg,
  },
  dz_from_h: { levels: "layer", unit: "m", description: "Layer thickness as a height", standardName: "cell_thickness" },
  h_from_dz: {
    levels: "layer",
    unit: "m",
    unitFor: thicknessUnit,
    description: "dz in the unit of h",
    available: (_, has) => has.dz,
  },
} as const satisfies Record<string, OutputSpec<Options, HeightsInput>>;

export type HeightsOutput = keyof typeof heightsOutputs;

/** Whether any output is wanted that is computed from h. */
export function wantsLayers(wants: Readonly<Record<HeightsOutput, boolean>>): boolean {
  return Object.entries(wants).some(([name, wanted]) => wanted && name !== "h_from_dz");
}
