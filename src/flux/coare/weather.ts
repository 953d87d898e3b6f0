import {
  airViscosity,
  BUCK_ICE,
  BUCK_WATER,
  HUMIDITY_KINDS,
  humidityFrom,
  humidityOfVapour,
  MOLAR_RATIO,
  saturationPressure,
} from "../air.js";
import { PRESETS } from "../presets.js";
import {
  DRY_AIR,
  FREEZING,
  FREEZING_POINT,
  GRAVITY,
  HEAT_CAPACITY,
  LATENT_HEAT,
  PRESSURE_LAPSE,
  SALT_DRYING,
  VIRTUAL,
} from "./constants.js";

/** All that stays fixed while COARE solves one point. One object serves every cell. */
export class Weather {
  /** Mean wind [m s-1]. */
  wind = NaN;
  /** Heights of the wind, of temperature and humidity, and of the boundary layer [m]. */
  windHeight = NaN;
  scalarHeight = NaN;
  mixedLayer = NaN;
  /** Of the dominant waves, NaN where not known: [m s-1] and [m]. */
  phaseSpeed = NaN;
  waveHeight = NaN;
  /** Sunlight that enters the sea, and downward thermal radiation [W m-2]. */
  shortwaveNet = NaN;
  longwaveDown = NaN;
  /** [g kg-1] */
  salinity = NaN;
  hasCoolSkin = false;
  /** Whether the sea is below its freezing point. */
  frozen = false;
  /** [degC], at least the freezing point. */
  tSea = NaN;
  /** [m s-2] */
  gravity = NaN;
  /** Of the air: [K], [kg kg-1], [kg m-3] and [m2 s-1]. */
  kelvin = NaN;
  humidity = NaN;
  density = NaN;
  viscosity = NaN;
  /** [J kg-1] */
  latentHeat = NaN;
  /** Air less sea, before the cool skin: potential temperature [K] and specific humidity [kg kg-1]. */
  temperatureJump = NaN;
  humidityJump = NaN;
  /** Growth of the surface's humidity with its temperature [kg kg-1 K-1]. */
  humiditySlope = NaN;

  /** Temperature in degC and surface pressure in Pa. Set `scalarHeight` first. */
  setAir(tAir: number, humidityKind: number, humidityValue: number, surfacePressure: number, latitude: number): void {
    const pressure = surfacePressure - PRESSURE_LAPSE * this.scalarHeight;
    // COARE reads a relative humidity below 0 degC as being over ice.
    this.humidity =
      humidityKind === HUMIDITY_KINDS.relative_humidity && tAir < 0
        ? humidityOfVapour(humidityValue * saturationPressure(BUCK_ICE, tAir, pressure), pressure)
        : humidityFrom(humidityKind, humidityValue, pressure, tAir, PRESETS.bvw.psychrometer);
    this.kelvin = tAir + FREEZING;
    this.density = pressure / (DRY_AIR * this.kelvin * (1 + VIRTUAL * this.humidity));
    this.viscosity = airViscosity(tAir);
    const s = Math.sin((latitude * Math.PI) / 180) ** 2;
    this.gravity = GRAVITY[0] * (1 + s * (GRAVITY[1] + s * (GRAVITY[2] + s * (GRAVITY[3] + s * GRAVITY[4]))));
  }

  /** Call after `setAir`. `salinity` is in g kg-1. */
  setSea(tSea: number, salinity: number, pressure: number, coolSkin: boolean): void {
    const freezingPoint =
      salinity * (FREEZING_POINT[0] + FREEZING_POINT[1] * Math.sqrt(salinity) + FREEZING_POINT[2] * salinity);
    this.frozen = tSea < freezingPoint;
    this.hasCoolSkin = coolSkin && !this.frozen;
    this.salinity = salinity;
    const saturated = saturationPressure(this.frozen ? BUCK_ICE : BUCK_WATER, tSea, pressure);
    const qSea = humidityOfVapour((1 - SALT_DRYING * salinity) * saturated, pressure);
    this.latentHeat = LATENT_HEAT[0] + LATENT_HEAT[1] * tSea;
    // From here on NOAA's Python holds a frozen surface at the freezing point.
    this.tSea = Math.max(tSea, freezingPoint);
    this.temperatureJump = this.kelvin - FREEZING - this.tSea + (this.gravity / HEAT_CAPACITY) * this.scalarHeight;
    this.humidityJump = this.humidity - qSea;
    this.humiditySlope = (MOLAR_RATIO * this.latentHeat * qSea) / (DRY_AIR * (this.tSea + FREEZING) ** 2);
  }
}
