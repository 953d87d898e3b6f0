import type { OptionSpecs } from "../kernel/options.js";
import {
  EOS_ALIASES,
  EOS_FORMS,
  type EosAlias,
  type EosForm,
  FREEZING_FORMS,
  type FreezingForm,
  hasAnalyticIntegrals,
  takesConservativeVariables,
} from "./names.js";

/** MOM6's choice of an equation of state. */
export interface EosOptions {
  EQN_OF_STATE: EosForm | EosAlias;
  RHO_REF_LINEAR_EOS: number;
  T_REF_LINEAR_EOS: number;
  S_REF_LINEAR_EOS: number;
  P_REF_LINEAR_EOS: number;
  DRHO_DT: number;
  DRHO_DS: number;
  DRHO_DP: number;
  RHO_T0_S0: number;
  USE_WRIGHT_2ND_DERIV_BUG: boolean;
  EOS_QUADRATURE: boolean;
}

/** A kernel that can do without an equation of state declares USE_EOS ahead of this table. */
const usesEos = (options: object): boolean => !("USE_EOS" in options) || options.USE_EOS === true;

function linearOption(value: number, unit: string, what: string): OptionSpecs<EosOptions>["DRHO_DT"] {
  const read = (options: EosOptions): boolean => options.EQN_OF_STATE === "LINEAR";
  return { type: "real", default: value, unit, description: `In the linear equation of state, ${what}.`, read };
}

export const eosOptions: OptionSpecs<EosOptions> = {
  EQN_OF_STATE: {
    type: "string",
    default: "WRIGHT_FULL",
    choices: EOS_FORMS,
    aliases: EOS_ALIASES,
    description: "The equation of state of sea water.",
    read: usesEos,
  },
  RHO_REF_LINEAR_EOS: linearOption(1000, "kg m-3", "the density of the reference water"),
  T_REF_LINEAR_EOS: linearOption(0, "degC", "the temperature of the reference water"),
  S_REF_LINEAR_EOS: linearOption(0, "psu", "the salinity of the reference water"),
  P_REF_LINEAR_EOS: linearOption(0, "Pa", "the pressure of the reference water"),
  DRHO_DT: linearOption(-0.2, "kg m-3 K-1", "the change of density with temperature"),
  DRHO_DS: linearOption(0.8, "kg m-3 ppt-1", "the change of density with salinity"),
  DRHO_DP: linearOption(0, "s2 m-2", "the change of density with pressure"),
  RHO_T0_S0: {
    ...linearOption(1000, "kg m-3", "the density at zero T, S and p; by default it follows from the reference water"),
    defaultFor: (o) =>
      o.RHO_REF_LINEAR_EOS -
      (o.DRHO_DT * o.T_REF_LINEAR_EOS + o.DRHO_DS * o.S_REF_LINEAR_EOS + o.DRHO_DP * o.P_REF_LINEAR_EOS),
  },
  USE_WRIGHT_2ND_DERIV_BUG: {
    type: "logical",
    default: false,
    description: "Whether WRIGHT repeats an old MOM6 mistake in drho_dT_dT and drho_dT_dp.",
    read: (options) => options.EQN_OF_STATE === "WRIGHT",
  },
  EOS_QUADRATURE: {
    type: "logical",
    default: false,
    defaultFor: (options) => !hasAnalyticIntegrals(options.EQN_OF_STATE),
    description: "Whether layer integrals use Boole's rule; by default true unless the form is linear or Wright's.",
    read: usesEos,
  },
};

/** MOM6's choice of a freezing point. */
export interface FreezingOptions {
  USE_CONTEMP_ABSSAL: boolean;
  TFREEZE_FORM: FreezingForm;
  TFREEZE_S0_P0: number;
  DTFREEZE_DS: number;
  DTFREEZE_DP: number;
  TFREEZE_S_IS_PRACS: boolean;
  TFREEZE_T_IS_POTT: boolean;
}

function linearFreezingOption(value: number, unit: string, what: string): OptionSpecs<FreezingOptions>["DTFREEZE_DS"] {
  const read = (options: FreezingOptions): boolean => options.TFREEZE_FORM === "LINEAR";
  return { type: "real", default: value, unit, description: `In the linear freezing point, ${what}.`, read };
}

const predatesTeos10 = ({ TFREEZE_FORM }: FreezingOptions): boolean =>
  TFREEZE_FORM === "LINEAR" || TFREEZE_FORM === "MILLERO_78";

/** Goes after `eosOptions`, where a kernel has both. */
export const freezingOptions: OptionSpecs<FreezingOptions> = {
  USE_CONTEMP_ABSSAL: {
    type: "logical",
    default: false,
    description: "Whether Temp and Salt are conservative temperature and absolute salinity.",
  },
  TFREEZE_FORM: {
    type: "string",
    default: "LINEAR",
    defaultFor: (options) =>
      "EQN_OF_STATE" in options && takesConservativeVariables(String(options.EQN_OF_STATE)) ? "TEOS10" : "LINEAR",
    choices: FREEZING_FORMS,
    description: "The formula for the freezing point; by default TEOS10 with TEOS10 and the Roquet forms.",
  },
  TFREEZE_S0_P0: linearFreezingOption(0, "degC", "the value for fresh water at the surface"),
  DTFREEZE_DS: linearFreezingOption(-0.054, "degC ppt-1", "the change with salinity"),
  DTFREEZE_DP: linearFreezingOption(0, "degC Pa-1", "the change with pressure"),
  TFREEZE_S_IS_PRACS: {
    type: "logical",
    default: true,
    defaultFor: predatesTeos10,
    description: "Whether the freezing formula takes practical salinity; by default true for LINEAR and MILLERO_78.",
  },
  TFREEZE_T_IS_POTT: {
    type: "logical",
    default: true,
    defaultFor: predatesTeos10,
    description: "Whether the freezing formula gives potential temperature; by default true for LINEAR and MILLERO_78.",
  },
};

/** The options of `equationOfState`. */
export interface EquationOfStateOptions extends EosOptions, FreezingOptions {
  RHO_0: number;
}
