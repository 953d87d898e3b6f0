import { MOLAR_RATIO } from "../air.js";
import { AIR_CONDUCTIVITY, DRY_AIR, FREEZING, HEAT_CAPACITY, VAPOUR_DIFFUSIVITY, WATER } from "./constants.js";
import type { Weather } from "./weather.js";

/**
 * The heat that rain takes from the sea [W m-2], as it falls at the wet-bulb temperature (Gosnell et al. 1995).
 *
 * @param rate [kg m-2 s-1]
 * @param cooling Of the skin [K]
 */
export function rainHeat(weather: Weather, rate: number, cooling: number): number {
  const { tAir, kelvin, latentHeat } = weather;
  const diffusivity = VAPOUR_DIFFUSIVITY.atZero * (kelvin / FREEZING) ** VAPOUR_DIFFUSIVITY.power;
  const conductivity =
    AIR_CONDUCTIVITY.atZero * (1 + tAir * (AIR_CONDUCTIVITY.linear + tAir * AIR_CONDUCTIVITY.square));
  const humiditySlope = (MOLAR_RATIO * latentHeat * weather.humidity) / (DRY_AIR * kelvin * kelvin);
  const wetBulbFactor = 1 / (1 + (humiditySlope * latentHeat * diffusivity * weather.density) / conductivity);
  const dryness = -(weather.humidityJump + weather.humiditySlope * cooling);
  const skinLessAir = weather.tSea - cooling - tAir;
  return rate * WATER.heatCapacity * wetBulbFactor * (skinLessAir + (dryness * latentHeat) / HEAT_CAPACITY);
}
