import { surfacePressureOptions } from "../grid/ocean-options.js";
import { type IntegralOptions, integralOptions, profileOf, unsupportedIntegralOptions } from "../integrals/options.js";
import type { OptionSpecs, OptionValue, UnsupportedOption } from "../kernel/options.js";
import { type TideOptions, tideOptions } from "./tides.js";

/** The MOM6 parameters of the finite-volume pressure force. */
export interface PressureForceOptions extends IntegralOptions, TideOptions {
  GFS: number;
  USE_PSURF_IN_EOS: boolean;
  BOUNDARY_EXTRAPOLATION_PRESSURE: boolean;
  DEFAULT_ANSWER_DATE: number;
  REMAPPING_ANSWER_DATE: number;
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

export const pressureForceOptions: OptionSpecs<PressureForceOptions> = {
  ...integralOptions,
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
  BOUNDARY_EXTRAPOLATION_PRESSURE: {
    type: "logical",
    default: true,
    description: "Whether the top and bottom layers get profiles too, rather than constant water.",
    read: hasProfiles,
  },
  ...tideOptions,
  DEFAULT_ANSWER_DATE: {
    type: "int",
    default: LATEST_DATE,
    description: "The default of the other answer dates, as YYYYMMDD.",
    read: (options) => options.BOUSSINESQ && (options.TIDES || hasProfiles(options)),
  },
  REMAPPING_ANSWER_DATE: {
    type: "int",
    default: LATEST_DATE,
    defaultFor: (options) => options.DEFAULT_ANSWER_DATE,
    description: "The version of MOM6's parabolic edge values, as YYYYMMDD; by default DEFAULT_ANSWER_DATE.",
    read: (options) => profileOf(options) === "parabolic",
    refuse: (value) =>
      value < PRESENT_EDGE_VALUES
        ? `the older parabolic edge values are not implemented. Set it to ${PRESENT_EDGE_VALUES} or later.`
        : undefined,
  },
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
};

type Unsupported = UnsupportedOption<PressureForceOptions>;

/** A switch that changes the answer when it is on and `matters`. */
function lacking(name: string, description: string, matters: (options: PressureForceOptions) => boolean): Unsupported {
  const differs = (value: OptionValue, options: PressureForceOptions): boolean => value === true && matters(options);
  return { name, type: "logical", supported: false, differs, changes: "answer", description };
}

function oldEdgeValues(name: string): Unsupported {
  return {
    name,
    type: "int",
    supported: LATEST_DATE,
    differs: (value, options) => Number(value) < PRESENT_EDGE_VALUES && profileOf(options) === "linear",
    changes: "rounding",
    description: "an older guard against dividing by an empty layer",
  };
}

const withEos = (options: PressureForceOptions): boolean => options.USE_EOS;
const withTides = (options: PressureForceOptions): boolean => options.TIDES;
const withLoading = (options: PressureForceOptions): boolean => options.CALCULATE_SAL;

export const unsupportedPressureForceOptions: readonly Unsupported[] = [
  ...unsupportedIntegralOptions,
  {
    name: "ANALYTIC_FV_PGF",
    type: "logical",
    supported: true,
    changes: "answer",
    description: "the Montgomery-potential form of the force",
  },
  lacking("CORRECTION_INTXPA", "a curved pressure along the underside of an ice shelf", withEos),
  lacking("RESET_INTXPA_INTEGRAL", "face integrals that restart from an interior interface", withEos),
  lacking("SAL_USE_BPA", "self-attraction and loading from bottom pressure", withLoading),
  lacking("SAL_HARMONICS", "self-attraction and loading by spherical harmonics", withLoading),
  lacking("TIDAL_SAL_FROM_FILE", "self-attraction and loading read from files", withTides),
  lacking("USE_PREVIOUS_TIDES", "the tides of an earlier run", (options) => withTides(options) || withLoading(options)),
  lacking("TIDE_USE_EQ_PHASE", "astronomical tidal phases", withTides),
  lacking("TIDE_ADD_NODAL", "the 18.6-year nodal cycle", withTides),
  ...["DEFAULT_ANSWER_DATE", "REMAPPING_ANSWER_DATE"].map(oldEdgeValues),
];
