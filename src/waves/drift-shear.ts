// Between thin layers the drifts differ by less than f32 can tell, so the shader of Stokes mixing takes the drift as a
// sum of waves and finds each one's shear in closed form. The float64 code just subtracts.

import decay from "../../shaders/math/decay.wgsl";
import source from "../../shaders/waves/drift-shear.wgsl";
import bandsSource from "../../shaders/waves/shear-of-bands.wgsl";
import listSource from "../../shaders/waves/shear-of-list.wgsl";
import type { ShaderModule } from "../kernel/shader.js";
import { bandsShader } from "./bands.js";
import type { WaveOptions } from "./options.js";
import { midpointHeight, testDecayRate } from "./profile.js";
import { dhh85Waves } from "./spectrum-dhh85.js";

function wavesShader(options: WaveOptions & { STOKES_MIXING: boolean }): ShaderModule {
  if (options.WAVE_METHOD === "SURFACE_BANDS") {
    return {
      source: bandsSource,
      imports: [bandsShader(options)],
      constants: { MIDPOINT_HEIGHT: midpointHeight(options) },
    };
  }
  let waves = [{ x: 0, y: 0, rate: 0 }];
  if (options.WAVE_METHOD === "TEST_PROFILE") {
    waves = [{ x: options.TP_STKX_SURF, y: options.TP_STKY_SURF, rate: testDecayRate(options) }];
  } else if (options.WAVE_METHOD === "DHH85" && options.STOKES_MIXING) {
    waves = [...waves, ...dhh85Waves(options).map(({ drift, rate }) => ({ x: drift, y: 0, rate }))];
  }
  const constants = {
    WAVE_COUNT: { i32: waves.length },
    WAVE_DRIFT_X: waves.map(({ x }) => x),
    WAVE_DRIFT_Y: waves.map(({ y }) => y),
    WAVE_RATES: waves.map(({ rate }) => rate),
  };
  return { source: listSource, constants };
}

/** Defines `driftShear`. */
export function driftShearShader(options: WaveOptions & { STOKES_MIXING: boolean }): ShaderModule {
  return { source, imports: [decay, wavesShader(options)] };
}
