import { bottomBoundaryLayer, iceShelfBoundaryLayer, viscousMixedLayer } from "../../viscosity/index.js";
import { kernelCommand } from "../mom6/command.js";

export const command = kernelCommand({
  description: "Boundary-layer heights and viscosities, and the drag on each layer, as MOM6's set_viscous_BBL and _ML.",
  stages: (job) => [
    ...(job.options(bottomBoundaryLayer).BOTTOMDRAGLAW ? [{ kernel: bottomBoundaryLayer }] : []),
    ...(job.options(viscousMixedLayer).DYNAMIC_VISCOUS_ML ? [{ kernel: viscousMixedLayer }] : []),
    ...(job.has("frac_shelf_u") || job.has("frac_shelf_v") ? [{ kernel: iceShelfBoundaryLayer }] : []),
  ],
});
