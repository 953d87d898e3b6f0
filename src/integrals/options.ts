import { hasAnalyticIntegrals, isWright } from "../eos/names.js";
import { type EosOptions, eosOptions } from "../eos/options.js";
import {
  type LayeringOptions,
  layeringOptions,
  unsupportedThicknessUnits,
  type VerticalOptions,
  verticalOptions,
} from "../grid/ocean-options.js";
import type { OptionSpecs, UnsupportedOption } from "../kernel/options.js";

/** The MOM6 parameters that choose how density is integrated through a layer. */
export interface IntegralOptions extends VerticalOptions, LayeringOptions, EosOptions {
  RHO_PGF_REF: number;
  ENABLE_BUGS_BY_DEFAULT: boolean;
  RHO_PGF_REF_BUG: boolean;
  RECONSTRUCT_FOR_PRESSURE: boolean;
  PRESSURE_RECONSTRUCTION_SCHEME: number;
  MASS_WEIGHT_IN_PRESSURE_GRADIENT: boolean;
  MASS_WEIGHT_IN_PRESSURE_GRADIENT_TOP: boolean;
  MASS_WEIGHT_IN_PGF_NONBOUS_BUG: boolean;
  MASS_WEIGHT_IN_PGF_VANISHED_ONLY: boolean;
  RESET_INTXPA_H_NONVANISHED: number;
  USE_STANLEY_PGF: boolean;
  STANLEY_COEFF: number;
}

const withEos = (options: IntegralOptions): boolean => options.USE_EOS;
const reconstructs = (options: IntegralOptions): boolean =>
  options.USE_EOS && options.USE_REGRIDDING && options.RECONSTRUCT_FOR_PRESSURE;

export const integralOptions: OptionSpecs<IntegralOptions> = {
  ...verticalOptions,
  ...layeringOptions,
  ...eosOptions,
  RHO_PGF_REF: {
    type: "real",
    default: 1035,
    defaultFor: (options) => options.RHO_0,
    unit: "kg m-3",
    description: "The density that anomalies are taken from; by default RHO_0.",
    refuse: (value, options) =>
      value > 0 || (value === 0 && options.BOUSSINESQ) ? undefined : "it must be above zero.",
  },
  ENABLE_BUGS_BY_DEFAULT: {
    type: "logical",
    default: true,
    description: "Whether switches that bring back an old MOM6 mistake are on unless set.",
  },
  RHO_PGF_REF_BUG: {
    type: "logical",
    default: true,
    defaultFor: (options) => options.ENABLE_BUGS_BY_DEFAULT,
    description:
      "Whether RHO_0 and RHO_PGF_REF swap places as they once did in MOM6; by default ENABLE_BUGS_BY_DEFAULT.",
    read: (options) => options.BOUSSINESQ,
  },
  RECONSTRUCT_FOR_PRESSURE: {
    type: "logical",
    default: false,
    defaultFor: (options) => options.USE_REGRIDDING,
    description: "Whether temperature and salinity vary within a layer. It needs USE_REGRIDDING, which is its default.",
    read: withEos,
  },
  PRESSURE_RECONSTRUCTION_SCHEME: {
    type: "int",
    default: 1,
    range: [0, 3],
    description: "The shape of temperature and salinity within a layer: 0 constant, 1 linear, 2 parabolic.",
    read: reconstructs,
    refuse(value, options) {
      if (value === 3) return "the least-squares slopes of newer MOM6 are not implemented. Use 1 for limited slopes.";
      return value === 2 && !options.BOUSSINESQ
        ? "MOM6 has no parabolic integrals with BOUSSINESQ = False. Use 1."
        : undefined;
    },
  },
  MASS_WEIGHT_IN_PRESSURE_GRADIENT: {
    type: "logical",
    default: false,
    description: "Whether the thicker side's water fills a face where a layer lies below the other side's sea floor.",
    read: withEos,
  },
  MASS_WEIGHT_IN_PRESSURE_GRADIENT_TOP: {
    type: "logical",
    default: false,
    defaultFor: (options) => options.MASS_WEIGHT_IN_PRESSURE_GRADIENT,
    description:
      "Whether the thicker side's water fills a face where a layer lies above the other side's surface, as at an " +
      "ice front; by default MASS_WEIGHT_IN_PRESSURE_GRADIENT.",
    read: withEos,
  },
  MASS_WEIGHT_IN_PGF_NONBOUS_BUG: {
    type: "logical",
    default: false,
    description: "Whether non-Boussinesq mass weighting repeats an old MOM6 mistake and acts above the sea floor.",
    read: (options) => !options.BOUSSINESQ && options.MASS_WEIGHT_IN_PRESSURE_GRADIENT,
  },
  MASS_WEIGHT_IN_PGF_VANISHED_ONLY: {
    type: "logical",
    default: false,
    description: "Whether quadrature weights by mass only where the layer has vanished on one side.",
    read: weightsByMass,
  },
  RESET_INTXPA_H_NONVANISHED: {
    type: "real",
    default: 1e-6,
    unit: "m",
    description: "The thickness up to which MASS_WEIGHT_IN_PGF_VANISHED_ONLY counts a layer as vanished.",
    read: (options) => options.MASS_WEIGHT_IN_PGF_VANISHED_ONLY,
  },
  USE_STANLEY_PGF: {
    type: "logical",
    default: false,
    description: "Whether linear and parabolic profiles add the effect of subgrid variance to density.",
    read: withEos,
    refuse: (value, options) => (value && !options.BOUSSINESQ ? "MOM6 has it only with BOUSSINESQ = True." : undefined),
  },
  STANLEY_COEFF: {
    type: "real",
    default: -1,
    unit: "1",
    description: "How MOM6 scales its own estimate of the variance. Only subgridVariance uses it.",
    read: (options) => options.USE_STANLEY_PGF,
  },
};

export const unsupportedIntegralOptions: readonly UnsupportedOption<IntegralOptions>[] = [
  ...unsupportedThicknessUnits,
  {
    name: "REFERENCE_HEIGHT",
    type: "real",
    supported: 0,
    changes: "answer",
    description: "heights measured from another level than the resting sea surface",
  },
  {
    name: "USE_INACCURATE_PGF_RHO_ANOM",
    type: "logical",
    supported: false,
    differs: (value, options) => value === true && usesVariance(options),
    changes: "answer",
    description: "a reference density that is taken off twice",
  },
  {
    name: "USE_INACCURATE_PGF_RHO_ANOM",
    type: "logical",
    supported: false,
    differs: (value, options) => value === true && profileOf(options) === "linear",
    changes: "rounding",
    description: "a reference density that is taken off after the integrals",
  },
];

export type ProfileShape = "constant" | "linear" | "parabolic";

/** The shape of temperature and salinity within a layer. */
export function profileOf(options: IntegralOptions): ProfileShape {
  const shapes = ["constant", "linear", "parabolic"] as const;
  return shapes[reconstructs(options) ? options.PRESSURE_RECONSTRUCTION_SCHEME : 0];
}

export type RuleName = "quadrature" | "wright" | "linear";

/** How a layer is integrated: by Boole's rule, or by the closed form of its equation of state. */
export function ruleOf(options: IntegralOptions): RuleName {
  if (options.EOS_QUADRATURE || profileOf(options) !== "constant" || !hasAnalyticIntegrals(options.EQN_OF_STATE)) {
    return "quadrature";
  }
  return isWright(options.EQN_OF_STATE) ? "wright" : "linear";
}

export function weightsByMass(options: IntegralOptions): boolean {
  return options.MASS_WEIGHT_IN_PRESSURE_GRADIENT || options.MASS_WEIGHT_IN_PRESSURE_GRADIENT_TOP;
}

/** As in MOM6, constant layers ignore USE_STANLEY_PGF. */
export function usesVariance(options: IntegralOptions): boolean {
  return options.USE_STANLEY_PGF && profileOf(options) !== "constant";
}
