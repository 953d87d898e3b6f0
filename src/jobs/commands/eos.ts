import { buoyancyFrequency, equationOfState, pressureFromDepth, waterConversion } from "../../eos/index.js";
import { kindsOfForm } from "../../eos/water-kinds.js";
import { findWater, requireWhole } from "../../inputs/mom6/cast.js";
import { modelJob } from "../model/job.js";
import type { Stage } from "../model/stage.js";
import type { Planner } from "../request.js";
import { askedOutputs, statedKinds } from "../settings.js";

export const plan: Planner = (request) =>
  modelJob(async (model, { settings }) => {
    const { EQN_OF_STATE } = model.options(equationOfState);
    const wanted = kindsOfForm(EQN_OF_STATE);
    const water = await findWater(model, statedKinds(settings), wanted);
    const { temperature, salinity, kinds, depth, geolat, shape, locators } = water;
    const asked = askedOutputs(settings);
    if (asked === undefined) requireWhole(model, water);
    const stages: Stage[] = depth === undefined ? [] : [{ kernel: pressureFromDepth, inputs: { depth, geolat } }];
    if (kinds) {
      stages.push({
        kernel: waterConversion,
        options: { EQN_OF_STATE, TEMPERATURE_KIND: kinds.temperature, SALINITY_KIND: kinds.salinity },
        inputs: { temperature: temperature ?? 0, salinity },
        outputs: temperature === undefined ? ["Salt", "S_prac", "S_abs"] : undefined,
        hidden: ["Temp", "Salt"],
      });
    }
    stages.push({ kernel: equationOfState, isMain: true, carry: Array.isArray(asked) ? [] : locators });
    // The rows of a table may be a cast or any points at all, so they get N2 only on request.
    const isAsked = asked === "all" ? kinds !== undefined : asked?.includes("N2");
    if (shape === "columns" || (shape === "list" && isAsked)) {
      stages.push({ kernel: buoyancyFrequency, inputs: { geolat }, onColumns: true });
    }
    return stages;
  }, request);
