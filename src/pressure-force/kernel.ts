import type { Kernel } from "../kernel/kernel.js";
import { checkPressureForce, reviewPressureForce } from "./check.js";
import { thicknessScreen } from "./face-checks.js";
import { type ForceInput, type ForceOutput, forceInputs, forceOutputs } from "./fields.js";
import { type PressureForceOptions, pressureForceOptions, unsupportedPressureForceOptions } from "./options.js";
import { computePressureForce } from "./oracle.js";
import { pressureForceShader } from "./shader.js";

/** MOM6's finite-volume pressure gradient force, Boussinesq or not. Land and closed faces give NaN. */
export const pressureForce: Kernel<ForceInput, ForceOutput, PressureForceOptions> = {
  name: "pressure-force",
  description: "The finite-volume pressure gradient force on each layer",
  inputs: forceInputs,
  outputs: forceOutputs,
  options: pressureForceOptions,
  unsupported: unsupportedPressureForceOptions,
  halo: 1,
  cost: 150,
  screen: thicknessScreen,
  check: checkPressureForce,
  review: reviewPressureForce,
  compute: computePressureForce,
  shader: pressureForceShader,
};
