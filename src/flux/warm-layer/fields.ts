import type { FieldSpec, InputSpec } from "../../kernel/kernel.js";
import type { OptionSpecs } from "../../kernel/options.js";
import * as coare from "../coare/fields.js";
import { clockInputs } from "../coare/sun.js";

export interface WarmLayerOptions extends coare.CoareOptions {
  warm_layer_day: "noaa" | "local";
}

export const options: OptionSpecs<WarmLayerOptions> = {
  ...coare.options,
  warm_layer_day: {
    type: "string",
    default: "noaa",
    choices: ["noaa", "local"],
    description:
      "When the layer starts afresh. With local, at every local midnight. NOAA's code does so at 00 UTC where the longitude is negative, and misses a midnight that falls in a gap of a day or more.",
  },
};

/** The same fields, with a level for each time step. */
function overSteps<Specs extends Record<string, FieldSpec<never>>>(specs: Specs): Specs {
  return Object.fromEntries(Object.entries(specs).map(([name, spec]) => [name, { ...spec, levels: "layer" }])) as Specs;
}

const { t_skin: _, ...weather } = coare.inputs;

export const inputs = {
  ...overSteps({
    ...weather,
    ...clockInputs,
    t_bulk: { ...weather.t_bulk, description: "temperature of the water at t_bulk_depth", optional: false },
    t_bulk_depth: { unit: "m", description: "depth of t_bulk", sign: "downward", range: [0, 200] },
    lw_down: { ...weather.lw_down, optional: false },
  } as const),
  warm_layer_before: {
    unit: "1",
    description: "state before the first step; 0 starts a record",
    levels: "band",
    optional: true,
  },
} as const satisfies Record<string, InputSpec<WarmLayerOptions>>;

export const outputs = {
  ...overSteps({
    ...coare.outputs,
    dt_warm: { unit: "K", description: "warming from t_bulk_depth up to just below the skin", sign: "warmer above" },
    dz_warm: { unit: "m", description: "thickness of the warm layer; 19 where there is none" },
  }),
  warm_layer_after: { unit: "1", description: "state after the last step", levels: "band" },
} as const;

export type WarmLayerInput = keyof typeof inputs;
export type WarmLayerOutput = keyof typeof outputs;

/** A run as COARE's own code sees it, which never reads a skin temperature that it does not have. */
export function withoutSkin<Run extends { readonly has: object; readonly inputs?: object }>(
  run: Run,
): Run & { readonly has: { t_skin: boolean }; readonly inputs: { t_skin: Float64Array } } {
  return { ...run, has: { ...run.has, t_skin: false }, inputs: { ...run.inputs, t_skin: new Float64Array() } };
}
