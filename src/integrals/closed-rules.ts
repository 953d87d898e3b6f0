// The closed-form integrals of Wright's and the linear equation of state, through a layer of constant water.
import { wrightAlpha0, wrightCoefficients, wrightLambda, wrightP0 } from "../eos/forms/wright.js";
import type { WrightForm } from "../eos/names.js";
import type { OpenFaces } from "./geometry.js";
import type { IntegralOptions } from "./options.js";
import type { LayerRule, Slabs } from "./rules.js";

/**
 * The tilt of A + B / (C + p) over a layer, by the series of Adcroft, Hallberg and Harrison (2008). Its mean is its
 * value at the middle, less epsilon times the tilt.
 *
 * @param rise Its slope at the middle, times half the layer's span in p
 * @param epsilon That half span over C + p
 */
function hyperbolaTilt(rise: number, epsilon: number): number {
  const square = epsilon * epsilon;
  return rise * (1 / 3 + square * (1 / 5 + square * (1 / 7 + square * (1 / 9))));
}

/** Terms: alpha0, p0 and lambda, in specific volume = alpha0 + lambda / (p + p0). */
export function wrightRule({ EQN_OF_STATE, BOUSSINESQ, RHO_PGF_REF }: IntegralOptions): LayerRule {
  const fit = wrightCoefficients(EQN_OF_STATE as WrightForm);

  const reference = BOUSSINESQ ? RHO_PGF_REF : 1 / RHO_PGF_REF;

  return {
    terms: 3,
    weightedTerms: 3,
    describe({ Temp, Salt }, offset, { terms: [alpha0, p0, lambda] }, start, end) {
      for (let n = start; n < end; n++) {
        const T = Temp[offset + n];
        const S = Salt[offset + n];
        alpha0[n] = wrightAlpha0(fit, T, S);
        p0[n] = wrightP0(fit, T, S);
        lambda[n] = wrightLambda(fit, T, S);
      }
    },
    integrate({ terms: [alpha0, p0, lambda], pressure, span, mean, tilt }, start, end) {
      for (let n = start; n < end; n++) {
        const total = p0[n] + pressure[n];
        const inverse = 1 / (BOUSSINESQ ? lambda[n] + alpha0[n] * total : total);
        const half = 0.5 * span[n] * inverse;
        const epsilon = BOUSSINESQ ? alpha0[n] * half : half;
        const value = BOUSSINESQ ? total * inverse : alpha0[n] + lambda[n] * inverse;
        tilt[n] = hyperbolaTilt((BOUSSINESQ ? lambda[n] : -lambda[n]) * inverse * half, epsilon);
        mean[n] = value - reference - epsilon * tilt[n];
      }
    },
    meansBetween: BOUSSINESQ ? (...line) => wrightDensityBetween(reference, ...line) : undefined,
  };
}

/** The mean of the Wright rule's `integrate` when Boussinesq, on terms that never leave the registers. */
function wrightDensityBetween(
  reference: number,
  { terms: [alpha0s, p0s, lambdas], pressure, span }: Slabs,
  faces: OpenFaces,
  start: number,
  end: number,
  out: Float64Array,
): void {
  for (let face = start, at = 0; face < end; face++) {
    const left = faces.left[face];
    const right = faces.right[face];
    let alpha0 = alpha0s[left];
    let lambda = lambdas[left];
    let total = p0s[left] + pressure[left];
    let halfSpan = 0.5 * span[left];
    const alpha0Step = 0.25 * (alpha0s[right] - alpha0);
    const lambdaStep = 0.25 * (lambdas[right] - lambda);
    const totalStep = 0.25 * (p0s[right] + pressure[right] - total);
    const halfSpanStep = 0.25 * (0.5 * span[right] - halfSpan);
    for (const last = at + 3; at < last; at++) {
      alpha0 += alpha0Step;
      lambda += lambdaStep;
      total += totalStep;
      halfSpan += halfSpanStep;
      const inverse = 1 / (lambda + alpha0 * total);
      const half = halfSpan * inverse;
      const epsilon = alpha0 * half;
      out[at] = total * inverse - reference - epsilon * hyperbolaTilt(lambda * inverse * half, epsilon);
    }
  }
}

/** The one term is the density anomaly at zero pressure. */
export function linearRule(options: IntegralOptions): LayerRule {
  const { RHO_T0_S0, DRHO_DT, DRHO_DS, DRHO_DP, BOUSSINESQ, RHO_PGF_REF } = options;
  return {
    terms: 1,
    weightedTerms: 1,
    describe({ Temp, Salt }, offset, { terms: [atZero] }, start, end) {
      for (let n = start; n < end; n++) {
        atZero[n] = RHO_T0_S0 - RHO_PGF_REF + DRHO_DT * Temp[offset + n] + DRHO_DS * Salt[offset + n];
      }
    },
    integrate({ terms: [atZero], pressure, span, mean, tilt }, start, end) {
      for (let n = start; n < end; n++) {
        const anomaly = atZero[n] + DRHO_DP * pressure[n];
        if (BOUSSINESQ) {
          mean[n] = anomaly;
          tilt[n] = (DRHO_DP * span[n]) / 6;
        } else {
          const volume = 1 / (RHO_PGF_REF + anomaly);
          const epsilon = (DRHO_DP * span[n] * volume) / 2;
          tilt[n] = hyperbolaTilt(-volume * epsilon, epsilon);
          mean[n] = (-anomaly * volume) / RHO_PGF_REF - epsilon * tilt[n];
        }
      }
    },
  };
}
