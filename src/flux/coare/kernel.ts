import coolSkinSource from "../../../shaders/flux/coare/cool-skin.wgsl";
import source from "../../../shaders/flux/coare/kernel.wgsl";
import profilesSource from "../../../shaders/flux/coare/profiles.wgsl";
import solverSource from "../../../shaders/flux/coare/solver.wgsl";
import weatherSource from "../../../shaders/flux/coare/weather.wgsl";
import stressSource from "../../../shaders/flux/stress.wgsl";
import atanSource from "../../../shaders/math/atan.wgsl";
import directionSource from "../../../shaders/math/direction.wgsl";
import { InputError } from "../../errors.js";
import type { Kernel } from "../../kernel/kernel.js";
import { airShader } from "../humidity.js";
import { PRESETS } from "../presets.js";
import { reviewConvergence, validityShader, warnOption } from "../validity.js";
import * as constants from "./constants.js";
import { type CoareInput, type CoareOutput, chooseSources, inputs, outputs } from "./fields.js";
import { computeCoare } from "./oracle.js";

export interface CoareOptions {
  warn: number;
}

/** COARE 3.6, with its cool skin when `t_bulk` and radiation are given, and its wave roughness when waves are. */
export const coareFlux: Kernel<CoareInput, CoareOutput, CoareOptions> = {
  name: "coare3.6",
  description: "Stress and heat fluxes by COARE 3.6, with a cool skin and wave-dependent roughness.",
  inputs,
  outputs,
  options: { warn: warnOption },
  halo: 0,
  review: reviewConvergence,
  compute: computeCoare,

  check({ has }) {
    if (!has.t_bulk && !has.t_skin) throw new InputError("coare3.6 needs t_skin, or t_bulk for its cool skin.");
  },

  shader({ has, numbers }) {
    const { coolSkin, sea, sunlight } = chooseSources(has);
    const helpers = [validityShader(inputs), airShader, atanSource, directionSource, stressSource];
    const alternatives = ["t_bulk", "t_skin", "sw_net", "sw_down", "lw_down"] as const;
    const used: string[] = coolSkin ? [sea, sunlight, "lw_down"] : [sea];
    return {
      unread: alternatives.filter((name) => !used.includes(name)),
      module: {
        source,
        imports: [...helpers, weatherSource, profilesSource, coolSkinSource, solverSource],
        constants: {
          ...constants,
          PASSES: { i32: constants.PASSES },
          PSYCHROMETER: PRESETS.bvw.psychrometer,
          COOL_SKIN: coolSkin,
          SEA_IS_BULK: sea === "t_bulk",
          ONE_HEIGHT: numbers.ref_ht_wind !== undefined && numbers.ref_ht_wind === numbers.ref_ht_tq,
        },
      },
    };
  },
};
