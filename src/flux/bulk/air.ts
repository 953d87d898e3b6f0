import { HUMIDITY_KINDS, PSYCHROMETER, saturationPoint, vapourPressureFrom } from "../air.js";
import {
  COLDEST,
  FREEZING,
  GAS,
  GOFF,
  GRAVITY,
  HEAT_CAPACITY,
  LAPSE,
  LATENT_HEAT,
  LEAST_DENSITY,
  MOLAR_MASS,
  MOST_SATURATION,
  SEA_SATURATION,
  VIRTUAL,
} from "./constants.js";

/** The air and the sea at one point: all that stays fixed while a formula is solved. One object serves every cell. */
export class Air {
  /** Mean wind [m s-1]. */
  wind = NaN;
  /** Heights of the wind, and of temperature and humidity [m]. */
  windHeight = NaN;
  scalarHeight = NaN;
  /** At the surface [Pa]. */
  pressure = NaN;
  /** Of the sea's surface: [K], [kg kg-1] and [J kg-1]. */
  seaKelvin = NaN;
  seaHumidity = NaN;
  latentHeat = NaN;
  /** Specific humidity of the air [kg kg-1]. */
  humidity = NaN;
  /** Air less sea, at `scalarHeight`: potential temperature [K] and specific humidity [kg kg-1]. */
  temperatureJump = NaN;
  humidityJump = NaN;

  /** Temperatures in degC. Set `scalarHeight` and `pressure` first. */
  set(tAir: number, tSea: number, kind: number, value: number): void {
    const { pressure } = this;
    const saturated = goffPressure(tAir);
    this.humidity = value;
    if (kind !== HUMIDITY_KINDS.specific_humidity) {
      const point = saturationPoint(kind, value, tAir);
      const atPoint = point === tAir ? saturated : goffPressure(point);
      this.humidity = humidityOf(vapourPressureFrom(kind, value, atPoint, pressure, tAir, PSYCHROMETER), pressure);
    }
    this.seaKelvin = tSea + FREEZING;
    this.seaHumidity = SEA_SATURATION * humidityOf(goffPressure(tSea), pressure);
    this.latentHeat = LATENT_HEAT.atZero + LATENT_HEAT.slope * tSea;
    this.temperatureJump = this.potentialTemperature(tAir + FREEZING, saturated) - this.seaKelvin;
    this.humidityJump = this.humidity - this.seaHumidity;
  }

  /** A factor that takes the humidity jump to another height, held so that the humidity there is not negative. */
  possibleGain(gain: number): number {
    return this.seaHumidity + gain * this.humidityJump < 0 ? -this.seaHumidity / this.humidityJump : gain;
  }

  /** At the height of the wind [kg m-3], from the potential temperature [K] and humidity [kg kg-1] there. */
  density(theta: number, humidity: number): number {
    const perPressure = 1 / (GAS.dry * (theta - LAPSE * this.windHeight) * (1 + VIRTUAL * humidity));
    const weight = perPressure * this.pressure * GRAVITY * this.windHeight;
    return Math.max(perPressure * (this.pressure - weight), LEAST_DENSITY);
  }

  /** Referred to the surface [K]. AeroBulk weighs the air as if its relative humidity were vapour's share of it. */
  private potentialTemperature(kelvin: number, saturated: number): number {
    let thinning = 0; // ln(surface pressure / pressure at the thermometer)
    for (let pass = 0; pass < 3; pass++) {
      const saturation = humidityOf(saturated, this.pressure * Math.exp(-thinning));
      const share = Math.min(this.humidity / saturation, MOST_SATURATION);
      const molarMass = (1 - share) * MOLAR_MASS.dry + share * MOLAR_MASS.vapour;
      thinning = (GRAVITY * molarMass * this.scalarHeight) / (GAS.universal * kelvin);
    }
    return kelvin * Math.exp((thinning * GAS.dry) / HEAT_CAPACITY.dry);
  }
}

/** Saturation vapour pressure over water [Pa] at `t` [degC]. */
function goffPressure(t: number): number {
  const ratio = 1 + Math.max(t, COLDEST) / FREEZING;
  const cold = GOFF.cold * (1 - powerOfTen(GOFF.coldRate * (ratio - 1)));
  const warm = GOFF.warm * (powerOfTen(GOFF.warmRate * (1 - 1 / ratio)) - 1);
  const main = GOFF.atZero + GOFF.inverse * (1 - 1 / ratio) + GOFF.logarithm * Math.log10(ratio);
  return 100 * powerOfTen(main + cold + warm);
}

function powerOfTen(x: number): number {
  return Math.exp(Math.LN10 * x);
}

/** Specific humidity [kg kg-1] from vapour pressure and air pressure [Pa]. */
function humidityOf(vapourPressure: number, pressure: number): number {
  return vapourPressure / ((1 + VIRTUAL) * pressure - VIRTUAL * vapourPressure);
}
