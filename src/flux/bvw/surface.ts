import { airViscosity } from "../air.js";
import type { Preset } from "../presets.js";
import {
  DRY_AIR,
  FREEZING,
  FRESH_DENSITY,
  GRAVITY,
  HEAT_CAPACITY,
  LATENT_HEAT,
  SALT_EXCESS,
  SALT_MASS,
  SALT_VOLUME,
  SURFACE_TENSION,
  VIRTUAL,
} from "./constants.js";

/** The air and the water at one point: all that stays fixed while the fluxes are solved. One object serves every cell. */
export class Surface {
  /** Mean wind [m s-1]. */
  wind = NaN;
  /** Heights of the wind, and of temperature and humidity [m]. */
  windHeight = NaN;
  scalarHeight = NaN;
  /** 1 to solve for stability, 0 for neutral. */
  stability = NaN;
  /** The factor of the squared convective velocity [1]. */
  gustiness = NaN;
  /** Air temperature [K]. */
  kelvin = NaN;
  /** Specific humidity of the air [kg kg-1]. */
  humidity = NaN;
  /** Air less surface: potential temperature [K] and specific humidity [kg kg-1]. */
  temperatureJump = NaN;
  humidityJump = NaN;
  /** Of the air: [kg m-3], [J kg-1 K-1] and [m2 s-1]. */
  density = NaN;
  heatCapacity = NaN;
  viscosity = NaN;
  /** [J kg-1] */
  latentHeat = NaN;
  /** Surface tension over the water's density [m3 s-2]. */
  tension = NaN;
  /** The phase speed of the slowest wave [m s-1]. */
  leastPhaseSpeed = NaN;

  /** Temperatures in degC, humidities in kg kg-1, pressure in Pa. Set `scalarHeight` first. */
  setAir(tAir: number, tSkin: number, qAir: number, qSurface: number, pressure: number): void {
    this.kelvin = tAir + FREEZING;
    this.humidity = qAir;
    this.density = pressure / (DRY_AIR * this.kelvin * (1 + VIRTUAL * qAir));
    this.heatCapacity = HEAT_CAPACITY.dry * (1 + HEAT_CAPACITY.perHumidity * qSurface);
    this.latentHeat = LATENT_HEAT.atZero + LATENT_HEAT.slope * tSkin;
    this.viscosity = airViscosity(tAir);
    this.temperatureJump = tAir - tSkin + (GRAVITY * this.scalarHeight) / this.heatCapacity;
    this.humidityJump = qAir - qSurface;
  }

  /** `t` in degC, and salinity `s` as a mass fraction. */
  setWater(t: number, s: number, { saltVolume: f }: Preset): void {
    const fresh =
      (FRESH_DENSITY.atZero + t * (FRESH_DENSITY.linear + t * FRESH_DENSITY.square)) / (1 + FRESH_DENSITY.divisor * t);
    const dilute = SALT_VOLUME.atZero + t * (SALT_VOLUME.linear + t * (SALT_VOLUME.square + t * SALT_VOLUME.cube));
    const excess = SALT_EXCESS.root * Math.sqrt(f * s * fresh) + t * (SALT_EXCESS.linear + t * SALT_EXCESS.square);
    const volume = f * dilute + excess;
    const density = (fresh * (1 + s)) / (1 + (volume * fresh * s) / SALT_MASS);
    this.tension = (SURFACE_TENSION.atZero + SURFACE_TENSION.perDegree * t + SURFACE_TENSION.perSalinity * s) / density;
    this.leastPhaseSpeed = Math.sqrt(2 * Math.sqrt(GRAVITY * this.tension));
  }
}
