// The three polynomial fits to TEOS-10, which share their variables.
import { type Jet, jetQuotient, newJet } from "../jet.js";
import { Polynomial } from "../polynomial.js";
import type { Form } from "../types.js";
import type { RoquetFit } from "./roquet-coefficients.js";
import { sextic, sexticTerms } from "./sextic.js";

/** What absolute salinity is multiplied by under the square root in every TEOS-10 polynomial [kg g-1]. */
export const SALINITY_SCALE = 0.875 / 35.16504;

/** The whole fit, in T [degC], the salinity variable s and p [Pa]. */
export function roquetPolynomial({ table, profile }: RoquetFit): Polynomial {
  const blocks = Array.from({ length: Math.max(table.length, profile.length) }, (_, k) => {
    const [[constant, ...restOfRow], ...rows] = table[k] ?? [[0]];
    return [[constant + (profile[k] ?? 0), ...restOfRow], ...rows];
  });
  return new Polynomial(blocks, 1 / 40, 1e-8);
}

export function roquetForm(fit: RoquetFit): Form {
  const polynomial = roquetPolynomial(fit);
  const { salinityOffset } = fit;
  const root = (S: number): number => Math.sqrt(Math.abs(S + salinityOffset) * SALINITY_SCALE);

  function jet(T: number, S: number, p: number, out: Jet): Jet {
    const s = root(S);
    const slope = SALINITY_SCALE / (2 * s); // ds/dS [kg g-1]
    polynomial.jet(T, s, p, out);
    out.dSS = (out.dSS - out.dS / s) * slope * slope;
    out.dS *= slope;
    out.dTS *= slope;
    out.dSp *= slope;
    return out;
  }

  const terms = sexticTerms(polynomial.table);
  const givesVolume = fit.gives === "specific volume";

  function densities(T: Float64Array, S: Float64Array, p: Float64Array, out: Float64Array, count: number): void {
    for (let n = 0; n < count; n++) out[n] = root(S[n]);
    sextic(terms, T, out, p, out, count);
    if (givesVolume) for (let n = 0; n < count; n++) out[n] = 1 / out[n];
  }

  const [oneT, oneS, oneP] = [0, 1, 2].map(() => new Float64Array(1));
  const one = newJet(1);
  const volume = newJet();
  return {
    fitRange: { temperature: [-6, 40], salinity: [0, 42], pressure: [0, 1e8] },
    densities,
    density(T, S, p) {
      oneT[0] = T;
      oneS[0] = root(S);
      oneP[0] = p;
      sextic(terms, oneT, oneS, oneP, oneS, 1);
      return givesVolume ? 1 / oneS[0] : oneS[0];
    },
    densityDerivatives: givesVolume ? (T, S, p, out) => jetQuotient(one, jet(T, S, p, volume), out) : jet,
  };
}
