import { STABLE_BEND } from "../similarity.js";
import {
  SMOOTH_HEAT,
  SMOOTH_MOISTURE,
  STABLE_HEAT,
  STABLE_SLOPE,
  STABLE_WIND,
  UNSTABLE_HEAT,
  UNSTABLE_WIND,
} from "./constants.js";

const { offset: OFFSET, decay: DECAY } = STABLE_BEND;

/** Fm: the wind at a height, in units of friction velocity over Von Karman's constant. */
export class WindProfile {
  value = NaN;
  /** About its derivative by 1/L [m]. */
  slope = NaN;

  constructor(private readonly angleInsideLog: boolean) {}

  /**
   * @param z [m]
   * @param roughness [m]
   * @param inverseL One over the Obukhov length, positive when stable [m-1]
   */
  find(z: number, roughness: number, inverseL: number): this {
    const neutral = 1 + z / roughness;
    const y = z * inverseL;
    if (inverseL > 0) {
      const fading = Math.exp(-DECAY * y);
      this.value = Math.log(neutral) + STABLE_SLOPE * y + STABLE_WIND * ((y - OFFSET) * fading + OFFSET);
      this.slope = z * (STABLE_SLOPE + STABLE_WIND * (1 - DECAY * (y - OFFSET)) * fading);
      return this;
    }
    const x = Math.sqrt(Math.sqrt(1 - UNSTABLE_WIND * y));
    const x0 = Math.sqrt(Math.sqrt(1 - UNSTABLE_WIND * roughness * inverseL));
    const ratio = ((1 + x0 * x0) * (1 + x0) * (1 + x0)) / ((1 + x * x) * (1 + x) * (1 + x));
    const angle = 2 * Math.atan((x - x0) / (1 + x * x0)); // 2 (atan x - atan x0)
    this.value = this.angleInsideLog ? Math.log(neutral * (ratio + angle)) : Math.log(neutral * ratio) + angle;
    this.slope = (UNSTABLE_WIND * z) / (x * (1 + x) * (1 + x * x));
    return this;
  }
}

/** Fh: the same for temperature and for humidity, less their surface values. The two share most of their terms. */
export class ScalarProfiles {
  heat = NaN;
  moisture = NaN;
  /** About the derivative of either by 1/L [m]. */
  slope = NaN;

  /** @param viscousLength The air's viscosity over the friction velocity [m] */
  find(z: number, viscousLength: number, inverseL: number): this {
    const heatRoughness = SMOOTH_HEAT * viscousLength;
    const moistureRoughness = SMOOTH_MOISTURE * viscousLength;
    const y = z * inverseL;
    if (inverseL > 0) {
      const growth = Math.sqrt(1 + (2 / 3) * y);
      const fading = Math.exp(-DECAY * y);
      const stable = growth * growth * growth - 1 + STABLE_HEAT * ((y - OFFSET) * fading + OFFSET);
      this.heat = Math.log(1 + z / heatRoughness) + stable;
      this.moisture = Math.log(1 + z / moistureRoughness) + stable;
      this.slope = z * (growth + STABLE_HEAT * (1 - DECAY * (y - OFFSET)) * fading);
      return this;
    }
    const instability = -UNSTABLE_HEAT * inverseL;
    const root = Math.sqrt(1 - UNSTABLE_HEAT * y);
    const heatRatio = (1 + Math.sqrt(1 + instability * heatRoughness)) / (1 + root);
    const moistureRatio = (1 + Math.sqrt(1 + instability * moistureRoughness)) / (1 + root);
    this.heat = Math.log((1 + z / heatRoughness) * heatRatio * heatRatio);
    this.moisture = Math.log((1 + z / moistureRoughness) * moistureRatio * moistureRatio);
    this.slope = (UNSTABLE_HEAT * z) / (root * (1 + root));
    return this;
  }
}
