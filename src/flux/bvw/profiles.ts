import { stableBend } from "../similarity.js";
import {
  SMOOTH_HEAT,
  SMOOTH_MOISTURE,
  STABLE_HEAT,
  STABLE_SLOPE,
  STABLE_WIND,
  UNSTABLE_HEAT,
  UNSTABLE_WIND,
} from "./constants.js";

/**
 * Fm: the wind at height `z` [m], in units of friction velocity over Von Karman's constant.
 *
 * @param roughness [m]
 * @param inverseL One over the Obukhov length, positive when stable [m-1]
 */
export function windProfile(z: number, roughness: number, inverseL: number, angleInsideLog: boolean): number {
  const neutral = 1 + z / roughness;
  if (inverseL > 0) return Math.log(neutral) + STABLE_SLOPE * z * inverseL + STABLE_WIND * stableBend(z * inverseL);
  const x = Math.sqrt(Math.sqrt(1 - UNSTABLE_WIND * z * inverseL));
  const x0 = Math.sqrt(Math.sqrt(1 - UNSTABLE_WIND * roughness * inverseL));
  const ratio = ((1 + x0 * x0) * (1 + x0) * (1 + x0)) / ((1 + x * x) * (1 + x) * (1 + x));
  const angle = 2 * Math.atan((x - x0) / (1 + x * x0)); // 2 (atan x - atan x0)
  return angleInsideLog ? Math.log(neutral * (ratio + angle)) : Math.log(neutral * ratio) + angle;
}

/** Fh: the same for temperature and for humidity, less their surface values. The two share most of their terms. */
export class ScalarProfiles {
  heat = NaN;
  moisture = NaN;

  /** @param viscousLength The air's viscosity over the friction velocity [m] */
  find(z: number, viscousLength: number, inverseL: number): this {
    const heatRoughness = SMOOTH_HEAT * viscousLength;
    const moistureRoughness = SMOOTH_MOISTURE * viscousLength;
    if (inverseL > 0) {
      const growth = 1 + (2 / 3) * z * inverseL;
      const stable = growth * Math.sqrt(growth) - 1 + STABLE_HEAT * stableBend(z * inverseL);
      this.heat = Math.log(1 + z / heatRoughness) + stable;
      this.moisture = Math.log(1 + z / moistureRoughness) + stable;
      return this;
    }
    const instability = -UNSTABLE_HEAT * inverseL;
    const aloft = 1 + Math.sqrt(1 + instability * z);
    const heatRatio = (1 + Math.sqrt(1 + instability * heatRoughness)) / aloft;
    const moistureRatio = (1 + Math.sqrt(1 + instability * moistureRoughness)) / aloft;
    this.heat = Math.log((1 + z / heatRoughness) * heatRatio * heatRatio);
    this.moisture = Math.log((1 + z / moistureRoughness) * moistureRatio * moistureRatio);
    return this;
  }
}
