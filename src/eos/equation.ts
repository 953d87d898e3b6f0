import { InputError } from "../errors.js";
import { keepingLast } from "../kernel/keeping-last.js";
import { didYouMean } from "../suggest.js";
import { jackettForm } from "./forms/jackett.js";
import { LINEAR_DEFAULTS, linearForm } from "./forms/linear.js";
import { roquetForm } from "./forms/roquet.js";
import { ROQUET_RHO, ROQUET_SPV, TEOS10 } from "./forms/roquet-coefficients.js";
import { unescoForm } from "./forms/unesco.js";
import { wrightCoefficients, wrightForm } from "./forms/wright.js";
import { newJet } from "./jet.js";
import { EOS_ALIASES, EOS_FORMS, type EosForm } from "./names.js";
import type { EosOptions } from "./options.js";
import type { EquationOfState, Form } from "./types.js";

/** The form that a name or an alias stands for, in any letter case. */
export function formNamed(name: string): EosForm {
  const upper = String(name).trim().toUpperCase();
  const form = EOS_FORMS.find((known) => known === upper) ?? (EOS_ALIASES as Record<string, EosForm>)[upper];
  if (form !== undefined) return form;
  throw new InputError(`"${name}" is not one of ${EOS_FORMS.join(", ")}.${didYouMean(upper, [...EOS_FORMS])}`);
}

type FormOptions = Pick<EosOptions, "EQN_OF_STATE"> & Partial<EosOptions>;

/** The float64 equation of state that the options choose. Make it once, outside any loop. */
export const createEquationOfState: (options: FormOptions) => EquationOfState = /* @__PURE__ */ keepingLast(assemble);

function assemble(options: FormOptions): EquationOfState {
  const { fitRange, density, densities, densityDerivatives, densityChange, meanSpecificVolume } = createForm(options);
  const specificVolume = (T: number, S: number, p: number): number => 1 / density(T, S, p);
  const meanByBoole = (T: number, S: number, pTop: number, dp: number): number => {
    const ends = specificVolume(T, S, pTop) + specificVolume(T, S, pTop + dp);
    const quarters = specificVolume(T, S, pTop + 0.25 * dp) + specificVolume(T, S, pTop + 0.75 * dp);
    return (7 * ends + 32 * quarters + 12 * specificVolume(T, S, pTop + 0.5 * dp)) / 90;
  };
  const rho = newJet();
  return {
    fitRange,
    density,
    densities:
      densities ??
      ((T, S, p, out, count) => {
        for (let n = 0; n < count; n++) out[n] = density(T[n], S[n], p[n]);
      }),
    densityDerivatives,
    densityChange:
      densityChange ??
      ((T, S, p, dT, dS) => {
        densityDerivatives(T, S, p, rho);
        return rho.dT * dT + rho.dS * dS;
      }),
    specificVolume,
    densityAnomaly: (T, S, p, reference) => density(T, S, p) - reference,
    specificVolumeAnomaly: (T, S, p, reference) => 1 / density(T, S, p) - reference,
    meanSpecificVolume: options.EOS_QUADRATURE ? meanByBoole : (meanSpecificVolume ?? meanByBoole),
    stanleyCorrection(T, S, p, Tvar, TScov, Svar) {
      densityDerivatives(T, S, p, rho);
      return 0.5 * rho.dTT * Tvar + rho.dTS * TScov + 0.5 * rho.dSS * Svar;
    },
  };
}

function createForm(options: FormOptions): Form {
  const form = formNamed(options.EQN_OF_STATE);
  switch (form) {
    case "LINEAR":
      return linearForm({ ...LINEAR_DEFAULTS, ...options });
    case "WRIGHT":
      return wrightForm(wrightCoefficients(form), options.USE_WRIGHT_2ND_DERIV_BUG);
    case "WRIGHT_FULL":
    case "WRIGHT_REDUCED":
      return wrightForm(wrightCoefficients(form));
    case "UNESCO":
      return unescoForm();
    case "JACKETT_06":
      return jackettForm();
    case "ROQUET_RHO":
      return roquetForm(ROQUET_RHO);
    case "ROQUET_SPV":
      return roquetForm(ROQUET_SPV);
    case "TEOS10":
      return roquetForm(TEOS10);
  }
}
