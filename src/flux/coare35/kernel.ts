// COARE 3.5 (Edson et al. 2013), as in NOAA's coare35vn.
import source from "../../../shaders/flux/coare35/version.wgsl";
import type { Kernel } from "../../kernel/kernel.js";
import { MOLAR_RATIO } from "../air.js";
import { OCEAN } from "../coare/constants.js";
import { saltExpansion } from "../coare/cool-skin.js";
import { type CoareInput, type CoareOptions, type CoareOutput, inputs } from "../coare/fields.js";
import { coareKernel } from "../coare/kernel.js";
import type { Version } from "../coare/version.js";
import { shaderConstants } from "../shader-constants.js";

/** Charnock's coefficient of waves known only by their speed: this factor of inverse wave age to this power [1]. */
const WAVE_AGE = { factor: 0.114, power: 0.622 };
/** With their height too, the whole roughness is this factor of it, over wave age squared [1]. */
const WAVE_SLOPE = 0.091;

const COARE_35: Version = {
  constants: {
    pressureLapse: 0,
    fixedLapse: 0.0098,
    humidityScale: 0.62197 / MOLAR_RATIO,
    knowsIce: false,
    moistGusts: 0,
    contraction: 0.026 / OCEAN.salinity,
  },

  salinityAt: () => OCEAN.salinity,
  expansion: saltExpansion,

  waveRoughness({ phaseSpeed, waveHeight, gravity }, ustar, smooth, _, isFirstPass) {
    if (Number.isFinite(waveHeight))
      return (isFirstPass ? smooth : 0) + WAVE_SLOPE * waveHeight * (ustar / phaseSpeed) ** 2;
    return smooth + (WAVE_AGE.factor * (ustar / phaseSpeed) ** WAVE_AGE.power * ustar * ustar) / gravity;
  },

  shader: () => ({ source, constants: shaderConstants({ WAVE_AGE, WAVE_SLOPE }) }),
};

const { salinity: _, ...withoutSalinity } = inputs;

/** COARE 3.5, with its cool skin when `t_bulk` and radiation are given. It knows neither salinity nor ice. */
export const coare35Flux: Kernel<Exclude<CoareInput, "salinity">, CoareOutput, CoareOptions> = coareKernel(COARE_35, {
  name: "coare3.5",
  description: "Stress and heat fluxes by COARE 3.5, with a cool skin and wave-dependent roughness.",
  inputs: withoutSalinity,
});
