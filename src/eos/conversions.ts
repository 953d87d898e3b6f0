// Between the kinds of temperature [degC] and of salinity. SA is absolute salinity [g kg-1]; below zero it counts as 0.
import { SALINITY_SCALE } from "./forms/roquet.js";
import { CELSIUS_ZERO, SEAWATER_GIBBS, TEMPERATURE_UNIT } from "./gibbs.js";
import { Polynomial, type Table } from "./polynomial.js";

/** Absolute salinity of water of the reference composition, for each unit of practical salinity [g kg-1]. */
export const ABSOLUTE_PER_PRACTICAL = 35.16504 / 35;

/** The heat capacity that defines conservative temperature [J kg-1 K-1]. */
const CP0 = 3991.86795711963;

/** Newton's method doubles the digits, so after a step this small the error is lost in rounding [degC]. */
const LAST_STEP = 1e-7;
const MOST_STEPS = 20;

/** Absolute salinity [g kg-1], taking the sea salt to have the reference composition. */
export function absoluteFromPractical(practicalSalinity: number): number {
  return practicalSalinity * ABSOLUTE_PER_PRACTICAL;
}

/** Practical salinity from absolute salinity [g kg-1], taking the sea salt to have the reference composition. */
export function practicalFromAbsolute(absoluteSalinity: number): number {
  return absoluteSalinity / ABSOLUTE_PER_PRACTICAL;
}

/** The salinity variable of the Gibbs function [1]. */
export function salinityRoot(SA: number): number {
  return Math.sqrt(Math.max(SA, 0) * SALINITY_SCALE);
}

/** The derivative of a table by temperature in degC. */
function byTemperature(table: Table): Table {
  return table.map((block) => block.slice(1).map((row, j) => row.map((c) => (c * (j + 1)) / TEMPERATURE_UNIT)));
}

/** Potential enthalpy, g - T dg/dT at the surface, over CP0. The logarithmic terms of g cancel in it. */
function conservativeTable(): Table {
  const [surface] = SEAWATER_GIBBS;
  const [slope] = byTemperature([surface]);
  return [surface.map((row, j) => row.map((c, i) => ((1 - j) * c - CELSIUS_ZERO * (slope[j]?.[i] ?? 0)) / CP0))];
}

function polynomialOf(table: Table): Polynomial {
  return new Polynomial(table, 1 / TEMPERATURE_UNIT, 1e-8);
}

/** The temperature at which `f`, at the surface, equals `target`. */
function solve(f: Polynomial, slope: Polynomial, s: number, target: number, guess: number): number {
  let t = guess;
  for (let count = 0; count < MOST_STEPS; count++) {
    const step = (f.at(t, s, 0) - target) / slope.at(t, s, 0);
    t -= step;
    if (!(Math.abs(step) > LAST_STEP)) return t;
  }
  return NaN;
}

/** The conversions of temperature. Make it once, outside any loop. */
export class TemperatureConverter {
  /** Conservative temperature, in potential temperature and `salinityRoot`. */
  readonly conservative = polynomialOf(conservativeTable());
  private readonly conservativeSlope = polynomialOf(byTemperature(conservativeTable()));
  /** Minus the entropy, without the term in salinity alone. */
  readonly entropy = polynomialOf(byTemperature(SEAWATER_GIBBS));
  private readonly surfaceEntropy = polynomialOf(byTemperature([SEAWATER_GIBBS[0]]));
  private readonly surfaceEntropySlope = polynomialOf(byTemperature(byTemperature([SEAWATER_GIBBS[0]])));

  conservativeFromPotential(potential: number, SA: number): number {
    return this.conservative.at(potential, salinityRoot(SA), 0);
  }

  potentialFromConservative(conservative: number, SA: number): number {
    return solve(this.conservative, this.conservativeSlope, salinityRoot(SA), conservative, conservative);
  }

  /** The temperature of water raised from `p` [Pa] to the surface with its entropy unchanged. */
  potentialFromInSitu(inSitu: number, SA: number, p: number): number {
    const s = salinityRoot(SA);
    return solve(this.surfaceEntropy, this.surfaceEntropySlope, s, this.entropy.at(inSitu, s, p), inSitu);
  }
}
