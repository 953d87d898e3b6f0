// Options of the kernels that need no grid.

import { mustBePositive, mustNotBeNegative } from "../columns/options.js";
import { verticalOptions } from "../grid/ocean-options.js";
import type { OptionSpec, OptionSpecs } from "../kernel/options.js";

export interface NeutralWindOptions {
  G_EARTH: number;
  VISCOSITY_AIR: number;
  VON_KARMAN_WAVES: number;
  CHARNOCK_MIN: number;
  CHARNOCK_SLOPE_U10: number;
  CHARNOCK_0_WIND_INTERCEPT: number;
}

export interface WaterFrictionOptions {
  RHO_0: number;
  RHO_SFC_WAVES: number;
}

export interface WindSeaOptions extends NeutralWindOptions, WaterFrictionOptions {
  RHO_AIR: number;
  WAVE_HEIGHT_SCALE_FACTOR: number;
  LA_DEPTH_RATIO: number;
}

const gravity = verticalOptions.G_EARTH as OptionSpec<number>;
const meanDensity = verticalOptions.RHO_0 as OptionSpec<number>;

export const neutralWindOptions: OptionSpecs<NeutralWindOptions> = {
  G_EARTH: gravity,
  VISCOSITY_AIR: {
    type: "real",
    default: 1e-6,
    unit: "m2 s-1",
    description: "The kinematic viscosity in the smooth-flow roughness. That of real air is about 1.5e-5.",
    refuse: mustNotBeNegative,
  },
  VON_KARMAN_WAVES: {
    type: "real",
    default: 0.4,
    description: "Von Karman's constant in the wind profile.",
    refuse: mustBePositive,
  },
  CHARNOCK_MIN: { type: "real", default: 0.028, description: "Despite its name, the largest Charnock coefficient." },
  CHARNOCK_SLOPE_U10: {
    type: "real",
    default: 0.0017,
    unit: "s m-1",
    description: "How fast the Charnock coefficient grows with the wind.",
  },
  CHARNOCK_0_WIND_INTERCEPT: { type: "real", default: -0.005, description: "The Charnock coefficient in a calm." },
};

export const waterFrictionOptions: OptionSpecs<WaterFrictionOptions> = {
  RHO_0: meanDensity,
  RHO_SFC_WAVES: {
    type: "real",
    default: 1035,
    defaultFor: (options) => options.RHO_0,
    unit: "kg m-3",
    description: "The density of the water that the wind acts on; by default RHO_0.",
    refuse: mustBePositive,
  },
};

export const windSeaOptions: OptionSpecs<WindSeaOptions> = {
  ...neutralWindOptions,
  ...waterFrictionOptions,
  RHO_AIR: {
    type: "real",
    default: 1.225,
    unit: "kg m-3",
    description: "The density of air, which turns the water's friction velocity into the air's.",
    refuse: mustBePositive,
  },
  WAVE_HEIGHT_SCALE_FACTOR: {
    type: "real",
    default: 0.0246,
    unit: "s2 m-1",
    description: "Significant wave height over the square of the 10 m wind.",
    refuse: mustBePositive,
  },
  LA_DEPTH_RATIO: {
    type: "real",
    default: 0.04,
    description: "The share of the boundary layer over which the drift is averaged for the Langmuir number.",
    refuse: mustNotBeNegative,
  },
};

/** The dates that choose among MOM6's older forms of the wave formulas. */
export interface AnswerDateOptions {
  BOUSSINESQ: boolean;
  DEFAULT_ANSWER_DATE: number;
  WAVE_INTERFACE_ANSWER_DATE: number;
}

export const answerDateOptions: OptionSpecs<AnswerDateOptions> = {
  BOUSSINESQ: verticalOptions.BOUSSINESQ as OptionSpec<boolean>,
  DEFAULT_ANSWER_DATE: { type: "int", default: 99991231, description: "The default of MOM6's answer dates." },
  WAVE_INTERFACE_ANSWER_DATE: {
    type: "int",
    default: 99991231,
    defaultFor: (options) => options.DEFAULT_ANSWER_DATE,
    description:
      "Before 20230101 it selects MOM6's older drift of bands in thin layers, and before 20230102 its older LF17, " +
      "in a Boussinesq run only; by default DEFAULT_ANSWER_DATE.",
  },
};

function answersBefore(options: AnswerDateOptions, date: number): boolean {
  return options.BOUSSINESQ && options.WAVE_INTERFACE_ANSWER_DATE < date;
}

/** Whether the drift of bands in a thin layer is that at its middle rather than its mean. */
export const hasOlderBands = (options: AnswerDateOptions): boolean => answersBefore(options, 20230101);

/** Whether LF17 has the paper's coefficients, with which it grows without bound in a thin surface layer. */
export const hasOlderWindSea = (options: AnswerDateOptions): boolean => answersBefore(options, 20230102);
