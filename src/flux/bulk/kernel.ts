import airSource from "../../../shaders/flux/bulk/air.wgsl";
import source from "../../../shaders/flux/bulk/kernel.wgsl";
import stressSource from "../../../shaders/flux/stress.wgsl";
import type { Kernel } from "../../kernel/kernel.js";
import { hasOneHeight } from "../fields.js";
import { airShader } from "../humidity.js";
import { radiationShader, unreadRadiation } from "../radiation.js";
import { shaderConstants } from "../shader-constants.js";
import { similarityShader } from "../similarity.js";
import { reviewConvergence, validityShader, warnOption } from "../validity.js";
import * as constants from "./constants.js";
import { type BulkInput, type BulkOutput, inputs, outputs } from "./fields.js";
import { type BulkFormula, F32_STOP } from "./formula.js";
import { computeBulk } from "./oracle.js";

export type BulkKernel = Kernel<BulkInput, BulkOutput, { warn: number }>;

export function bulkKernel(formula: BulkFormula): BulkKernel {
  return {
    name: formula.name,
    description: formula.description,
    inputs,
    outputs,
    options: { warn: warnOption },
    halo: 0,
    cost: formula.cost,
    review: reviewConvergence,
    compute: (tile) => computeBulk(tile, formula),

    shader({ has, wants, numbers }) {
      const helpers = [validityShader(inputs), airShader, similarityShader(), radiationShader(), stressSource];
      return {
        unread: unreadRadiation(has, wants.net_heat),
        module: {
          source,
          imports: [...helpers, airSource, formula.shader()],
          constants: {
            ...shaderConstants(constants),
            TOLERANCE: F32_STOP.change,
            MOST_PASSES: { i32: F32_STOP.passes },
            ONE_HEIGHT: hasOneHeight(numbers),
          },
        },
      };
    },
  };
}
