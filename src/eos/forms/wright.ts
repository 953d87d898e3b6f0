// Wright (1997), J. Atmos. Ocean. Tech. 14, 735-740: specific volume = alpha0 + lambda / (p + p0).
import { type Jet, jetQuotient, newJet } from "../jet.js";
import type { WrightForm } from "../names.js";
import type { FitRange, Form } from "../types.js";
import { meanReciprocal } from "./mean-reciprocal.js";

export interface WrightCoefficients {
  /** Of 1, T and S in alpha0 [m3 kg-1]. */
  readonly a: readonly number[];
  /** Of 1, T, T^2, T^3, S and T S in p0 [Pa]. */
  readonly b: readonly number[];
  /** Of the same in lambda [m2 s-2]. */
  readonly c: readonly number[];
  readonly fitRange: FitRange;
}

const FULL_RANGE: WrightCoefficients = {
  a: [7.133718e-4, 2.72467e-7, -1.646582e-7],
  b: [5.61377e8, 3.600337e6, -3.727194e4, 1.660557e2, 6.844158e5, -8.389457e3],
  c: [1.609893e5, 8.427815e2, -6.931554, 3.869318e-2, -1.664201e2, -2.765195],
  fitRange: { temperature: [-2, 40], salinity: [0, 40], pressure: [0, 1e8] },
};

const REDUCED_RANGE: WrightCoefficients = {
  a: [7.057924e-4, 3.480336e-7, -1.112733e-7],
  b: [5.790749e8, 3.516535e6, -4.002714e4, 2.084372e2, 5.944068e5, -9.643486e3],
  c: [1.704853e5, 7.904722e2, -7.984422, 5.140652e-2, -2.302158e2, -3.079464],
  fitRange: { temperature: [-2, 30], salinity: [28, 38], pressure: [0, 5e7] },
};

/**
 * WRIGHT and WRIGHT_REDUCED are one fit; MOM6 only orders their sums differently.
 *
 * @param origin The pressure that p is counted from [Pa]
 */
export function wrightCoefficients(form: WrightForm, origin = 0): WrightCoefficients {
  const fit = form === "WRIGHT_FULL" ? FULL_RANGE : REDUCED_RANGE;
  return { ...fit, b: fit.b.with(0, fit.b[0] + origin) };
}

/** [m3 kg-1] */
export function wrightAlpha0({ a }: WrightCoefficients, T: number, S: number): number {
  return a[0] + (a[1] * T + a[2] * S);
}

/** [Pa] */
export function wrightP0({ b }: WrightCoefficients, T: number, S: number): number {
  return cubic(b, T, S);
}

/** [m2 s-2] */
export function wrightLambda({ c }: WrightCoefficients, T: number, S: number): number {
  return cubic(c, T, S);
}

function cubic(k: readonly number[], T: number, S: number): number {
  return k[0] + (k[4] * S + T * (k[1] + (T * (k[2] + k[3] * T) + k[5] * S)));
}

function cubicByT(k: readonly number[], T: number, S: number): number {
  return k[1] + T * (2 * k[2] + 3 * k[3] * T) + k[5] * S;
}

function cubicChange(k: readonly number[], T: number, S: number, dT: number, dS: number): number {
  return cubicByT(k, T, S) * dT + (k[4] + k[5] * T) * dS;
}

function cubicJet(k: readonly number[], T: number, S: number, out: Jet): Jet {
  out.value = cubic(k, T, S);
  out.dT = cubicByT(k, T, S);
  out.dS = k[4] + k[5] * T;
  out.dTT = 2 * k[2] + 6 * k[3] * T;
  out.dTS = k[5];
  out.dp = out.dSS = out.dTp = out.dSp = 0;
  return out;
}

/** @param secondDerivativeBug MOM6's USE_WRIGHT_2ND_DERIV_BUG */
export function wrightForm(fit: WrightCoefficients, secondDerivativeBug = false): Form {
  const { a, b, c, fitRange } = fit;
  const denominator = newJet();

  /** Turns the jet of lambda into that of lambda + alpha0 (p + p0). */
  function addVolumeTerm(sum: Jet, alpha0: number, pressure: Jet): void {
    sum.value += alpha0 * pressure.value;
    sum.dT += a[1] * pressure.value + alpha0 * pressure.dT;
    sum.dS += a[2] * pressure.value + alpha0 * pressure.dS;
    sum.dp = alpha0;
    sum.dTT += 2 * a[1] * pressure.dT + alpha0 * pressure.dTT;
    sum.dTS += a[1] * pressure.dS + a[2] * pressure.dT + alpha0 * pressure.dTS;
    sum.dSS = 2 * a[2] * pressure.dS;
    sum.dTp = a[1];
    sum.dSp = a[2];
  }

  /** The mistake takes the T^3 term of p0 at two thirds of its size in some places. */
  function addBug(T: number, S: number, out: Jet): void {
    const lambda = wrightLambda(fit, T, S);
    const lambdaByT = cubicByT(c, T, S);
    const weight = (b[3] * T) / denominator.value ** 2;
    out.dTT += weight * (2 * lambda * ((T * denominator.dT) / denominator.value - 1) - T * lambdaByT);
    out.dTp += (weight * 2 * lambda * T * denominator.dp) / denominator.value;
  }

  return {
    fitRange,
    density(T, S, p) {
      const pressure = p + wrightP0(fit, T, S);
      return pressure / (wrightLambda(fit, T, S) + wrightAlpha0(fit, T, S) * pressure);
    },
    densities(Ts, Ss, ps, out, count) {
      // Held in locals, the coefficients are not fetched again for each point. Braces spare an iterator.
      const { 0: a0, 1: a1, 2: a2 } = a;
      const { 0: b0, 1: b1, 2: b2, 3: b3, 4: b4, 5: b5 } = b;
      const { 0: c0, 1: c1, 2: c2, 3: c3, 4: c4, 5: c5 } = c;
      for (let n = 0; n < count; n++) {
        const T = Ts[n];
        const S = Ss[n];
        const pressure = ps[n] + (b0 + (b4 * S + T * (b1 + (T * (b2 + b3 * T) + b5 * S))));
        const lambda = c0 + (c4 * S + T * (c1 + (T * (c2 + c3 * T) + c5 * S)));
        out[n] = pressure / (lambda + (a0 + (a1 * T + a2 * S)) * pressure);
      }
    },
    densityDerivatives(T, S, p, out) {
      const pressure = cubicJet(b, T, S, out);
      pressure.value += p;
      pressure.dp = 1;
      addVolumeTerm(cubicJet(c, T, S, denominator), wrightAlpha0(fit, T, S), pressure);
      jetQuotient(pressure, denominator, out);
      if (secondDerivativeBug) addBug(T, S, out);
      return out;
    },
    densityChange(T, S, p, dT, dS) {
      const pressure = p + wrightP0(fit, T, S);
      const lambda = wrightLambda(fit, T, S);
      const sum = lambda + wrightAlpha0(fit, T, S) * pressure;
      const ofVolume = cubicChange(c, T, S, dT, dS) + pressure * (a[1] * dT + a[2] * dS);
      return (lambda * cubicChange(b, T, S, dT, dS) - pressure * ofVolume) / (sum * sum);
    },
    meanSpecificVolume: (T, S, pTop, dp) =>
      wrightAlpha0(fit, T, S) + wrightLambda(fit, T, S) * meanReciprocal(wrightP0(fit, T, S) + (pTop + dp / 2), dp),
  };
}
