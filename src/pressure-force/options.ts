import type { OpenBoundaryOptions } from "../grid/ocean-boundaries.js";
import { surfacePressureOptions } from "../grid/ocean-options.js";
import {
  type IntegralOptions,
  integralOptions,
  type ProfileShape,
  profileOf,
  unsupportedIntegralOptions,
} from "../integrals/options.js";
import type { OptionSpec, OptionSpecs, OptionValue, UnsupportedOption } from "../kernel/options.js";
import { boundaryOptions } from "./open-boundaries.js";
import { type TideOptions, tideOptions } from "./tides.js";

export interface EdgeDateOptions {
  DEFAULT_ANSWER_DATE: number;
  REMAPPING_ANSWER_DATE: number;
}

/** The MOM6 parameters of the finite-volume pressure force. */
export interface PressureForceOptions extends IntegralOptions, TideOptions, OpenBoundaryOptions, EdgeDateOptions {
  ICE_SHELF: boolean;
  CORRECTION_INTXPA: boolean;
  RESET_INTXPA_INTEGRAL: boolean;
  RESET_INTXPA_INTEGRAL_FLATTEST: boolean;
  GFS: number;
  USE_PSURF_IN_EOS: boolean;
  BOUNDARY_EXTRAPOLATION_PRESSURE: boolean;
  TIDES_ANSWER_DATE: number;
  BOUSSINESQ_SAL_TIDES: boolean;
  SSH_IN_EOS_PRESSURE_FOR_PGF: boolean;
}

const LATEST_DATE = 99991231;
/** MOM6's edge values took their present form on this date. */
const PRESENT_EDGE_VALUES = 20190101;
/** From this date on, MOM6 applies tides after the layer integrals. */
const TIDES_AFTER_INTEGRALS = 20250201;

const hasProfiles = (options: PressureForceOptions): boolean => profileOf(options) !== "constant";

/** Whether the tide moves the interfaces before the layers are integrated, as in older versions of MOM6. */
export function tideMovesLayers(options: PressureForceOptions): boolean {
  return options.BOUSSINESQ && options.TIDES && options.TIDES_ANSWER_DATE < TIDES_AFTER_INTEGRALS;
}

/** How much of gravity is taken off the free surface's force: 0 unless GFS is below G_EARTH, and then down to -1. */
export function surfaceGravityChange({ GFS, G_EARTH }: PressureForceOptions): number {
  return Math.min(GFS / G_EARTH - 1, 0);
}

/** The density whose weight turns sea level into the pressure anomaly at the surface, when Boussinesq [kg m-3]. */
export function surfaceDensity(options: PressureForceOptions): number {
  return options.RHO_PGF_REF_BUG ? options.RHO_0 : options.RHO_PGF_REF;
}

const refuseWithOldTides = (value: boolean, options: PressureForceOptions): string | undefined =>
  value && tideMovesLayers(options) ? `it needs a TIDES_ANSWER_DATE of ${TIDES_AFTER_INTEGRALS} or later.` : undefined;

export const extrapolationOption: OptionSpec<boolean> = {
  type: "logical",
  default: true,
  description: "Whether the top and bottom layers get profiles too, rather than constant water.",
};

export function edgeDateOptions<Options extends EdgeDateOptions>(
  shapeOf: (options: Options) => ProfileShape,
  readsDefault: (options: Options) => boolean,
): Record<keyof EdgeDateOptions, OptionSpec<number, Options>> {
  return {
    DEFAULT_ANSWER_DATE: {
      type: "int",
      default: LATEST_DATE,
      description: "The default of the other answer dates, as YYYYMMDD.",
      read: readsDefault,
    },
    REMAPPING_ANSWER_DATE: {
      type: "int",
      default: LATEST_DATE,
      defaultFor: (options) => options.DEFAULT_ANSWER_DATE,
      description: "The version of MOM6's parabolic edge values, as YYYYMMDD; by default DEFAULT_ANSWER_DATE.",
      read: (options) => shapeOf(options) === "parabolic",
      refuse: (value) =>
        value < PRESENT_EDGE_VALUES
          ? `the older parabolic edge values are not implemented. Set it to ${PRESENT_EDGE_VALUES} or later.`
          : undefined,
    },
  };
}

const withEos = (options: PressureForceOptions): boolean => options.USE_EOS;

// Here the threshold serves the reset too, and so must be read after it.
const { RESET_INTXPA_H_NONVANISHED: vanishedOption, ...otherIntegralOptions } = integralOptions;

export const pressureForceOptions: OptionSpecs<PressureForceOptions> = {
  ...otherIntegralOptions,
  ICE_SHELF: {
    type: "logical",
    default: false,
    description: "Whether the model has an ice shelf, whose weight must then be given as p_surf.",
  },
  CORRECTION_INTXPA: {
    type: "logical",
    default: false,
    description: "Whether the pressure along a loaded, sloping surface is that of water at rest, not a straight line.",
    read: withEos,
  },
  RESET_INTXPA_INTEGRAL: {
    type: "logical",
    default: false,
    description: "Whether that is done at the first interface in open water on both sides of a face instead.",
    read: withEos,
  },
  RESET_INTXPA_INTEGRAL_FLATTEST: {
    type: "logical",
    default: false,
    description: "Whether a face with no such interface takes its flattest one, rather than the surface.",
    read: (options) => options.RESET_INTXPA_INTEGRAL,
  },
  RESET_INTXPA_H_NONVANISHED: {
    ...vanishedOption,
    description: "The thickness up to which RESET_INTXPA_INTEGRAL and mass weighting count a layer as vanished.",
    read: (options) => options.RESET_INTXPA_INTEGRAL || options.MASS_WEIGHT_IN_PGF_VANISHED_ONLY,
  },
  GFS: {
    type: "real",
    default: 9.8,
    defaultFor: (options) => options.G_EARTH,
    unit: "m s-2",
    description: "The reduced gravity of the free surface; by default G_EARTH.",
  },
  USE_PSURF_IN_EOS: {
    ...surfacePressureOptions.USE_PSURF_IN_EOS,
    description: "Whether p_surf compresses the water in the output e. The force always counts it.",
    read: (options) => options.USE_EOS && !options.BOUSSINESQ,
  },
  BOUNDARY_EXTRAPOLATION_PRESSURE: { ...extrapolationOption, read: hasProfiles },
  ...tideOptions,
  ...edgeDateOptions<PressureForceOptions>(
    profileOf,
    (options) => options.BOUSSINESQ && (options.TIDES || hasProfiles(options)),
  ),
  TIDES_ANSWER_DATE: {
    type: "int",
    default: LATEST_DATE,
    defaultFor: (options) => options.DEFAULT_ANSWER_DATE,
    description:
      `Before ${TIDES_AFTER_INTEGRALS}, the tide moves the layers before they are integrated rather than after; ` +
      "by default DEFAULT_ANSWER_DATE.",
    read: (options) => options.BOUSSINESQ && options.TIDES,
  },
  BOUSSINESQ_SAL_TIDES: {
    type: "logical",
    default: false,
    description: "Whether tides, self-attraction and loading add the same force to every layer, moving no interface.",
    read: (options) => options.BOUSSINESQ && (options.TIDES || options.CALCULATE_SAL),
    refuse: refuseWithOldTides,
  },
  SSH_IN_EOS_PRESSURE_FOR_PGF: {
    type: "logical",
    default: false,
    description: "Whether the pressure in the Boussinesq integrals starts from p_surf at the surface, not 0 at z = 0.",
    read: (options) => options.BOUSSINESQ && options.USE_EOS,
    refuse: refuseWithOldTides,
  },
  ...boundaryOptions,
};

type Unsupported = UnsupportedOption<PressureForceOptions>;

/** A switch that changes the answer when it is on and `matters`. */
function lacking(name: string, description: string, matters: (options: PressureForceOptions) => boolean): Unsupported {
  const differs = (value: OptionValue, options: PressureForceOptions): boolean => value === true && matters(options);
  return { name, type: "logical", supported: false, differs, changes: "answer", description };
}

export function oldLinearEdges<Options>(shapeOf: (options: Options) => ProfileShape): UnsupportedOption<Options>[] {
  return ["DEFAULT_ANSWER_DATE", "REMAPPING_ANSWER_DATE"].map((name) => ({
    name,
    type: "int",
    supported: LATEST_DATE,
    differs: (value, options) => Number(value) < PRESENT_EDGE_VALUES && shapeOf(options) === "linear",
    changes: "rounding",
    description: "an older guard against dividing by an empty layer",
  }));
}

const withTides = (options: PressureForceOptions): boolean => options.TIDES;
const withLoading = (options: PressureForceOptions): boolean => options.CALCULATE_SAL;
const withScalarLoading = (options: PressureForceOptions): boolean => options.SAL_SCALAR_VALUE !== 0;

export const unsupportedPressureForceOptions: readonly Unsupported[] = [
  ...unsupportedIntegralOptions,
  {
    name: "ANALYTIC_FV_PGF",
    type: "logical",
    supported: true,
    changes: "answer",
    description: "the Montgomery-potential form of the force",
  },
  {
    name: "PGF_STANLEY_T2_DET_COEFF",
    type: "real",
    supported: -1,
    differs: (value, options) => Number(value) >= 0 && profileOf(options) !== "constant",
    changes: "answer",
    description: "the subgrid variance as MOM6 found it before USE_STANLEY_PGF",
  },
  lacking(
    "READ_MEAN_SEA_LEVEL",
    "a resting sea surface that is not level",
    (options) => (options.BOUSSINESQ && options.USE_EOS) || withLoading(options),
  ),
  lacking("SAL_USE_BPA", "self-attraction and loading from bottom pressure", withScalarLoading),
  // MOM6 takes the scalar when both are on. A scalar of zero is no sign that the run meant it to.
  lacking(
    "SAL_HARMONICS",
    "self-attraction and loading by spherical harmonics",
    (options) => withLoading(options) && !withScalarLoading(options),
  ),
  lacking("TIDAL_SAL_FROM_FILE", "self-attraction and loading read from files", withTides),
  lacking("USE_PREVIOUS_TIDES", "the tides of an earlier run", (options) => withTides(options) || withLoading(options)),
  ...oldLinearEdges<PressureForceOptions>(profileOf),
];
