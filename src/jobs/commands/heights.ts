import { InputError } from "../../errors.js";
import { interfaceHeights, stericHeight } from "../../heights/index.js";
import { setting } from "../../mention.js";
import { modelJob } from "../model/job.js";
import type { Planner } from "../request.js";
import { askedOutputs, referenceDepthOf } from "../settings.js";

export const plan: Planner = (request) =>
  modelJob((model, { settings }) => {
    const [asked, depth] = [askedOutputs(settings), referenceDepthOf(settings)];
    const wantsSteric = settings.steric || asked?.includes("steric") || (depth !== undefined && !Array.isArray(asked));
    if (depth !== undefined && !wantsSteric) {
      throw new InputError(`${setting("referenceDepth")} is for the output steric, which is not asked for.`);
    }
    if (depth !== undefined) model.defaults.STERIC_REFERENCE_DEPTH = depth;
    return [{ kernel: interfaceHeights }, ...(wantsSteric ? [{ kernel: stericHeight }] : [])];
  }, request);
