import source from "../../shaders/waves/neutral-wind.wgsl";
import type { ShaderModule } from "../kernel/shader.js";
import type { NeutralWindOptions } from "./wind-options.js";

const WIND_HEIGHT = 10; // [m]
/** Roughness Reynolds number of smooth flow [1]. */
const SMOOTH_REYNOLDS = 0.11;
/** Wind over friction velocity to start from: a drag coefficient of 1e-3 [1]. */
const FIRST_WIND_RATIO = Math.sqrt(1000);
/** The same ratio where the iteration fails: a drag coefficient of 1.5e-3 [1]. */
const FALLBACK_WIND_RATIO = 25.82;
/** MOM6 stops at this relative change, so its answer is not the converged one [1]. */
const WIND_TOLERANCE = 1e-3;
const WIND_ITERATIONS = 20;

/**
 * Neutral wind at 10 m [m s-1] from a log profile, with COARE 3.5's wind-dependent Charnock coefficient
 * (Edson et al. 2013).
 *
 * @param airFriction Friction velocity of the air, at least 0 [m s-1]
 */
export function neutralWindSpeed(airFriction: number, options: NeutralWindOptions): number {
  if (airFriction === 0) return 0;
  const smoothRoughness = (SMOOTH_REYNOLDS * options.VISCOSITY_AIR) / airFriction; // [m]
  const waveScale = (airFriction * airFriction) / options.G_EARTH; // [m]
  let wind = FIRST_WIND_RATIO * airFriction;
  for (let iteration = 0; iteration < WIND_ITERATIONS; iteration++) {
    const fit = options.CHARNOCK_SLOPE_U10 * wind + options.CHARNOCK_0_WIND_INTERCEPT;
    const roughness = smoothRoughness + Math.min(options.CHARNOCK_MIN, fit) * waveScale;
    if (!(roughness > 0)) break;
    const previous = wind;
    wind = (airFriction * Math.abs(Math.log(roughness / WIND_HEIGHT))) / options.VON_KARMAN_WAVES;
    if (Math.abs(wind - previous) <= WIND_TOLERANCE * wind) return wind;
  }
  return FALLBACK_WIND_RATIO * airFriction;
}

export function neutralWindShader(options: NeutralWindOptions): ShaderModule {
  return {
    source,
    constants: {
      NEUTRAL_SMOOTH_SCALE: (SMOOTH_REYNOLDS * options.VISCOSITY_AIR) / WIND_HEIGHT,
      NEUTRAL_WAVE_SCALE: 1 / (options.G_EARTH * WIND_HEIGHT),
      NEUTRAL_INVERSE_KARMAN: 1 / options.VON_KARMAN_WAVES,
      CHARNOCK_CAP: options.CHARNOCK_MIN,
      CHARNOCK_SLOPE: options.CHARNOCK_SLOPE_U10,
      CHARNOCK_INTERCEPT: options.CHARNOCK_0_WIND_INTERCEPT,
      FIRST_WIND_RATIO,
      FALLBACK_WIND_RATIO,
      WIND_TOLERANCE,
      WIND_ITERATIONS: { i32: WIND_ITERATIONS },
    },
  };
}
