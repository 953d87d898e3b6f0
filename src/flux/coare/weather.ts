import {
  airViscosity,
  BUCK_ICE,
  BUCK_WATER,
  HUMIDITY_KINDS,
  humidityFrom,
  humidityOfVapour,
  MOLAR_RATIO,
  PSYCHROMETER,
  saturationPressure,
} from "../air.js";
import { DRY_AIR, FREEZING, FREEZING_POINT, GRAVITY, HEAT_CAPACITY, LATENT_HEAT, OCEAN, VIRTUAL } from "./constants.js";
import type { VersionConstants } from "./version.js";

/** All that stays fixed while COARE solves one point. One object serves every cell. */
export class Weather {
  /** Mean wind [m s-1]. */
  wind = NaN;
  /** Heights of the wind, of temperature and humidity, and of the boundary layer [m]. */
  windHeight = NaN;
  scalarHeight = NaN;
  mixedLayer = NaN;
  /** At the surface [Pa]. */
  pressure = NaN;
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
  /** [degC]; the sea's is at least the freezing point. */
  tAir = NaN;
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

  constructor(private readonly version: VersionConstants) {}

  /** Temperature in degC and latitude in degrees. Set `scalarHeight` and `pressure` first. */
  setAir(tAir: number, kind: number, value: number, latitude: number): void {
    const { version } = this;
    const pressure = this.pressure - version.pressureLapse * this.scalarHeight;
    const humidity =
      version.knowsIce && kind === HUMIDITY_KINDS.relative_humidity && tAir < 0
        ? humidityOfVapour(value * saturationPressure(BUCK_ICE, tAir, pressure), pressure)
        : humidityFrom(kind, value, pressure, tAir, PSYCHROMETER);
    this.humidity = kind === HUMIDITY_KINDS.specific_humidity ? humidity : version.humidityScale * humidity;
    this.tAir = tAir;
    this.kelvin = tAir + FREEZING;
    this.density = pressure / (DRY_AIR * this.kelvin * (1 + VIRTUAL * this.humidity));
    this.viscosity = airViscosity(tAir);
    const s = Math.sin((latitude * Math.PI) / 180) ** 2;
    const { equator, second, fourth, sixth, eighth } = GRAVITY;
    this.gravity = equator * (1 + s * (second + s * (fourth + s * (sixth + s * eighth))));
  }

  /** Call after `setAir`, with `salinity` set. */
  setSea(tSea: number, coolSkin: boolean): void {
    const { version, salinity, pressure } = this;
    const { linear, threeHalves, square } = FREEZING_POINT;
    const freezingPoint = salinity * (linear + threeHalves * Math.sqrt(salinity) + square * salinity);
    this.frozen = version.knowsIce && tSea < freezingPoint;
    this.hasCoolSkin = coolSkin && !this.frozen;
    const saturated = saturationPressure(this.frozen ? BUCK_ICE : BUCK_WATER, tSea, pressure);
    const qSea = humidityOfVapour((1 - (OCEAN.drying * salinity) / OCEAN.salinity) * saturated, pressure);
    this.latentHeat = LATENT_HEAT.atZero + LATENT_HEAT.slope * tSea;
    // From here on NOAA's Python holds a frozen surface at the freezing point.
    this.tSea = this.frozen ? freezingPoint : tSea;
    const lapse = version.fixedLapse || this.gravity / HEAT_CAPACITY;
    this.temperatureJump = this.tAir - this.tSea + lapse * this.scalarHeight;
    this.humidityJump = this.humidity - qSea;
    this.humiditySlope = (MOLAR_RATIO * this.latentHeat * qSea) / (DRY_AIR * (this.tSea + FREEZING) ** 2);
  }
}
