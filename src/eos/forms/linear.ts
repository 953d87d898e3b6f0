import type { Form } from "../types.js";
import { meanReciprocal } from "./mean-reciprocal.js";

/** rho = RHO_T0_S0 + DRHO_DT T + DRHO_DS S + DRHO_DP p */
export interface LinearCoefficients {
  /** [kg m-3] */
  readonly RHO_T0_S0: number;
  /** [kg m-3 degC-1] */
  readonly DRHO_DT: number;
  /** [kg m-3 ppt-1] */
  readonly DRHO_DS: number;
  /** [s2 m-2] */
  readonly DRHO_DP: number;
}

export const LINEAR_DEFAULTS: LinearCoefficients = { RHO_T0_S0: 1000, DRHO_DT: -0.2, DRHO_DS: 0.8, DRHO_DP: 0 };

export function linearForm({ RHO_T0_S0, DRHO_DT, DRHO_DS, DRHO_DP }: LinearCoefficients): Form {
  const density = (T: number, S: number, p: number): number => RHO_T0_S0 + (DRHO_DT * T + DRHO_DS * S + DRHO_DP * p);
  return {
    // Nominal: nothing was fitted.
    fitRange: { temperature: [-273, 100], salinity: [0, 1000], pressure: [0, 1e9] },
    density,
    densityDerivatives(T, S, p, out) {
      out.value = density(T, S, p);
      out.dT = DRHO_DT;
      out.dS = DRHO_DS;
      out.dp = DRHO_DP;
      out.dTT = out.dTS = out.dSS = out.dTp = out.dSp = 0;
      return out;
    },
    meanSpecificVolume: (T, S, pTop, dp) => meanReciprocal(density(T, S, pTop + dp / 2), DRHO_DP * dp),
  };
}
