// MOM6's options for the wave kernels that work on a grid.

import {
  type ColumnOptions,
  heightOptions,
  mustBePositive,
  mustNotBeNegative,
  readOnlyIf,
} from "../columns/options.js";
import type { OptionSpec, OptionSpecs } from "../kernel/options.js";
import { type AnswerDateOptions, answerDateOptions, hasOlderBands } from "./wind-options.js";

export type WaveMethod = "TEST_PROFILE" | "SURFACE_BANDS" | "DHH85" | "LF17" | "EFACTOR";
export type BandSource = "INPUT" | "COUPLER" | "DATAOVERRIDE";

export interface MethodOptions {
  USE_WAVES: boolean;
  USE_LA_LI2016: boolean;
  WAVE_METHOD: WaveMethod;
}

interface TestProfileOptions {
  TP_STKX_SURF: number;
  TP_STKY_SURF: number;
  TP_WVL: number;
}

interface BandOptions {
  SURFBAND_SOURCE: BandSource;
  SURFBAND_NB: number;
  STK_BAND_COUPLER: number;
  SURFBAND_WAVENUMBERS: readonly number[];
  SURFBAND_STOKES_X: readonly number[];
  SURFBAND_STOKES_Y: readonly number[];
  SURFBAND_OVERRIDE_LAND_SPEED: number;
}

interface SpectrumOptions {
  DHH85_AGE_FP: boolean;
  DHH85_AGE: number;
  DHH85_WIND: number;
  DHH85_MIN_WAVE_FREQ: number;
  DHH85_MAX_WAVE_FREQ: number;
  STATIC_DHH85: boolean;
}

/** The options that say what the waves are. */
export type WaveOptions = ColumnOptions &
  MethodOptions &
  TestProfileOptions &
  BandOptions &
  SpectrumOptions &
  AnswerDateOptions & { SURFBAND_MIN_THICK_AVG: number };

export const methodOptions: OptionSpecs<MethodOptions> = {
  USE_WAVES: {
    type: "logical",
    default: false,
    description: "Whether WAVE_METHOD holds even with USE_LA_LI2016. Waves are computed either way.",
  },
  USE_LA_LI2016: { type: "logical", default: false, description: "Whether the method is LF17, unless USE_WAVES." },
  WAVE_METHOD: {
    type: "string",
    default: "LF17",
    choices: ["TEST_PROFILE", "SURFACE_BANDS", "DHH85", "LF17", "EFACTOR"],
    description: "Where the Stokes drift comes from: TEST_PROFILE, SURFACE_BANDS, DHH85, LF17 or EFACTOR.",
    read: (options) => options.USE_WAVES || !options.USE_LA_LI2016,
    required: () => true,
  },
};

const testProfileOptions: OptionSpecs<TestProfileOptions> = {
  TP_STKX_SURF: { type: "real", default: 0.1, unit: "m s-1", description: "The test wave's surface drift along x." },
  TP_STKY_SURF: { type: "real", default: 0, unit: "m s-1", description: "The test wave's surface drift along y." },
  TP_WVL: { type: "real", default: 50, unit: "m", description: "The test wave's length.", refuse: mustBePositive },
};

const fromParameters = (options: BandOptions): boolean => options.SURFBAND_SOURCE === "INPUT";

/** A list with one value for each band. */
function bandList(each: number, unit: string, description: string): OptionSpec<readonly number[], BandOptions> {
  const countName = (options: BandOptions) => (fromParameters(options) ? "SURFBAND_NB" : "STK_BAND_COUPLER");
  return {
    type: "reals",
    default: [each],
    defaultFor: (options) => new Array(options[countName(options)]).fill(each),
    unit,
    description,
    read: fromParameters,
    refuse(values, options) {
      const name = countName(options);
      if (values.length === options[name]) return undefined;
      return `it has ${values.length} values, but ${name} is ${options[name]}. Give one value for each band.`;
    },
  };
}

const wavenumberList = bandList(0.12566, "rad m-1", "The wavenumber of each band, unless a field gives it.");
/** Far more than any wave model has. */
const MOST_BANDS = 10_000;

const bandOptions: OptionSpecs<BandOptions> = {
  SURFBAND_SOURCE: {
    type: "string",
    default: "INPUT",
    choices: ["INPUT", "COUPLER", "DATAOVERRIDE"],
    description: "Where the bands come from: INPUT for these options, COUPLER or DATAOVERRIDE for fields.",
    required: () => true,
  },
  SURFBAND_NB: {
    type: "int",
    default: 1,
    range: [1, MOST_BANDS],
    description: "The number of bands in the lists.",
    read: fromParameters,
  },
  STK_BAND_COUPLER: {
    type: "int",
    default: 1,
    range: [1, MOST_BANDS],
    description: "The number of bands in the fields.",
    read: (options) => options.SURFBAND_SOURCE === "COUPLER",
  },
  SURFBAND_WAVENUMBERS: {
    ...wavenumberList,
    read: (options) => options.SURFBAND_SOURCE !== "DATAOVERRIDE",
    refuse: (values, options) =>
      values.some((value) => value < 0) ? "a wavenumber cannot be negative." : wavenumberList.refuse?.(values, options),
  },
  SURFBAND_STOKES_X: bandList(0.15, "m s-1", "The surface drift of each band along x."),
  SURFBAND_STOKES_Y: bandList(0, "m s-1", "The surface drift of each band along y."),
  SURFBAND_OVERRIDE_LAND_SPEED: {
    type: "real",
    default: 10,
    unit: "m s-1",
    description: "A band with a component faster than this, or missing, is taken as zero in that cell.",
    read: (options) => options.SURFBAND_SOURCE === "DATAOVERRIDE",
  },
};

const spectrumOptions: OptionSpecs<SpectrumOptions> = {
  DHH85_AGE_FP: { type: "logical", default: false, description: "Whether the wave age sets the spectrum's peak." },
  DHH85_AGE: { type: "real", default: 1.2, description: "The wave age of the spectrum.", refuse: mustBePositive },
  DHH85_WIND: {
    type: "real",
    default: 10,
    unit: "m s-1",
    description: "The wind that raises the spectrum, the same everywhere.",
    refuse: mustNotBeNegative,
  },
  DHH85_MIN_WAVE_FREQ: {
    type: "real",
    default: 0.1,
    unit: "rad s-1",
    description: "The lowest frequency of the spectrum.",
    refuse: mustNotBeNegative,
  },
  DHH85_MAX_WAVE_FREQ: {
    type: "real",
    default: 10,
    unit: "rad s-1",
    description: "The highest frequency of the spectrum.",
    refuse: (value, options) =>
      value > options.DHH85_MIN_WAVE_FREQ ? undefined : "it must exceed DHH85_MIN_WAVE_FREQ.",
  },
  STATIC_DHH85: {
    type: "logical",
    default: false,
    description:
      "Whether MOM6 keeps the drift of its first step. Here each state has its own, and this gives a warning.",
  },
};

export const usesMethod =
  (method: WaveMethod) =>
  (options: MethodOptions): boolean =>
    options.WAVE_METHOD === method;

export const waveOptions: OptionSpecs<WaveOptions> = {
  ...heightOptions,
  ...methodOptions,
  ...readOnlyIf<TestProfileOptions, WaveOptions>(testProfileOptions, usesMethod("TEST_PROFILE")),
  ...readOnlyIf<BandOptions, WaveOptions>(bandOptions, usesMethod("SURFACE_BANDS")),
  ...readOnlyIf<SpectrumOptions, WaveOptions>(spectrumOptions, usesMethod("DHH85")),
  ...answerDateOptions,
  SURFBAND_MIN_THICK_AVG: {
    type: "real",
    default: 0.1,
    unit: "m",
    description:
      "With the older formulas, a layer no higher than this has the drift at its middle rather than its mean.",
    read: (options) => options.WAVE_METHOD === "SURFACE_BANDS" && hasOlderBands(options),
  },
};

/** Whether the method gives a drift in each layer. LF17 and EFACTOR do not. */
export function hasProfile({ WAVE_METHOD }: MethodOptions): boolean {
  return WAVE_METHOD !== "LF17" && WAVE_METHOD !== "EFACTOR";
}

/** A PASSIVE_STOKES switch: with it MOM6 still computes a term, but does not let it act on the flow. */
export function passiveOption<Options>(use: string, read: (options: Options) => boolean): OptionSpec<boolean, Options> {
  return {
    type: "logical",
    default: false,
    description: `Unless it is set, MOM6 ${use}. No output depends on it.`,
    read,
  };
}
