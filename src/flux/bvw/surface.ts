import { airViscosity } from "../air.js";
import type { Preset } from "../presets.js";
import {
  DRY_AIR,
  FREEZING,
  FRESH_DENSITY,
  GRAVITY,
  HEAT_CAPACITY,
  LATENT_HEAT,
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
    this.heatCapacity = HEAT_CAPACITY[0] * (1 + HEAT_CAPACITY[1] * qSurface);
    this.latentHeat = LATENT_HEAT[0] + LATENT_HEAT[1] * tSkin;
    this.viscosity = airViscosity(tAir);
    this.temperatureJump = tAir - tSkin + (GRAVITY * this.scalarHeight) / this.heatCapacity;
    this.humidityJump = qAir - qSurface;
  }

  /** `t` in degC, and salinity `s` as a mass fraction. */
  setWater(t: number, s: number, { saltVolume: f }: Preset): void {
    const [r, v] = [FRESH_DENSITY, SALT_VOLUME];
    const fresh = (r[0] + t * (r[1] + t * r[2])) / (1 + r[3] * t);
    const volume =
      f * (v[0] + t * (v[1] + t * (v[2] + t * v[3]))) + v[4] * Math.sqrt(f * s * fresh) + t * (v[5] + t * v[6]);
    const density = (fresh * (1 + s)) / (1 + (volume * fresh * s) / SALT_MASS);
    this.tension = (SURFACE_TENSION[0] + SURFACE_TENSION[1] * t + SURFACE_TENSION[2] * s) / density;
    this.leastPhaseSpeed = Math.sqrt(2 * Math.sqrt(GRAVITY * this.tension));
  }
}
