import {
  ABSORPTION,
  CONTRACTION,
  EMISSIVITY,
  FIRST_COOLING,
  FIRST_SKIN,
  FREEZING,
  FRESH_EXPANSION,
  SALT_EXPANSION,
  SAUNDERS,
  STEFAN,
  THICKEST_SKIN,
  THIRD,
  WATER_CONDUCTIVITY,
  WATER_DENSITY,
  WATER_HEAT_CAPACITY,
  WATER_VISCOSITY,
} from "./constants.js";
import type { Weather } from "./weather.js";

/** The millimetre of water that conducts the surface's heat loss (Fairall et al. 1996). */
export class CoolSkin {
  /** How much cooler the surface is than the water below [K]. */
  cooling = NaN;
  /** [m] */
  private thickness = NaN;
  /** Thermal expansion [K-1]; NaN where convection is not allowed for. */
  private expansion = NaN;

  constructor(private readonly weather: Weather) {}

  start(): void {
    const { hasCoolSkin, tSea, salinity } = this.weather;
    this.cooling = hasCoolSkin ? FIRST_COOLING : 0;
    this.thickness = FIRST_SKIN;
    if (!hasCoolSkin) return;
    const salt = SALT_EXPANSION[0] * (tSea + SALT_EXPANSION[1]) ** SALT_EXPANSION[2];
    // Below 1 degC this is NaN, as in NOAA's Python, whose skin then never convects.
    const fresh = FRESH_EXPANSION[0] * (tSea + FRESH_EXPANSION[1]) ** FRESH_EXPANSION[2] + FRESH_EXPANSION[3];
    this.expansion = fresh + ((salt - fresh) * salinity) / 35;
  }

  /** Heat fluxes are upward [W m-2], and `ustar` is the air's [m s-1]. */
  advance(sensible: number, latent: number, ustar: number): void {
    const { weather, thickness } = this;
    if (!weather.hasCoolSkin) return;
    const kelvinSquared = (weather.tSea - this.cooling + FREEZING) ** 2;
    const longwave = EMISSIVITY * (STEFAN * kelvinSquared * kelvinSquared - weather.longwaveDown);
    const absorbed =
      ABSORPTION[0] +
      ABSORPTION[1] * thickness -
      (ABSORPTION[2] / thickness) * (1 - Math.exp(-thickness / ABSORPTION[3]));
    const loss = longwave + sensible + latent - weather.shortwaveNet * absorbed;
    const sinking =
      this.expansion * loss + (CONTRACTION * weather.salinity * latent * WATER_HEAT_CAPACITY) / weather.latentHeat;

    const sheared = (SAUNDERS * WATER_VISCOSITY) / (Math.sqrt(weather.density / WATER_DENSITY) * ustar);
    if (sinking > 0) {
      const scale =
        (16 * weather.gravity * WATER_HEAT_CAPACITY * (WATER_DENSITY * WATER_VISCOSITY) ** 3) / WATER_CONDUCTIVITY ** 2;
      const convection = (scale * sinking) / (weather.density * ustar * ustar) ** 2;
      this.thickness = sheared / (1 + convection ** 0.75) ** THIRD;
    } else {
      this.thickness = Math.min(THICKEST_SKIN, sheared);
    }
    this.cooling = (loss * this.thickness) / WATER_CONDUCTIVITY;
  }
}
