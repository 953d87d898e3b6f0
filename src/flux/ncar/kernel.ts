import source from "../../../shaders/flux/ncar/solver.wgsl";
import { type BulkKernel, bulkKernel } from "../bulk/kernel.js";
import { shaderConstants } from "../shader-constants.js";
import * as constants from "./constants.js";
import { solveNcar } from "./solver.js";

/** Large and Yeager's formulas, which the CORE and OMIP protocols prescribe for forcing ocean models. */
export const ncarFlux: BulkKernel = bulkKernel({
  name: "ncar",
  description: "Stress and heat fluxes by Large and Yeager's formulas, the standard for forcing ocean models.",
  cost: 2000,
  solve: solveNcar,
  shader: () => ({ source, constants: shaderConstants(constants) }),
});
