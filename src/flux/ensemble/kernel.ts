import { InputError } from "../../errors.js";
import type { Kernel } from "../../kernel/kernel.js";
import { reviewConvergence, warnOption } from "../validity.js";
import { ensembleInputs, ensembleOutputs, type Member } from "./fields.js";
import { computeEnsemble } from "./oracle.js";
import { ensembleShader } from "./shader.js";

/** A kernel that runs each of `members` on the same inputs, in one pass over them. */
export function ensembleKernel(name: string, members: readonly Member[]): Kernel<string, string, { warn: number }> {
  return {
    name,
    description: `The fluxes of ${members.map((member) => member.name).join(", ")}, with their mean and spread.`,
    inputs: ensembleInputs(members),
    outputs: ensembleOutputs(members),
    options: { warn: warnOption },
    halo: 0,
    cost: members.reduce((sum, { kernel }) => sum + (kernel.cost ?? 0), 0),
    review: reviewConvergence,
    compute: (tile) => computeEnsemble(tile, members),
    shader: (setup) => ensembleShader(setup, members),

    check({ has }) {
      if (has.t_skin || has.t_bulk) return;
      throw new InputError(`${name} needs t_skin or t_bulk.`, { code: "missing-input", input: "t_skin" });
    },
  };
}
