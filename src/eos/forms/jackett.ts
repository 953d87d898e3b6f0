// Jackett et al. (2006), doi:10.1175/JTECH1946.1: density as a ratio of polynomials with 25 terms.
import { jetQuotient, newJet } from "../jet.js";
import { Polynomial } from "../polynomial.js";
import type { Form } from "../types.js";
import { ThreeHalvesPolynomial } from "./three-halves.js";

/** [kg m-3] */
export function jackettNumerator(): Polynomial {
  return new Polynomial([
    [
      [9.9984085444849347e2, 2.588057102399139, 1.9203202055760151e-3],
      [7.3471625860981584, -6.7168282786692355e-3],
      [-5.3211231792841769e-2],
      [3.6492439109814549e-4],
    ],
    [[1.1798263740430364e-6, 4.699664277175473e-10], [], [9.8920219266399117e-12]],
    [[-2.5862187075154352e-16], [], [-3.2921414007960662e-20]],
  ]);
}

/** [1] */
export function jackettDenominator(): ThreeHalvesPolynomial {
  return new ThreeHalvesPolynomial(
    [
      [
        [1, 1.7632126669040377e-3],
        [7.2815210113327091e-3, -8.8066583251206474e-6],
        [-4.4787265461983921e-5],
        [3.385100296580243e-7, -1.8832689434804897e-10],
        [1.3651202389758572e-10],
      ],
      [[6.7103246285651894e-10]],
      [[], [], [], [-2.4461698007024582e-25]],
      [[], [-9.1534417604289062e-30]],
    ],
    [[[5.7463776745432097e-6], [], [1.4716275472242334e-9]]],
  );
}

export function jackettForm(): Form {
  const numerator = jackettNumerator();
  const denominator = jackettDenominator();
  const below = newJet();
  return {
    fitRange: { temperature: [-4.5, 40], salinity: [0, 42], pressure: [0, 8.5e7] },
    density: (T, S, p) => numerator.at(T, S, p) / denominator.at(T, S, p),
    densityDerivatives: (T, S, p, out) =>
      jetQuotient(numerator.jet(T, S, p, out), denominator.jet(T, S, p, below), out),
  };
}
