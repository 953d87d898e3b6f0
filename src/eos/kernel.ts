import source from "../../shaders/eos/kernel.wgsl";
import finite from "../../shaders/math/finite.wgsl";
import { InputError } from "../errors.js";
import { verticalOptions } from "../grid/ocean-options.js";
import type { Kernel } from "../kernel/kernel.js";
import { type OptionSpecs, resolveOptions } from "../kernel/options.js";
import { linkShader, withPrivateNames } from "../kernel/shader.js";
import { computeEquationOfState, wantsDerivatives } from "./compute.js";
import {
  type EosInput,
  type EosOutput,
  eosInputs,
  eosOutputs,
  inputsOf,
  SIGMA_OFFSET,
  SIGMA2_PRESSURE,
} from "./fields.js";
import { fitRanges, fitRangeWarnings } from "./fit-range.js";
import { type EquationOfStateOptions, eosOptions, freezingOptions } from "./options.js";
import { eosShader } from "./shader.js";
import { freezingShader } from "./temperature-shader.js";

const options: OptionSpecs<EquationOfStateOptions> = {
  RHO_0: verticalOptions.RHO_0 as OptionSpecs<{ RHO_0: number }>["RHO_0"],
  ...eosOptions,
  ...freezingOptions,
};

const AT_FIXED_PRESSURE: readonly EosOutput[] = ["sigma0", "sigma2"];
const WITHOUT_FORM: readonly EosOutput[] = ["T_freeze", "T_pot", "T_cons", "S_prac", "S_abs"];
const SHORT: readonly EosOutput[] = ["rho", "rho_anom", "spv", "spv_anom", ...AT_FIXED_PRESSURE];

function wanted(wants: Readonly<Record<EosOutput, boolean>>): EosOutput[] {
  return (Object.keys(eosOutputs) as EosOutput[]).filter((name) => wants[name]);
}

/** Density, its derivatives, the freezing point and the conversions of temperature and salinity, point by point. */
export const equationOfState: Kernel<EosInput, EosOutput, EquationOfStateOptions> = {
  name: "equation-of-state",
  description: "Density and its derivatives, the freezing point, and conversions of temperature and salinity",
  inputs: eosInputs,
  outputs: eosOutputs,
  options,
  halo: 0,
  cost: 60,
  screen: ({ options }) => ({ ranges: fitRanges(options) }),

  check({ has, wants }) {
    for (const input of ["Temp", "p"] as const) {
      const output = wanted(wants).find((name) => !has[input] && inputsOf(name).includes(input));
      if (output === undefined) continue;
      const { description, unit } = eosInputs[input];
      throw new InputError(
        `The input ${input} is missing (${description}; in ${unit}), and ${output} needs it. ` +
          "Give it, or ask only for outputs that do without it.",
        { code: "missing-input", input },
      );
    }
  },

  review({ grid, inputs, options, wants }) {
    const inSitu = wanted(wants).some((name) => !AT_FIXED_PRESSURE.includes(name) && !WITHOUT_FORM.includes(name));
    if (!(inSitu || wants.sigma0 || wants.sigma2)) return [];
    return fitRangeWarnings(options, { ...inputs, p: inSitu ? inputs.p : undefined }, grid.nx * grid.ny);
  },

  compute: computeEquationOfState,

  shader({ options, wants }) {
    const read = new Set(wanted(wants).flatMap(inputsOf));
    // The polynomial through the exact freezing point takes a moment to build, so it is left out when unused.
    const freezing = freezingShader(wants.T_freeze ? options : { ...options, TFREEZE_FORM: "LINEAR" });
    return {
      module: {
        source,
        constants: {
          WANT_DERIVATIVES: wantsDerivatives(wants),
          SIGMA_OF_REFERENCE: options.RHO_0 - SIGMA_OFFSET,
          SIGMA2_PRESSURE,
        },
        imports: [finite, eosShader(options, options.RHO_0), freezing],
      },
      // Four cells a thread pay only while the arithmetic is short and needs few registers.
      cellsPerThread: wanted(wants).every((name) => SHORT.includes(name)) ? 4 : 1,
      workgroupSize: 128,
      unread: (Object.keys(eosInputs) as EosInput[]).filter((name) => !read.has(name)),
    };
  },
};

const PUBLISHED = [
  "density",
  "densityAnomaly",
  "specificVolume",
  "specificVolumeAnomaly",
  "densityDerivatives",
  "meanSpecificVolume",
  "stanleyCorrection",
  "freezingPoint",
  "potentialFromConservative",
  "conservativeFromPotential",
  "practicalFromAbsolute",
  "absoluteFromPractical",
];

/**
 * The WGSL of an equation of state, to put ahead of your own shader. It declares no bindings.
 * Its functions, all of f32, are `density`, `densityAnomaly` (less RHO_0), `specificVolume`, `specificVolumeAnomaly`
 * and `densityDerivatives`, of (T, S, p); `meanSpecificVolume`, `stanleyCorrection`, `freezingPoint`; and the
 * conversions of temperature and salinity. Every other name in it begins with `eos_`.
 */
export function equationOfStateWgsl(given: Partial<EquationOfStateOptions> = {}): string {
  const resolved = resolveOptions(options, given);
  return withPrivateNames(linkShader(eosShader(resolved, resolved.RHO_0), freezingShader(resolved)), "eos_", PUBLISHED);
}
