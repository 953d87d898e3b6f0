// Where the iteration starts. These forms were fitted to save passes in ordinary weather, and have no part in the solution.
import {
  FIRST_DRAG,
  FIRST_GUST,
  FIRST_STABILITY,
  FIRST_WAVE_PROFILE,
  GRAVITY,
  LEAST_WAVE_PROFILE,
  VIRTUAL,
} from "./constants.js";
import type { Surface } from "./surface.js";

export class FirstGuess {
  /** The wind at 10 m, and the neutral wind that gusts and stability make of it [m s-1]. */
  wind10 = NaN;
  private neutralWind = NaN;
  /** [m-1] */
  inverseL = NaN;

  find(surface: Surface, wind10: number): void {
    const buoyancy =
      surface.stability * GRAVITY * (surface.temperatureJump / surface.kelvin + VIRTUAL * surface.humidityJump);
    // A calm can have a second solution, with hardly any turbulence. A neutral, gusty start leads away from it.
    const isCalm = wind10 < FIRST_GUST.calmBelow;
    const gusts = isCalm ? FIRST_GUST.calm : FIRST_GUST.least - FIRST_GUST.perBuoyancy * Math.min(buoyancy, 0);
    const squared = wind10 * wind10 + gusts;
    const { perRichardson, curve, most, stable, stableLimit, unstable, unstableLimit } = FIRST_STABILITY;
    const linear = isCalm ? 0 : (perRichardson * surface.windHeight * buoyancy) / squared;
    const y = linear > 0 ? Math.min(linear * (1 + curve * linear), most) : linear;
    const slowing = y > 0 ? (stable * y) / (1 + stableLimit * y) : (unstable * y) / (1 - unstableLimit * y);
    this.wind10 = wind10;
    this.neutralWind = Math.sqrt(squared) / (1 + slowing);
    this.inverseL = y / surface.windHeight;
  }

  /** The friction velocity [m s-1] of a component that has all the wind. */
  friction(isRough: boolean): number {
    const { smooth, constant, inverse, linear } = FIRST_DRAG;
    return this.neutralWind * (isRough ? constant + inverse / this.wind10 + linear * this.wind10 : smooth);
  }
}

/** The profile at wave height [1] that goes with a friction velocity [m s-1]. */
export function firstWaveProfile(friction: number): number {
  const slowness = FIRST_WAVE_PROFILE.halfAt / friction;
  return Math.max(FIRST_WAVE_PROFILE.most / (1 + slowness * slowness * slowness), LEAST_WAVE_PROFILE);
}
