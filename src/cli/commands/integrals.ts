import { depthOfPressure, layerIntegrals } from "../../integrals/index.js";
import { kernelCommand } from "../mom6/command.js";
import { supplyEdgeValues } from "../mom6/edge-values.js";

export const command = kernelCommand({
  description:
    "Integrals through each layer: of density in height, or of specific volume in pressure when BOUSSINESQ = False.\n" +
    "For cells with z_t, z_b, P_t and P_tgt instead, the height at which the pressure is P_tgt.",
  stages(job) {
    const isOfCells = job.has("P_tgt") || (!job.has("h") && ["z_t", "z_b", "P_t"].some((name) => job.has(name)));
    if (!isOfCells) supplyEdgeValues(job);
    return [{ kernel: isOfCells ? depthOfPressure : layerIntegrals }];
  },
});
