import { budgetOutputs, fluxOutputs, skinTemperature, weatherInputs } from "../fields.js";
import { radiationInputs } from "../radiation.js";

const { salinity: _, ...weather } = weatherInputs;

export const inputs = {
  ...weather,
  t_skin: { ...skinTemperature, description: "temperature of the sea's surface" },
  ...radiationInputs,
} as const;

export const outputs = { ...fluxOutputs, ...budgetOutputs } as const;

export type BulkInput = keyof typeof inputs;
export type BulkOutput = keyof typeof outputs;
