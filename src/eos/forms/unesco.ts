// UNESCO (1981) as refitted for potential temperature by Jackett and McDougall (1995), J. Atmos. Ocean. Tech. 12,
// 381-389: rho = rho(T, S, 0) K / (K - p).
import { jetProduct, jetQuotient, newJet } from "../jet.js";
import type { Form } from "../types.js";
import { ThreeHalvesPolynomial } from "./three-halves.js";

export const BAR_PER_PASCAL = 1e-5;

/** Density at the surface [kg m-3]. */
export function unescoSurfaceDensity(): ThreeHalvesPolynomial {
  return new ThreeHalvesPolynomial(
    [
      [
        [999.842594, 0.824493, 4.8314e-4],
        [6.793952e-2, -4.0899e-3],
        [-9.09529e-3, 7.6438e-5],
        [1.001685e-4, -8.2467e-7],
        [-1.120083e-6, 5.3875e-9],
        [6.536332e-9],
      ],
    ],
    [[[-5.72466e-3], [1.0227e-4], [-1.6546e-6]]],
  );
}

/** The secant bulk modulus K [bar]; the tables take pressure in bars. */
export function unescoBulkModulus(): ThreeHalvesPolynomial {
  return new ThreeHalvesPolynomial(
    [
      [
        [1.965933e4, 52.84855],
        [1.444304e2, -3.101089e-1],
        [-1.706103, 6.283263e-3],
        [9.648704e-3, -5.084188e-5],
        [-4.190253e-5],
      ],
      [[3.186519, 6.704388e-3], [2.212276e-2, -1.847318e-4], [-2.984642e-4, 2.059331e-7], [1.956415e-6]],
      [
        [2.102898e-4, -2.040237e-6],
        [-1.202016e-5, 6.128773e-8],
        [1.39468e-7, 6.207323e-10],
      ],
    ],
    [[[3.88664e-1], [9.085835e-3], [-4.619924e-4]], [[1.480266e-4]]],
    BAR_PER_PASCAL,
  );
}

/** A negative salinity counts as zero. */
export function unescoForm(): Form {
  const surfaceDensity = unescoSurfaceDensity();
  const bulkModulus = unescoBulkModulus();
  const modulus = newJet();
  return {
    fitRange: { temperature: [-2.5, 40], salinity: [0, 42], pressure: [0, 1e8] },
    density(T, salinity, p) {
      const S = Math.max(salinity, 0);
      const K = bulkModulus.at(T, S, p);
      return (surfaceDensity.at(T, S, 0) * K) / (K - p * BAR_PER_PASCAL);
    },
    densityDerivatives(T, salinity, p, out) {
      const S = Math.max(salinity, 0);
      jetProduct(surfaceDensity.jet(T, S, 0, out), bulkModulus.jet(T, S, p, modulus), out);
      modulus.value -= p * BAR_PER_PASCAL;
      modulus.dp -= BAR_PER_PASCAL;
      return jetQuotient(out, modulus, out);
    },
  };
}
