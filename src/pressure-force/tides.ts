// The equilibrium tide and scalar self-attraction and loading, with MOM6's constituents and constants.
import type { FloatArray } from "../grid/grid.js";
import type { OptionSpec, OptionSpecs } from "../kernel/options.js";

interface Constituent {
  /** Cycles around a circle of latitude: 2 semidiurnal, 1 diurnal, 0 long-period. */
  readonly species: 0 | 1 | 2;
  /** [rad s-1] */
  readonly frequency: number;
  /** [m] */
  readonly amplitude: number;
  /** 1 + k - h: what the yielding of the solid earth leaves of the potential [1]. */
  readonly love: number;
}

const CONSTITUENTS = {
  M2: { species: 2, frequency: 1.405189e-4, amplitude: 0.242334, love: 0.693 },
  S2: { species: 2, frequency: 1.454441e-4, amplitude: 0.112743, love: 0.693 },
  N2: { species: 2, frequency: 1.378797e-4, amplitude: 0.046397, love: 0.693 },
  K2: { species: 2, frequency: 1.4584234e-4, amplitude: 0.030684, love: 0.693 },
  K1: { species: 1, frequency: 7.292117e-5, amplitude: 0.141565, love: 0.736 },
  O1: { species: 1, frequency: 6.759774e-5, amplitude: 0.100661, love: 0.695 },
  P1: { species: 1, frequency: 7.252295e-5, amplitude: 0.046848, love: 0.706 },
  Q1: { species: 1, frequency: 6.495854e-5, amplitude: 0.019273, love: 0.695 },
  MF: { species: 0, frequency: 5.3234e-6, amplitude: 0.042041, love: 0.693 },
  MM: { species: 0, frequency: 2.6392e-6, amplitude: 0.022191, love: 0.693 },
} as const satisfies Record<string, Constituent>;

type Name = keyof typeof CONSTITUENTS;
const NAMES = Object.keys(CONSTITUENTS) as Name[];

type ConstituentOptions = Record<`TIDE_${Name}`, boolean> &
  Record<`TIDE_${Name}_${"FREQ" | "AMP" | "PHASE_T0"}`, number>;

export interface TideOptions extends ConstituentOptions {
  TIDES: boolean;
  CALCULATE_SAL: boolean;
  SAL_SCALAR_APPROX: boolean;
  SAL_SCALAR_VALUE: number;
}

function constituentOptions(name: Name): [string, OptionSpec<number | boolean, TideOptions>][] {
  const { frequency, amplitude } = CONSTITUENTS[name];
  const read = (options: TideOptions): boolean => options[`TIDE_${name}`];
  const real = (value: number, unit: string, what: string): OptionSpec<number, TideOptions> => ({
    type: "real",
    default: value,
    unit,
    description: `The ${name} tide's ${what}.`,
    read,
  });
  const description = `Whether the tide includes the ${name} constituent.`;
  return [
    [`TIDE_${name}`, { type: "logical", default: false, description, read: (options) => options.TIDES }],
    [`TIDE_${name}_FREQ`, real(frequency, "rad s-1", "frequency")],
    [`TIDE_${name}_AMP`, real(amplitude, "m", "amplitude")],
    [`TIDE_${name}_PHASE_T0`, real(0, "rad", "phase at time zero")],
  ];
}

export const tideOptions: OptionSpecs<TideOptions> = {
  TIDES: { type: "logical", default: false, description: "Whether the force includes that of the equilibrium tide." },
  ...(Object.fromEntries(NAMES.flatMap(constituentOptions)) as OptionSpecs<ConstituentOptions>),
  CALCULATE_SAL: {
    type: "logical",
    default: false,
    defaultFor: (options) => options.TIDES,
    description: "Whether the force includes self-attraction and loading; by default TIDES.",
  },
  SAL_SCALAR_APPROX: {
    type: "logical",
    default: false,
    defaultFor: (options) => options.TIDES,
    description: "Whether self-attraction and loading is a fixed share of sea level; by default TIDES.",
    read: (options) => options.CALCULATE_SAL,
  },
  SAL_SCALAR_VALUE: {
    type: "real",
    default: 0,
    unit: "m m-1",
    description: "The share of sea level by which self-attraction and loading raises the geoid.",
    read: (options) => options.CALCULATE_SAL && options.SAL_SCALAR_APPROX,
  },
};

/** The constituents that are switched on. */
export function constituentsOf(options: TideOptions): Name[] {
  return NAMES.filter((name) => options[`TIDE_${name}`]);
}

export type TideInputs = Readonly<Record<"geolon" | "geolat" | "time", FloatArray>>;

/** The height of the equilibrium tide in each column [m]. `time` holds the seconds since the tidal reference date. */
export function equilibriumTide(options: TideOptions, { geolon, geolat, time }: TideInputs): Float64Array {
  const heights = new Float64Array(geolon.length);
  if (!options.TIDES) return heights;
  // Constituents of one species share a pattern, so they add up to one complex amplitude.
  const real = [0, 0, 0];
  const imaginary = [0, 0, 0];
  for (const name of constituentsOf(options)) {
    const { species, love } = CONSTITUENTS[name];
    const phase = options[`TIDE_${name}_FREQ`] * time[0] + options[`TIDE_${name}_PHASE_T0`];
    real[species] += love * options[`TIDE_${name}_AMP`] * Math.cos(phase);
    imaginary[species] += love * options[`TIDE_${name}_AMP`] * Math.sin(phase);
  }
  for (let at = 0; at < heights.length; at++) {
    const x = (geolon[at] * Math.PI) / 180;
    const y = (geolat[at] * Math.PI) / 180;
    const longPeriod = (0.5 - 1.5 * Math.sin(y) ** 2) * real[0];
    const diurnal = Math.sin(2 * y) * (real[1] * Math.cos(x) - imaginary[1] * Math.sin(x));
    const semidiurnal = Math.cos(y) ** 2 * (real[2] * Math.cos(2 * x) - imaginary[2] * Math.sin(2 * x));
    heights[at] = longPeriod + diurnal + semidiurnal;
  }
  return heights;
}

/**
 * How far the tide and self-attraction and loading raise the geoid in each column [m]: MOM6's e_tidal.
 *
 * @param seaLevel Positive up [m]
 */
export function geoidShift(
  options: TideOptions,
  inputs: TideInputs & { readonly D: FloatArray },
  seaLevel: (at: number) => number,
): Float64Array {
  // Ground that stands above the resting sea surface is no load.
  const load = (at: number): number => seaLevel(at) - Math.max(-inputs.D[at], 0);
  return equilibriumTide(options, inputs).map((height, at) => height + options.SAL_SCALAR_VALUE * load(at));
}
