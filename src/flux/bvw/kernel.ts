import componentSource from "../../../shaders/flux/bvw/component.wgsl";
import firstGuessSource from "../../../shaders/flux/bvw/first-guess.wgsl";
import source from "../../../shaders/flux/bvw/kernel.wgsl";
import profilesSource from "../../../shaders/flux/bvw/profiles.wgsl";
import solverSource from "../../../shaders/flux/bvw/solver.wgsl";
import standaloneSource from "../../../shaders/flux/bvw/standalone.wgsl";
import surfaceSource from "../../../shaders/flux/bvw/surface.wgsl";
import stressSource from "../../../shaders/flux/stress.wgsl";
import atanSource from "../../../shaders/math/atan.wgsl";
import directionSource from "../../../shaders/math/direction.wgsl";
import type { Kernel } from "../../kernel/kernel.js";
import { resolveOptions } from "../../kernel/options.js";
import { linkShader, type ShaderModule, withPrivateNames } from "../../kernel/shader.js";
import { airShader } from "../humidity.js";
import { PRESETS, type PresetName, presetOption } from "../presets.js";
import { radiationShader, unreadRadiation } from "../radiation.js";
import { shaderConstants } from "../shader-constants.js";
import { similarityShader } from "../similarity.js";
import { reviewConvergence, validityShader, warnOption } from "../validity.js";
import * as constants from "./constants.js";
import { type BvwInput, type BvwOutput, inputs, outputs } from "./fields.js";
import { computeBvw } from "./oracle.js";

export interface BvwOptions {
  preset: PresetName;
  CONV_CRIT: number;
  warn: number;
}

const FLOAT64_TOLERANCE = 1e-10;
const F32_TOLERANCE = 5e-5;
/** Rounding keeps f32 from meeting a much smaller criterion. */
const LEAST_F32_TOLERANCE = 1e-5;
/** Stands for a code that varies from cell to cell. */
const ANY_CODE = -1;

/** The flux and sea state model of Bourassa, Vincent and Wood (1999). */
export const bvwFlux: Kernel<BvwInput, BvwOutput, BvwOptions> = {
  name: "bvw",
  description: "Stress, heat and moisture fluxes, stability and dominant waves by the Bourassa-Vincent-Wood model.",
  inputs,
  outputs,
  options: {
    preset: presetOption,
    CONV_CRIT: {
      type: "real",
      default: 0,
      range: [0, 0.1],
      description: `The relative change at which the iteration stops. 0 means ${FLOAT64_TOLERANCE} in float64 and ${F32_TOLERANCE.toExponential()} in f32, which never goes below ${LEAST_F32_TOLERANCE.toExponential()}.`,
    },
    warn: warnOption,
  },
  halo: 0,
  cost: 2000,
  review: reviewConvergence,
  compute: (job) => computeBvw(job, PRESETS[job.options.preset], job.options.CONV_CRIT || FLOAT64_TOLERANCE),

  shader({ options, numbers, has, wants }) {
    const seaState = [0, 1, 2, 3, 4].find((code) => code === numbers.ss_prm) ?? ANY_CODE;
    const imports = [
      validityShader(inputs),
      directionSource,
      stressSource,
      radiationShader(),
      airShader,
      solverShader(options, numbers.wind_ang === 0),
    ];
    return {
      unread: unreadRadiation(has, wants.net_heat),
      module: { source, imports, constants: { FIXED_SEA_STATE: { i32: seaState } } },
    };
  },
};

/**
 * The WGSL of the BVW model, to put ahead of your own shader. It declares no bindings, and publishes
 * `fn bvwFlux(weather: BvwWeather) -> BvwFluxes`, for a sea in local equilibrium with the wind.
 */
export function bvwFluxWgsl(given: Partial<BvwOptions> = {}): string {
  const solver = solverShader(resolveOptions(bvwFlux.options, given), true);
  const defaults = {
    DEFAULT_CONVECT: inputs.CONVECT.default,
    DEFAULT_SALINITY: inputs.salinity.default,
    DEFAULT_SURFACE_HUMIDITY: inputs.sfc_moist_val.default,
  };
  const code = linkShader({ source: standaloneSource, imports: [solver, airShader], constants: defaults });
  return withPrivateNames(code, "bvw_", ["bvwFlux", "BvwWeather", "BvwFluxes"]);
}

function solverShader({ preset, CONV_CRIT }: BvwOptions, windAlongWaves: boolean): ShaderModule {
  return {
    source: solverSource,
    imports: [atanSource, similarityShader(), surfaceSource, profilesSource, componentSource, firstGuessSource],
    constants: {
      ...shaderConstants({ ...constants, PRESET: PRESETS[preset] }),
      TOLERANCE: Math.max(CONV_CRIT || F32_TOLERANCE, LEAST_F32_TOLERANCE),
      WIND_ALONG_WAVES: windAlongWaves,
    },
  };
}
