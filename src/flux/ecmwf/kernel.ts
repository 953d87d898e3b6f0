import source from "../../../shaders/flux/ecmwf/solver.wgsl";
import { type BulkKernel, bulkKernel } from "../bulk/kernel.js";
import { shaderConstants } from "../shader-constants.js";
import * as constants from "./constants.js";
import { solveEcmwf } from "./solver.js";

/** The formulas of ECMWF's forecast model, with a constant Charnock coefficient and no skin scheme. */
export const ecmwfFlux: BulkKernel = bulkKernel({
  name: "ecmwf",
  description: "Stress and heat fluxes by the formulas of ECMWF's forecast model, with no skin scheme.",
  cost: 3000,
  solve: solveEcmwf,
  shader: () => ({ source, constants: shaderConstants(constants) }),
});
