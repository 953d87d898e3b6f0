import { longwaveLoss } from "../radiation.js";
import { ABSORPTION, FIRST, FREEZING, SALT_EXPANSION, SAUNDERS, THICKEST_SKIN, THIRD, WATER } from "./constants.js";
import type { Version } from "./version.js";
import type { Weather } from "./weather.js";

/** Thermal expansion of the open ocean's water [K-1] at `t` [degC]. */
export function saltExpansion(t: number): number {
  return SALT_EXPANSION.scale * (t - SALT_EXPANSION.origin) ** SALT_EXPANSION.power;
}

/** The millimetre of water that conducts the surface's heat loss (Fairall et al. 1996). */
export class CoolSkin {
  /** How much cooler the surface is than the water below [K]. */
  cooling = NaN;
  /** [m] */
  private thickness = NaN;
  /** Thermal expansion [K-1]; NaN where convection is not allowed for. */
  private expansion = NaN;

  constructor(
    private readonly weather: Weather,
    private readonly version: Version,
  ) {}

  start(): void {
    const { hasCoolSkin, tSea, salinity } = this.weather;
    this.cooling = hasCoolSkin ? FIRST.cooling : 0;
    this.thickness = FIRST.skin;
    if (hasCoolSkin) this.expansion = this.version.expansion(tSea, salinity);
  }

  /** Heat fluxes are upward [W m-2], and `ustar` is the air's [m s-1]. */
  advance(sensible: number, latent: number, ustar: number): void {
    const { weather, thickness } = this;
    if (!weather.hasCoolSkin) return;
    const longwave = longwaveLoss(weather.tSea - this.cooling + FREEZING, weather.longwaveDown);
    const { constant, slope, inverse, depth } = ABSORPTION;
    const absorbed = constant + slope * thickness - (inverse / thickness) * (1 - Math.exp(-thickness / depth));
    const loss = longwave + sensible + latent - weather.shortwaveNet * absorbed;
    const salting = (this.version.constants.contraction * weather.salinity * latent) / weather.latentHeat;
    const sinking = this.expansion * loss + WATER.heatCapacity * salting;

    const sheared = (SAUNDERS * WATER.viscosity) / (Math.sqrt(weather.density / WATER.density) * ustar);
    if (sinking > 0) {
      const scale =
        (16 * weather.gravity * WATER.heatCapacity * (WATER.density * WATER.viscosity) ** 3) / WATER.conductivity ** 2;
      const convection = (scale * sinking) / (weather.density * ustar * ustar) ** 2;
      this.thickness = sheared / (1 + convection ** 0.75) ** THIRD;
    } else {
      this.thickness = Math.min(THICKEST_SKIN, sheared);
    }
    this.cooling = (loss * this.thickness) / WATER.conductivity;
  }
}
