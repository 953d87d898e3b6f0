// What the layer integrals and the pressure force share in their descriptions.

import { hasAnalyticIntegrals } from "../eos/names.js";
import { InputError } from "../errors.js";
import type { InputSpec } from "../kernel/kernel.js";
import { type IntegralOptions, profileOf, usesVariance } from "./options.js";

export type VarianceName = "Tvar" | "TScov" | "Svar";

const variance = (unit: string, description: string): InputSpec<IntegralOptions> => ({
  levels: "layer",
  unit,
  description,
  optional: true,
  used: usesVariance,
});

export const varianceFields: Record<VarianceName, InputSpec<IntegralOptions>> = {
  Tvar: variance("degC2", "Subgrid variance of temperature"),
  TScov: variance("degC ppt", "Subgrid covariance of temperature and salinity"),
  Svar: variance("ppt2", "Subgrid variance of salinity"),
};

/** Throws if the options ask for integrals that cannot be formed. */
export function checkIntegrals(options: IntegralOptions, has: Readonly<Record<VarianceName, boolean>>): void {
  const { USE_EOS, EOS_QUADRATURE, EQN_OF_STATE } = options;
  if (USE_EOS && !EOS_QUADRATURE && profileOf(options) === "constant" && !hasAnalyticIntegrals(EQN_OF_STATE)) {
    throw new InputError(
      `EOS_QUADRATURE = False is refused: ${EQN_OF_STATE} has no analytic integrals. Set it to True.`,
    );
  }
  if (usesVariance(options) && !(has.Tvar || has.TScov || has.Svar)) {
    throw new InputError(
      "USE_STANLEY_PGF = True needs the subgrid variance of temperature, Tvar (MOM6's diagnostic tvar_sgs), " +
        "or TScov or Svar. Give one of them, make Tvar with subgridVariance, or set USE_STANLEY_PGF = False.",
      { code: "missing-input", input: "Tvar" },
    );
  }
}
