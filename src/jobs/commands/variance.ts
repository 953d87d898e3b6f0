import type { Model } from "../../inputs/mom6/model.js";
import type { AnyKernel, Kernel } from "../../kernel/kernel.js";
import { subgridVariance } from "../../pressure-force/index.js";
import type { Stage } from "../model/stage.js";

/** MOM6 writes its variance of temperature to no restart, so it is worked out if a kernel needs it and no file has it. */
export function varianceStage(model: Model, user: AnyKernel): Stage[] {
  const isNeeded = user.inputs.Tvar.used?.(model.options(user as Kernel));
  const isModels = (model.parameters.get("STANLEY_COEFF", "real") ?? -1) >= 0;
  return isNeeded && isModels && !model.has("Tvar") ? [{ kernel: subgridVariance, onRequest: ["Tvar"] }] : [];
}
