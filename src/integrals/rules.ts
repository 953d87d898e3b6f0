// The ways to integrate the anomaly (of density when Boussinesq, otherwise of specific volume) through one layer.
import { createEquationOfState } from "../eos/equation.js";
import { wrightAlpha0, wrightCoefficients, wrightLambda, wrightP0 } from "../eos/forms/wright.js";
import type { WrightForm } from "../eos/names.js";
import { keepingLast } from "../kernel/keeping-last.js";
import { type IntegralOptions, profileOf, ruleOf, usesVariance } from "./options.js";

/** Fields on layers. A rule reads only those that its options call for. */
export type Water = Readonly<
  Record<"Temp" | "Salt" | "T_t" | "T_b" | "S_t" | "S_b" | "Tvar" | "TScov" | "Svar", Float64Array>
>;

export interface LayerMoments {
  /** The layer mean of the anomaly [kg m-3 or m3 kg-1]. */
  mean: number;
  /** The mean of the anomaly times x, where x runs from -1 at the top to 1 at the bottom. Same unit. */
  tilt: number;
}

/** A rule sums up a cell's water in a few "terms", which vary linearly along the line between two cells. */
export interface LayerRule {
  readonly terms: number;
  /** How many of the terms, from the first, follow mass weighting. */
  readonly weightedTerms: number;
  /** Writes the terms of the cell at `index` of the fields into `terms`, from `start` on. */
  describe(water: Water, index: number, terms: Float64Array, start: number): void;
  /**
   * @param pressure At the middle of the layer [Pa]
   * @param span The rise in pressure from its top to its bottom [Pa]
   */
  integrate(terms: Float64Array, start: number, pressure: number, span: number, out: LayerMoments): void;
}

export const createRule: (options: IntegralOptions) => LayerRule = /* @__PURE__ */ keepingLast((options) =>
  ({ quadrature: quadratureRule, wright: wrightRule, linear: linearRule })[ruleOf(options)](options),
);

/** The mean of a function from five evenly spaced values, ends included. */
export function booleMean(f0: number, f1: number, f2: number, f3: number, f4: number): number {
  return (7 * (f0 + f4) + 32 * (f1 + f3) + 12 * f2) / 90;
}

/** Terms: the value at the middle, the slope and the bend of temperature; the same of salinity; three variances. */
function quadratureRule(options: IntegralOptions): LayerRule {
  const eos = createEquationOfState(options);
  const shape = profileOf(options);
  const withVariance = usesVariance(options);
  const { BOUSSINESQ, RHO_PGF_REF } = options;

  /** @param x From -1/2 at the top to 1/2 at the bottom */
  function anomalyAt(x: number, terms: Float64Array, start: number, pressure: number, span: number): number {
    const T = terms[start] + x * (terms[start + 1] + x * terms[start + 2]);
    const S = terms[start + 3] + x * (terms[start + 4] + x * terms[start + 5]);
    const p = pressure + x * span;
    if (!BOUSSINESQ) return eos.specificVolumeAnomaly(T, S, p, 1 / RHO_PGF_REF);
    const anomaly = eos.densityAnomaly(T, S, p, RHO_PGF_REF);
    if (!withVariance) return anomaly;
    return anomaly + eos.stanleyCorrection(T, S, p, terms[start + 6], terms[start + 7], terms[start + 8]);
  }

  function describeProfile(mean: number, top: number, bottom: number, terms: Float64Array, start: number): void {
    const bend = shape === "parabolic" ? 3 * (top + bottom - 2 * mean) : 0;
    terms[start] = shape === "constant" ? mean : (top + bottom) / 2 - bend / 4;
    terms[start + 1] = shape === "constant" ? 0 : bottom - top;
    terms[start + 2] = bend;
  }

  return {
    terms: withVariance ? 9 : 6,
    weightedTerms: 6,
    describe(water, index, terms, start) {
      describeProfile(water.Temp[index], water.T_t[index], water.T_b[index], terms, start);
      describeProfile(water.Salt[index], water.S_t[index], water.S_b[index], terms, start + 3);
      if (!withVariance) return;
      terms[start + 6] = water.Tvar[index];
      terms[start + 7] = water.TScov[index];
      terms[start + 8] = water.Svar[index];
    },
    integrate(terms, start, pressure, span, out) {
      const top = anomalyAt(-0.5, terms, start, pressure, span);
      const upper = anomalyAt(-0.25, terms, start, pressure, span);
      const middle = anomalyAt(0, terms, start, pressure, span);
      const lower = anomalyAt(0.25, terms, start, pressure, span);
      const bottom = anomalyAt(0.5, terms, start, pressure, span);
      out.mean = booleMean(top, upper, middle, lower, bottom);
      out.tilt = booleMean(-top, -upper / 2, 0, lower / 2, bottom);
    },
  };
}

/**
 * The moments of A + B / (C + p) over a layer, by the series of Adcroft, Hallberg and Harrison (2008).
 *
 * @param value The function at the middle of the layer
 * @param fraction B / (C + p) there
 * @param epsilon Half the layer's span in p, over C + p
 */
function integrateHyperbola(value: number, fraction: number, epsilon: number, out: LayerMoments): void {
  const square = epsilon * epsilon;
  out.tilt = -fraction * epsilon * (1 / 3 + square * (1 / 5 + square * (1 / 7 + square / 9)));
  out.mean = value - epsilon * out.tilt;
}

/** Terms: alpha0, p0 and lambda, in specific volume = alpha0 + lambda / (p + p0). */
function wrightRule({ EQN_OF_STATE, BOUSSINESQ, RHO_PGF_REF }: IntegralOptions): LayerRule {
  const fit = wrightCoefficients(EQN_OF_STATE as WrightForm);
  return {
    terms: 3,
    weightedTerms: 3,
    describe({ Temp, Salt }, index, terms, start) {
      terms[start] = wrightAlpha0(fit, Temp[index], Salt[index]);
      terms[start + 1] = wrightP0(fit, Temp[index], Salt[index]);
      terms[start + 2] = wrightLambda(fit, Temp[index], Salt[index]);
    },
    integrate(terms, start, pressure, span, out) {
      const alpha0 = terms[start];
      const total = terms[start + 1] + pressure;
      const lambda = terms[start + 2];
      if (BOUSSINESQ) {
        const inverse = 1 / (lambda + alpha0 * total);
        integrateHyperbola(
          total * inverse - RHO_PGF_REF,
          (-lambda * inverse) / alpha0,
          (alpha0 * span * inverse) / 2,
          out,
        );
      } else {
        integrateHyperbola(alpha0 - 1 / RHO_PGF_REF + lambda / total, lambda / total, span / (2 * total), out);
      }
    },
  };
}

/** The one term is the density anomaly at zero pressure. */
function linearRule(options: IntegralOptions): LayerRule {
  const { RHO_T0_S0, DRHO_DT, DRHO_DS, DRHO_DP, BOUSSINESQ, RHO_PGF_REF } = options;
  return {
    terms: 1,
    weightedTerms: 1,
    describe({ Temp, Salt }, index, terms, start) {
      terms[start] = RHO_T0_S0 - RHO_PGF_REF + DRHO_DT * Temp[index] + DRHO_DS * Salt[index];
    },
    integrate(terms, start, pressure, span, out) {
      const anomaly = terms[start] + DRHO_DP * pressure;
      if (BOUSSINESQ) {
        out.mean = anomaly;
        out.tilt = (DRHO_DP * span) / 6;
      } else {
        const volume = 1 / (RHO_PGF_REF + anomaly);
        integrateHyperbola((-anomaly * volume) / RHO_PGF_REF, volume, (DRHO_DP * span * volume) / 2, out);
      }
    },
  };
}
