import type { AnyKernel } from "../kernel/kernel.js";
import { bvwFlux } from "./bvw/kernel.js";
import { coareFlux } from "./coare/kernel.js";

/** A way to compute air-sea fluxes, with all that a reader of files must know to serve it. */
export interface FluxAlgorithm {
  /** The value of the `algorithm` setting. */
  readonly name: string;
  /** One line for a list of choices. */
  readonly summary: string;
  readonly kernel: AnyKernel;
  /**
   * Whether it finds the skin temperature from `t_bulk`, `lw_down` and `sw_net` or `sw_down`. Otherwise the sea's
   * temperature is `t_skin`, and radiation serves only the net heat flux.
   */
  readonly coolSkin: boolean;
  /**
   * How it takes observed waves: as `ss_prm`, `ss_val` and `wind_ang`; as `wave_phase_speed` and `wave_height`; or not.
   */
  readonly waves: "sea-state" | "speed-and-height" | "none";
  /** The outputs that a grid gets unless others are asked for, out of those that its inputs allow. */
  usualOutputs(available: readonly string[]): string[];
  /** The same algorithm over a diurnal warm layer, if it has one. Run it with `createStepper`. */
  readonly warmLayer?: FluxAlgorithm;
}

/** Without a wind direction the stress is a magnitude. */
function usualOutputs(available: readonly string[]): string[] {
  return ["lhf", "shf", ...(available.includes("taux") ? ["taux", "tauy"] : ["tau"]), "flag"];
}

/** The first is the default. */
export const FLUX_ALGORITHMS: readonly FluxAlgorithm[] = [
  {
    name: "bvw",
    summary: "Bourassa, Vincent and Wood: fluxes and sea state solved together",
    kernel: bvwFlux,
    coolSkin: false,
    waves: "sea-state",
    usualOutputs,
  },
  {
    name: "coare3.6",
    summary: "COARE 3.6, with a cool skin and roughness from waves",
    kernel: coareFlux,
    coolSkin: true,
    waves: "speed-and-height",
    usualOutputs,
  },
];
