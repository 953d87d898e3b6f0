// Between the kinds of temperature [degC] and of salinity. SA is absolute salinity [g kg-1]; below zero it counts as 0.
import { SALINITY_SCALE } from "./forms/roquet.js";
import { CELSIUS_ZERO, SEAWATER_GIBBS, TEMPERATURE_UNIT } from "./gibbs.js";
import { Polynomial, series, type Table } from "./polynomial.js";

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

/** The conversions of temperature. Make it once, outside any loop. */
export class TemperatureConverter {
  /** Conservative temperature, in potential temperature and `salinityRoot`. */
  readonly conservative = polynomialOf(conservativeTable());
  /** Minus the entropy, without the term in salinity alone. */
  readonly entropy = polynomialOf(byTemperature(SEAWATER_GIBBS));
  /** A function at the surface and one salinity, by powers of temperature. */
  private readonly powers = new Float64Array(SEAWATER_GIBBS[0].length);

  conservativeFromPotential(potential: number, SA: number): number {
    return this.conservative.at(potential, salinityRoot(SA), 0);
  }

  potentialFromConservative(conservative: number, SA: number): number {
    return this.solve(this.conservative, salinityRoot(SA), conservative, conservative);
  }

  /** The temperature of water raised from `p` [Pa] to the surface with its entropy unchanged. */
  potentialFromInSitu(inSitu: number, SA: number, p: number): number {
    const s = salinityRoot(SA);
    return this.solve(this.entropy, s, this.entropy.at(inSitu, s, p), inSitu);
  }

  /** The temperature at which `f`, at the surface, equals `target`. */
  private solve(f: Polynomial, s: number, target: number, guess: number): number {
    const { powers } = this;
    const rows = f.table[0];
    for (let j = 0; j < rows.length; j++) powers[j] = series(rows[j], s);
    let t = guess;
    for (let count = 0; count < MOST_STEPS; count++) {
      let value = 0;
      let slope = 0;
      for (let j = rows.length - 1; j >= 0; j--) {
        slope = slope * t + value;
        value = value * t + powers[j];
      }
      const step = (value - target) / slope;
      t -= step;
      if (!(Math.abs(step) > LAST_STEP)) return t;
    }
    return NaN;
  }
}
