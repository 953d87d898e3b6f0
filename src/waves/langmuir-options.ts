import { mustNotBeNegative, readOnlyIf } from "../columns/options.js";
import type { OptionSpecs } from "../kernel/options.js";
import { hasProfile, usesMethod, type WaveOptions, waveOptions } from "./options.js";
import { type WindSeaOptions, windSeaOptions } from "./wind-options.js";

export interface LangmuirOptions extends WaveOptions, WindSeaOptions {
  LA_DEPTH_MIN: number;
  MIN_LANGMUIR: number;
  LANGMUIR_STOKES_BACKGROUND: number;
  LA_MISALIGNMENT: boolean;
  LA_MISALIGNMENT_BUG: boolean;
}

const { G_EARTH: _gravity, RHO_0: _density, LA_DEPTH_RATIO, ...windSeaOnly } = windSeaOptions;
type WindSeaOnly = Pick<WindSeaOptions, keyof typeof windSeaOnly>;

export const langmuirOptions: OptionSpecs<LangmuirOptions> = {
  ...waveOptions,
  ...readOnlyIf<WindSeaOnly, LangmuirOptions>(windSeaOnly as OptionSpecs<WindSeaOnly>, usesMethod("LF17")),
  LA_DEPTH_RATIO,
  LA_DEPTH_MIN: {
    type: "real",
    default: 0.1,
    unit: "m",
    description: "The least depth over which the drift is averaged. LF17 ignores it.",
    read: hasProfile,
    refuse: mustNotBeNegative,
  },
  MIN_LANGMUIR: {
    type: "real",
    default: 0.05,
    description: "The least Langmuir number. LF17 ignores it.",
    read: hasProfile,
  },
  LANGMUIR_STOKES_BACKGROUND: {
    type: "real",
    default: 1e-10,
    unit: "m s-1",
    description: "Added to the drift, so that the Langmuir number is finite where there are no waves.",
    read: hasProfile,
    refuse: mustNotBeNegative,
  },
  LA_MISALIGNMENT: {
    type: "logical",
    default: false,
    description: "Whether La_SL counts only the drift along the shear of the current.",
    read: (options) => options.USE_WAVES || !options.USE_LA_LI2016,
    refuse: (value, options) =>
      value && options.WAVE_METHOD === "LF17"
        ? "LF17 gives the waves no direction, and MOM6's answer is undefined. Set it to False."
        : undefined,
  },
  LA_MISALIGNMENT_BUG: {
    type: "logical",
    default: false,
    description: "Whether the shear is always that between the top two layers, as in older versions of MOM6.",
    read: (options) => options.LA_MISALIGNMENT,
  },
};
