import { InputError } from "../../errors.js";
import { FLUX_ALGORITHMS } from "../../flux/algorithms.js";
import { setting } from "../../mention.js";
import type { Planner } from "../request.js";
import { chosen } from "../settings.js";
import { weatherJob } from "../weather/job.js";
import { kernelWork } from "../weather/work.js";

export const plan: Planner = async (request) => {
  const { settings } = request;
  const name = chosen(
    settings,
    "algorithm",
    FLUX_ALGORITHMS.map((it) => it.name),
  );
  const plain = FLUX_ALGORITHMS.find((it) => it.name === name) ?? FLUX_ALGORITHMS[0];
  const algorithm = settings.warmLayer ? plain.warmLayer : plain;
  const refuse = (what: string, has: (it: typeof plain) => unknown): InputError => {
    const others = FLUX_ALGORITHMS.filter(has).map((it) => it.name);
    return new InputError(`${setting(what)} applies to ${others.join(" and ")}, not to ${plain.name}.`);
  };
  if (!algorithm) throw refuse("warmLayer", (it) => it.warmLayer);
  const hasPreset = ({ kernel }: typeof plain): boolean => "preset" in kernel.options;
  if (settings.preset !== undefined && !hasPreset(algorithm)) throw refuse("preset", hasPreset);
  const work = kernelWork(algorithm.kernel, settings);
  const recorded = { algorithm: plain.name, ...(settings.warmLayer && { warm_layer: true }), ...work.options };
  return weatherJob({ ...work, recorded, means: algorithm.means, usual: algorithm.usualOutputs }, request);
};
