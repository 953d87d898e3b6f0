// Boole's rule through a layer, for any equation of state and any profile.
import { createEquationOfState } from "../eos/equation.js";
import { type IntegralOptions, profileOf, usesVariance } from "./options.js";
import { BATCH, booleMean, type LayerRule } from "./rules.js";

/**
 * Writes five values for each slab: middle + x (slope + x bend), for x from -1/2 at the top to 1/2 at the bottom.
 * A slope or bend that is left out is zero.
 */
function atBoolePoints(
  points: Float64Array,
  start: number,
  end: number,
  middles: Float64Array,
  slopes?: Float64Array,
  bends?: Float64Array,
): void {
  for (let n = start, at = 0; n < end; n++, at += 5) {
    const middle = middles[n];
    const slope = slopes ? slopes[n] : 0;
    const bend = bends ? bends[n] : 0;
    const atEnds = middle + 0.25 * bend;
    const atQuarters = middle + 0.0625 * bend;
    points[at] = atEnds - 0.5 * slope;
    points[at + 1] = atQuarters - 0.25 * slope;
    points[at + 2] = middle;
    points[at + 3] = atQuarters + 0.25 * slope;
    points[at + 4] = atEnds + 0.5 * slope;
  }
}

/** Terms: the value at the middle, the slope and the bend, as far as the shape has them, of T and S; then variances. */
export function quadratureRule(options: IntegralOptions): LayerRule {
  const eos = createEquationOfState(options);
  const shape = profileOf(options);
  const perProfile = { constant: 1, linear: 2, parabolic: 3 }[shape];
  const variances = usesVariance(options) ? (["Tvar", "TScov", "Svar"] as const) : [];
  const { BOUSSINESQ, RHO_PGF_REF } = options;
  const [T, S, p, rho] = [0, 1, 2, 3].map(() => new Float64Array(5 * BATCH));

  function describeProfile(
    [means, tops, bottoms]: readonly Float64Array[],
    offset: number,
    [middle, slope, bend]: readonly Float64Array[],
    start: number,
    end: number,
  ): void {
    for (let n = start, cell = offset + start; n < end; n++, cell++) {
      middle[n] = slope ? (tops[cell] + bottoms[cell]) / 2 : means[cell];
      if (!slope) continue;
      slope[n] = bottoms[cell] - tops[cell];
      if (!bend) continue;
      bend[n] = 3 * (tops[cell] + bottoms[cell] - 2 * means[cell]);
      middle[n] -= bend[n] / 4;
    }
  }

  function addVariance([Tvar, TScov, Svar]: readonly Float64Array[], start: number, end: number): void {
    for (let n = start, at = 0; n < end; n++) {
      for (const last = at + 5; at < last; at++) {
        rho[at] += eos.stanleyCorrection(T[at], S[at], p[at], Tvar[n], TScov[n], Svar[n]);
      }
    }
  }

  return {
    terms: 2 * perProfile + variances.length,
    weightedTerms: 2 * perProfile,
    describe(water, offset, { terms }, start, end) {
      describeProfile([water.Temp, water.T_t, water.T_b], offset, terms.slice(0, perProfile), start, end);
      describeProfile([water.Salt, water.S_t, water.S_b], offset, terms.slice(perProfile, 2 * perProfile), start, end);
      variances.forEach((name, n) => {
        terms[2 * perProfile + n].set(water[name].subarray(offset + start, offset + end), start);
      });
    },
    integrate({ terms, pressure, span, mean, tilt }, start, end) {
      const count = 5 * (end - start);
      const [middleT, slopeT, bendT] = terms.slice(0, perProfile);
      const [middleS, slopeS, bendS] = terms.slice(perProfile, 2 * perProfile);
      atBoolePoints(T, start, end, middleT, slopeT, bendT);
      atBoolePoints(S, start, end, middleS, slopeS, bendS);
      atBoolePoints(p, start, end, pressure, span);
      eos.densities(T, S, p, rho, count);
      if (variances.length > 0) addVariance(terms.slice(2 * perProfile), start, end);
      if (!BOUSSINESQ) for (let at = 0; at < count; at++) rho[at] = 1 / rho[at];
      booleMoments(rho, BOUSSINESQ ? RHO_PGF_REF : 1 / RHO_PGF_REF, mean, tilt, start, end);
    },
  };
}

/** The moments of five values for each slab, less `reference`. */
function booleMoments(
  values: Float64Array,
  reference: number,
  mean: Float64Array,
  tilt: Float64Array,
  start: number,
  end: number,
): void {
  for (let n = start, at = 0; n < end; n++, at += 5) {
    const top = values[at] - reference;
    const upper = values[at + 1] - reference;
    const lower = values[at + 3] - reference;
    const bottom = values[at + 4] - reference;
    mean[n] = booleMean(top, upper, values[at + 2] - reference, lower, bottom);
    tilt[n] = (7 * (bottom - top) + 16 * (lower - upper)) * (1 / 90);
  }
}
