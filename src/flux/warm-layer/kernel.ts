import source from "../../../shaders/flux/warm-layer/kernel.wgsl";
import layerSource from "../../../shaders/flux/warm-layer/layer.wgsl";
import decaySource from "../../../shaders/math/decay.wgsl";
import { InputError } from "../../errors.js";
import type { HostJob, Kernel } from "../../kernel/kernel.js";
import { linkShader } from "../../kernel/shader.js";
import { entry } from "../../mention.js";
import { cellShader, checkAlbedo } from "../coare/kernel.js";
import { DAY } from "../coare/sun.js";
import { COARE_36 } from "../coare36/kernel.js";
import { unreadRadiation } from "../radiation.js";
import { shaderConstants } from "../shader-constants.js";
import { reviewConvergence, validityShader } from "../validity.js";
import * as constants from "./constants.js";
import {
  inputs,
  options,
  outputs,
  type WarmLayerInput,
  type WarmLayerOptions,
  type WarmLayerOutput,
  withoutSkin,
} from "./fields.js";
import { CARRIED } from "./layer.js";
import { computeWarmLayer } from "./oracle.js";
import { firstStep, recordWarnings } from "./record.js";

/** More steps in one run would bring a thread near the count of loops at which some drivers silently stop. */
const MOST_STEPS = 1024;

/** COARE 3.6 over a diurnal warm layer. The grid's layers are time steps: run it with `createStepper`. */
export const coareWarmLayer: Kernel<WarmLayerInput, WarmLayerOutput, WarmLayerOptions> = {
  name: "coare3.6-warm-layer",
  description: "COARE 3.6 over the warm layer that forms on a calm, sunny day. Each layer of the grid is a time step.",
  inputs,
  outputs,
  options,
  halo: 0,
  cost: 7000,
  stepping: {
    carried: { before: "warm_layer_before", after: "warm_layer_after", bands: CARRIED.length },
    firstStep,
    warnings: recordWarnings,
  },
  compute: computeWarmLayer,
  review: (run, results) => [...reviewConvergence(run, results), ...reviewLongitudes(run)],

  check({ grid, options, has, wants }) {
    checkAlbedo(withoutSkin({ options, has, wants }));
    if (!has.sw_net && !has.sw_down) {
      throw new InputError("The warm layer needs sunlight: sw_net or sw_down.", {
        code: "missing-input",
        input: "sw_down",
      });
    }
    if (grid.bands !== CARRIED.length || grid.nz > MOST_STEPS) {
      throw new InputError(
        `The warm layer needs a grid with ${CARRIED.length} bands for its state, and at most ${MOST_STEPS} steps as layers. createStepper sees to both.`,
      );
    }
  },

  shader(setup) {
    const code = linkShader({
      source,
      imports: [
        cellShader(COARE_36, withoutSkin(setup), setup.has.rain_rate),
        validityShader(inputs),
        decaySource,
        layerSource,
      ],
      constants: shaderConstants({ ...constants, DAY, BY_NOAA: setup.options.warm_layer_day === "noaa" }),
    });
    return {
      unread: unreadRadiation(setup.has, true),
      module: { source: atCurrentStep(code), imports: [stateAccess()] },
    };
  },
};

/** COARE's WGSL is written for fields with no levels. */
function atCurrentStep(code: string): string {
  return code.replace(/\b(?:get|put)_\w+\(at\b/g, "$&, currentStep");
}

function stateAccess(): string {
  const loads = CARRIED.map((name, band) => `layer.${name} = get_warm_layer_before(at, ${band});`);
  const stores = CARRIED.map((name, band) => `put_warm_layer_after(at, ${band}, layer.${name});`);
  return `fn loadLayer(at: i32) -> WarmLayer { var layer: WarmLayer; ${loads.join(" ")} return layer; }
fn storeLayer(at: i32, layer: WarmLayer) { ${stores.join(" ")} }`;
}

function reviewLongitudes({
  options,
  inputs: { lon = 0 },
}: HostJob<WarmLayerInput, WarmLayerOutput, WarmLayerOptions>): string[] {
  const isWest = (value: number): boolean => value < -constants.CLOCK_LEAD;
  if (options.warm_layer_day !== "noaa" || !(typeof lon === "number" ? isWest(lon) : lon.some(isWest))) return [];
  return [
    "Where the longitude is negative, the warm layer starts afresh at 00 UTC, as in NOAA's code. In the east Pacific " +
      `that is the afternoon. For local midnight, give ${entry("set", "warm_layer_day", "local")}.`,
  ];
}
