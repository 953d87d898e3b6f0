import type { AnyKernel, Kernel } from "../kernel/kernel.js";
import { bvwFlux } from "./bvw/kernel.js";
import { coare35Flux } from "./coare35/kernel.js";
import { coareFlux } from "./coare36/kernel.js";
import { ecmwfFlux } from "./ecmwf/kernel.js";
import { ensembleKernel } from "./ensemble/kernel.js";
import { ncarFlux } from "./ncar/kernel.js";
import { coareWarmLayer } from "./warm-layer/kernel.js";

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
  /** Whether it has a use for `t_skin` beside `t_bulk`. */
  readonly bothSeaTemperatures?: boolean;
  /**
   * How it takes observed waves: as `ss_prm`, `ss_val` and `wind_ang`; as `wave_phase_speed` and `wave_height`; or not.
   */
  readonly waves: "sea-state" | "speed-and-height" | "none";
  /** The outputs that a grid gets unless others are asked for, out of those that its inputs allow. */
  usualOutputs(available: readonly string[]): string[];
  /** The outputs whose means sum up a run, where they are given. */
  readonly means: readonly string[];
  /** The same algorithm over a diurnal warm layer, if it has one. Run it with `createStepper`. */
  readonly warmLayer?: FluxAlgorithm;
}

/** Without a wind direction the stress is a magnitude. */
function mainFluxes(hasDirection: boolean): string[] {
  return ["lhf", "shf", ...(hasDirection ? ["taux", "tauy"] : ["tau"])];
}

function usualOutputs(available: readonly string[]): string[] {
  return [...mainFluxes(available.includes("taux")), "flag"];
}

const COMMON = { coolSkin: false, waves: "none", usualOutputs, means: ["lhf", "shf", "tau"] } as const;
const COARE = { ...COMMON, coolSkin: true, waves: "speed-and-height" } as const;

const WARM_LAYER: FluxAlgorithm = {
  ...COARE,
  name: "coare3.6",
  summary: "COARE 3.6 over a diurnal warm layer",
  kernel: coareWarmLayer,
  usualOutputs: (available) => [...usualOutputs(available), "dt_warm", "dt_skin"],
};

// biome-ignore format: an algorithm to a line
const FORMULAS: readonly FluxAlgorithm[] = [
  { ...COMMON, name: "bvw", kernel: bvwFlux, waves: "sea-state", summary: "Bourassa, Vincent and Wood: fluxes and sea state solved together" },
  { ...COARE, name: "coare3.6", kernel: coareFlux, warmLayer: WARM_LAYER, summary: "COARE 3.6, with a cool skin and roughness from waves" },
  { ...COARE, name: "coare3.5", kernel: coare35Flux, summary: "COARE 3.5, with a cool skin and roughness from waves" },
  { ...COMMON, name: "ncar", kernel: ncarFlux, summary: "Large and Yeager: the standard for forcing ocean models" },
  { ...COMMON, name: "ecmwf", kernel: ecmwfFlux, summary: "The formulas of ECMWF's forecast model" },
];

/** Every formula on the same inputs, with the mean and the spread of their fluxes. */
export const allFluxes: Kernel<string, string, { warn: number }> = ensembleKernel("all", FORMULAS);

/** The first is the default. */
export const FLUX_ALGORITHMS: readonly FluxAlgorithm[] = [
  ...FORMULAS,
  {
    name: "all",
    summary: "Every formula, with their mean and spread",
    kernel: allFluxes,
    coolSkin: true,
    bothSeaTemperatures: true,
    waves: "none",
    means: ["lhf_mean", "shf_mean", "tau_mean", "lhf_spread", "shf_spread", "tau_spread"],
    usualOutputs(available) {
      const fluxes = mainFluxes(available.includes("taux_mean"));
      return [...available.filter((name) => fluxes.some((flux) => name.startsWith(`${flux}_`))), "flag"];
    },
  },
];
