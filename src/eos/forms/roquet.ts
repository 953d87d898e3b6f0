// The three polynomial fits to TEOS-10, which share their variables.
import { type Jet, jetQuotient, newJet } from "../jet.js";
import { Polynomial } from "../polynomial.js";
import type { Form } from "../types.js";
import type { RoquetFit } from "./roquet-coefficients.js";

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

  const fitRange = { temperature: [-6, 40], salinity: [0, 42], pressure: [0, 1e8] } as const;
  if (fit.gives === "density") {
    return { fitRange, density: (T, S, p) => polynomial.at(T, root(S), p), densityDerivatives: jet };
  }
  const one = newJet(1);
  const volume = newJet();
  return {
    fitRange,
    density: (T, S, p) => 1 / polynomial.at(T, root(S), p),
    densityDerivatives: (T, S, p, out) => jetQuotient(one, jet(T, S, p, volume), out),
  };
}
