import { depthOfPressure, layerIntegrals } from "../../integrals/index.js";
import { profileOf } from "../../integrals/options.js";
import { edgeValues } from "../../pressure-force/index.js";
import { modelJob } from "../model/job.js";
import type { Planner } from "../request.js";
import { varianceStage } from "./variance.js";

const EDGES = Object.keys(edgeValues.outputs);

export const plan: Planner = (request) =>
  modelJob((model) => {
    const has = (name: string): boolean => model.has(name);
    if (has("P_tgt") || (!has("h") && ["z_t", "z_b", "P_t"].some(has))) return [{ kernel: depthOfPressure }];
    // MOM6 saves no values for the top and bottom of a layer, so they are reconstructed as the force does it.
    const lacksEdges = profileOf(model.options(layerIntegrals)) !== "constant" && has("h") && !EDGES.some(has);
    return [
      ...(lacksEdges ? [{ kernel: edgeValues, hidden: EDGES }] : []),
      ...varianceStage(model, layerIntegrals),
      { kernel: layerIntegrals, isMain: true },
    ];
  }, request);
