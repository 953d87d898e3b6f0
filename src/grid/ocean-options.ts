// MOM6 options that several kernels share. Spread the tables that a kernel needs into its own, in this order.
import type { OptionSpecs, UnsupportedOption } from "../kernel/options.js";

export interface VerticalOptions {
  G_EARTH: number;
  RHO_0: number;
  BOUSSINESQ: boolean;
  SEMI_BOUSSINESQ: boolean;
  RHO_KV_CONVERT: number;
  ANGSTROM: number;
}

const positive = (value: number): string | undefined => (value > 0 ? undefined : "it must be above zero.");

export const verticalOptions: OptionSpecs<VerticalOptions> = {
  G_EARTH: { type: "real", default: 9.8, unit: "m s-2", description: "The acceleration of gravity.", refuse: positive },
  RHO_0: {
    type: "real",
    default: 1035,
    unit: "kg m-3",
    description: "The Boussinesq density, which is also the reference for anomalies.",
    refuse: positive,
  },
  BOUSSINESQ: {
    type: "logical",
    default: true,
    description: "Whether thicknesses are heights in m. Otherwise they are masses in kg m-2.",
  },
  SEMI_BOUSSINESQ: {
    type: "logical",
    default: true,
    description: "Whether a non-Boussinesq run still turns some masses into heights with RHO_0.",
    read: (options) => !options.BOUSSINESQ,
  },
  RHO_KV_CONVERT: {
    type: "real",
    default: 1035,
    defaultFor: (options) => options.RHO_0,
    unit: "kg m-3",
    description: "The density that turns parameters given in m into masses in a non-Boussinesq run; by default RHO_0.",
    read: (options) => !options.BOUSSINESQ,
    refuse: positive,
  },
  ANGSTROM: {
    type: "real",
    default: 1e-10,
    unit: "m",
    description: "The thickness of an empty layer.",
    refuse: (value) => (value >= 0 ? undefined : "it must not be negative."),
  },
};

/** For the `unsupported` list of every kernel that reads `h`. */
export const unsupportedThicknessUnits: readonly UnsupportedOption<VerticalOptions>[] = [
  {
    name: "H_TO_M",
    type: "real",
    supported: 1,
    differs: (value, options) => options.BOUSSINESQ && value !== 1,
    changes: "answer",
    description: "thicknesses in a unit other than m",
  },
  {
    name: "H_TO_KG_M2",
    type: "real",
    supported: 1,
    differs: (value, options) => !options.BOUSSINESQ && value !== 1,
    changes: "answer",
    description: "thicknesses in a unit other than kg m-2",
  },
];

/** Whether masses become heights by the water's own specific volume everywhere, and never by RHO_0. */
export function isFullyNonBoussinesq(options: Pick<VerticalOptions, "BOUSSINESQ" | "SEMI_BOUSSINESQ">): boolean {
  return !options.BOUSSINESQ && !options.SEMI_BOUSSINESQ;
}

/** The unit of `h`. */
export function thicknessUnit(options: Pick<VerticalOptions, "BOUSSINESQ">): string {
  return options.BOUSSINESQ ? "m" : "kg m-2";
}

/** What a parameter given in m is multiplied by to be in the unit of `h`: MOM6's m_to_H [1 or kg m-3]. */
export function thicknessPerMetre(options: VerticalOptions): number {
  return options.BOUSSINESQ ? 1 : options.RHO_KV_CONVERT;
}

/** A thickness lost in rounding, added to divisors: MOM6's H_subroundoff, in the unit of `h`. */
export function negligibleThickness(options: VerticalOptions): number {
  return 1e-20 * Math.max(options.ANGSTROM, 1e-17) * thicknessPerMetre(options);
}

export interface ThermodynamicOptions {
  ENABLE_THERMODYNAMICS: boolean;
  USE_EOS: boolean;
}

const thermodynamicOptions: OptionSpecs<ThermodynamicOptions> = {
  ENABLE_THERMODYNAMICS: {
    type: "logical",
    default: true,
    description: "Whether the state has temperature and salinity.",
  },
  USE_EOS: {
    type: "logical",
    default: true,
    defaultFor: (options) => options.ENABLE_THERMODYNAMICS,
    description: "Whether density comes from an equation of state rather than Rlay; by default ENABLE_THERMODYNAMICS.",
    refuse: (value, options) =>
      value && !options.ENABLE_THERMODYNAMICS ? "it needs ENABLE_THERMODYNAMICS = True." : undefined,
  },
};

export interface SurfacePressureOptions extends ThermodynamicOptions {
  USE_PSURF_IN_EOS: boolean;
}

/** Includes `thermodynamicOptions`. */
export const surfacePressureOptions: OptionSpecs<SurfacePressureOptions> = {
  ...thermodynamicOptions,
  USE_PSURF_IN_EOS: {
    type: "logical",
    default: true,
    description: "Whether the pressure given to the equation of state includes p_surf.",
    read: (options) => options.ENABLE_THERMODYNAMICS,
  },
};

export interface LayeringOptions extends ThermodynamicOptions {
  USE_REGRIDDING: boolean;
  BULKMIXEDLAYER: boolean;
  NKML: number;
  NKBL: number;
  P_REF: number;
}

/** Includes `thermodynamicOptions`. */
export const layeringOptions: OptionSpecs<LayeringOptions> = {
  ...thermodynamicOptions,
  USE_REGRIDDING: {
    type: "logical",
    default: false,
    description: "Whether the layers follow a general vertical coordinate (ALE) rather than isopycnals.",
  },
  BULKMIXEDLAYER: {
    type: "logical",
    default: true,
    defaultFor: (options) => options.ENABLE_THERMODYNAMICS && !options.USE_REGRIDDING,
    description:
      "Whether the top NKML + NKBL layers are mixed and buffer layers of varying density; " +
      "by default true with thermodynamics and without regridding.",
    refuse: (value, options) => {
      if (value && options.USE_REGRIDDING) return "it cannot be combined with USE_REGRIDDING = True.";
      return value && !options.USE_EOS ? "it needs USE_EOS = True. Set BULKMIXEDLAYER = False." : undefined;
    },
  },
  NKML: {
    type: "int",
    default: 2,
    description: "The number of layers in the bulk mixed layer.",
    read: (options) => options.BULKMIXEDLAYER,
    refuse: positive,
  },
  NKBL: {
    type: "int",
    default: 2,
    description: "The number of buffer layers under the bulk mixed layer.",
    read: (options) => options.BULKMIXEDLAYER,
    refuse: (value) => (value >= 0 ? undefined : "it must not be negative."),
  },
  P_REF: {
    type: "real",
    default: 2e7,
    unit: "Pa",
    description: "The pressure at which potential density is compared with Rlay.",
    read: (options) => options.USE_EOS,
  },
};

/** How many layers at the top are mixed or buffer layers: MOM6's nk_rho_varies. */
export function mixedAndBufferLayers(options: LayeringOptions): number {
  return options.BULKMIXEDLAYER ? options.NKML + options.NKBL : 0;
}
