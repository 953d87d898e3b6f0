// The equilibrium tide, and scalar self-attraction and loading.
import type { FloatArray } from "../grid/grid.js";
import type { OptionSpec, OptionSpecs } from "../kernel/options.js";
import { CALENDARS, isDate, type Longitudes, longitudesOn, type ModelCalendar, type ModelDate } from "./astronomy.js";
import { CONSTITUENTS, equilibriumPhase, type ConstituentName as Name, nodalModulation } from "./constituents.js";

const NAMES = Object.keys(CONSTITUENTS) as Name[];

type ConstituentOptions = Record<`TIDE_${Name}`, boolean> &
  Record<`TIDE_${Name}_${"FREQ" | "AMP" | "PHASE_T0"}`, number>;

export interface TideOptions extends ConstituentOptions {
  TIDES: boolean;
  TIDE_USE_EQ_PHASE: boolean;
  TIDE_ADD_NODAL: boolean;
  CALENDAR: ModelCalendar;
  TIDE_REF_DATE: readonly number[];
  TIDE_NODAL_REF_DATE: readonly number[];
  CALCULATE_SAL: boolean;
  SAL_SCALAR_APPROX: boolean;
  SAL_SCALAR_VALUE: number;
}

const isUnset = (date: ModelDate): boolean => date.every((part) => part === 0);

function longitudesAt({ CALENDAR }: TideOptions, date: ModelDate): Longitudes {
  return longitudesOn(CALENDAR, isUnset(date) ? [1, 1, 1] : date);
}

const withTides = (options: TideOptions): boolean => options.TIDES;
const usesDates = (options: TideOptions): boolean => options.TIDE_USE_EQ_PHASE || options.TIDE_ADD_NODAL;

function dateOption(description: string, read: (options: TideOptions) => boolean): OptionSpec<ModelDate, TideOptions> {
  return {
    type: "ints",
    default: [0, 0, 0],
    description,
    read,
    refuse: (date, options) =>
      !usesDates(options) || isUnset(date) || (date.length === 3 && isDate(options.CALENDAR, date))
        ? undefined
        : `it must be a year, a month and a day in the ${options.CALENDAR} calendar.`,
  };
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
    [`TIDE_${name}`, { type: "logical", default: false, description, read: withTides }],
    [`TIDE_${name}_FREQ`, real(frequency, "rad s-1", "frequency")],
    [`TIDE_${name}_AMP`, real(amplitude, "m", "amplitude")],
    [
      `TIDE_${name}_PHASE_T0`,
      {
        ...real(0, "rad", "phase at time zero; by default astronomical with TIDE_USE_EQ_PHASE"),
        defaultFor: (options) =>
          options.TIDE_USE_EQ_PHASE ? equilibriumPhase(name, longitudesAt(options, options.TIDE_REF_DATE)) : 0,
      },
    ],
  ];
}

export const tideOptions: OptionSpecs<TideOptions> = {
  TIDES: { type: "logical", default: false, description: "Whether the force includes that of the equilibrium tide." },
  TIDE_USE_EQ_PHASE: {
    type: "logical",
    default: false,
    description: "Whether the phases at time zero are those of the moon and the sun on TIDE_REF_DATE.",
    read: withTides,
  },
  TIDE_ADD_NODAL: {
    type: "logical",
    default: false,
    description: "Whether amplitudes and phases include the moon's 18.6-year cycle, as it stands on one date.",
    read: withTides,
  },
  CALENDAR: {
    type: "string",
    default: "GREGORIAN",
    choices: CALENDARS,
    aliases: {
      standard: "GREGORIAN",
      proleptic_gregorian: "GREGORIAN",
      "365_day": "NOLEAP",
      "366_day": "ALL_LEAP",
      "360_day": "THIRTY_DAY_MONTHS",
    },
    description: "The model's calendar, in which the tide's dates are counted. MOM6 takes it from its clock.",
    read: usesDates,
  },
  TIDE_REF_DATE: dateOption(
    "The year, month and day from which tidal time is counted; zeros mean the start of year 1.",
    withTides,
  ),
  TIDE_NODAL_REF_DATE: dateOption(
    "The year, month and day on which the 18.6-year cycle is taken; zeros mean TIDE_REF_DATE.",
    (options) => options.TIDE_ADD_NODAL,
  ),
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
  const { TIDE_NODAL_REF_DATE, TIDE_REF_DATE } = options;
  const nodalDate = isUnset(TIDE_NODAL_REF_DATE) ? TIDE_REF_DATE : TIDE_NODAL_REF_DATE;
  for (const name of constituentsOf(options)) {
    const { species, love } = CONSTITUENTS[name];
    const { factor, shift } = options.TIDE_ADD_NODAL
      ? nodalModulation(name, longitudesAt(options, nodalDate))
      : { factor: 1, shift: 0 };
    const amplitude = love * factor * options[`TIDE_${name}_AMP`];
    const phase = options[`TIDE_${name}_FREQ`] * time[0] + (options[`TIDE_${name}_PHASE_T0`] + shift);
    real[species] += amplitude * Math.cos(phase);
    imaginary[species] += amplitude * Math.sin(phase);
  }
  for (let at = 0; at < heights.length; at++) {
    const x = (geolon[at] * Math.PI) / 180;
    const y = (geolat[at] * Math.PI) / 180;
    const [sinX, cosX, sinY, cosY] = [Math.sin(x), Math.cos(x), Math.sin(y), Math.cos(y)];
    const longPeriod = (0.5 - 1.5 * sinY * sinY) * real[0];
    const diurnal = 2 * sinY * cosY * (real[1] * cosX - imaginary[1] * sinX);
    const semidiurnal = cosY * cosY * (real[2] * (cosX * cosX - sinX * sinX) - imaginary[2] * 2 * sinX * cosX);
    heights[at] = longPeriod + diurnal + semidiurnal;
  }
  return heights;
}

/**
 * How far the tide and self-attraction and loading raise the geoid in each column [m]: MOM6's e_tidal.
 *
 * @param tide The equilibrium tide [m]
 * @param seaLevel Positive up [m]
 */
export function geoidShift(
  options: TideOptions,
  tide: Float64Array,
  D: FloatArray,
  seaLevel: (at: number) => number,
): Float64Array {
  if (options.SAL_SCALAR_VALUE === 0) return tide;
  const shift = new Float64Array(tide.length);
  for (let at = 0; at < shift.length; at++) {
    // Ground that stands above the resting sea surface is no load.
    shift[at] = tide[at] + options.SAL_SCALAR_VALUE * (seaLevel(at) - Math.max(-D[at], 0));
  }
  return shift;
}
