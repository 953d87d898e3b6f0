// COARE 3.6, as in NOAA's coare36vn_zrf_et.
import source from "../../../shaders/flux/coare36/version.wgsl";
import type { Kernel } from "../../kernel/kernel.js";
import { OCEAN } from "../coare/constants.js";
import { saltExpansion } from "../coare/cool-skin.js";
import { type CoareInput, type CoareOptions, type CoareOutput, inputs } from "../coare/fields.js";
import { coareKernel } from "../coare/kernel.js";
import type { Version } from "../coare/version.js";
import { shaderConstants } from "../shader-constants.js";

/** Roughness from waves: this factor of their height, times inverse wave age to this power [1]. */
const WAVE_ROUGHNESS = { factor: 0.2, power: 2.2 };
/** Height of waves known only by their speed c: (factor (c/U)^power + offset) U^2, and at least so much [m]. */
const WAVE_HEIGHT = { factor: 0.02, power: 1.1, offset: -0.0025, least: 0.25 };
/** Thermal expansion of fresh water [K-1]: scale (t - origin)^power + offset, with t in degC. */
const FRESH_EXPANSION = { scale: 2.2e-5, origin: 1, power: 0.82, offset: -5e-5 };

export const COARE_36: Version = {
  constants: {
    pressureLapse: 12.5,
    fixedLapse: 0,
    humidityScale: 1,
    knowsIce: true,
    moistGusts: 1,
    contraction: 7.5e-4,
  },

  salinityAt: ({ salinity }, n) => 1000 * salinity[n],

  expansion(t, salinity) {
    // Below 1 degC this is NaN, as in NOAA's Python, whose skin then never convects.
    const fresh =
      FRESH_EXPANSION.scale * (t - FRESH_EXPANSION.origin) ** FRESH_EXPANSION.power + FRESH_EXPANSION.offset;
    return fresh + ((saltExpansion(t) - fresh) * salinity) / OCEAN.salinity;
  },

  waveRoughness({ phaseSpeed, waveHeight }, ustar, smooth, wind10) {
    const height = Number.isFinite(waveHeight) ? waveHeight : likelyWaveHeight(phaseSpeed, wind10);
    return smooth + WAVE_ROUGHNESS.factor * height * (ustar / phaseSpeed) ** WAVE_ROUGHNESS.power;
  },

  shader: () => ({ source, constants: shaderConstants({ WAVE_ROUGHNESS, WAVE_HEIGHT, FRESH_EXPANSION }) }),
};

/** Significant height [m] of waves known only by their phase speed. */
function likelyWaveHeight(phaseSpeed: number, wind10: number): number {
  const { factor, power, offset, least } = WAVE_HEIGHT;
  return Math.max((factor * (phaseSpeed / wind10) ** power + offset) * wind10 ** 2, least);
}

/** COARE 3.6, with its cool skin when `t_bulk` and radiation are given, and its wave roughness when waves are. */
export const coareFlux: Kernel<CoareInput, CoareOutput, CoareOptions> = coareKernel(COARE_36, {
  name: "coare3.6",
  description: "Stress and heat fluxes by COARE 3.6, with a cool skin and wave-dependent roughness.",
  inputs,
});
