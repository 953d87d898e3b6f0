import { depthOfPressure, layerIntegrals } from "../../integrals/index.js";
import { kernelCommand } from "../mom6/command.js";

export const command = kernelCommand({
  description:
    "Integrals of density or specific volume through each layer; or, given P_tgt, the height of that pressure.",
  stages: (job) => [{ kernel: job.has("P_tgt") ? depthOfPressure : layerIntegrals }],
});
