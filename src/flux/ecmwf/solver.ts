import { airViscosity } from "../air.js";
import type { Air } from "../bulk/air.js";
import { FREEZING, GRAVITY, LAPSE, LEAST_TRANSFER, VIRTUAL } from "../bulk/constants.js";
import { FLOAT64_STOP, type Transfer } from "../bulk/formula.js";
import { KARMAN, kansasScalarPsi, kansasWindPsi, stableBend } from "../similarity.js";
import {
  CHARNOCK,
  FIRST,
  LEAST_SPEED,
  MIXED_LAYER,
  MOST_INVERSE_L,
  MOST_ROUGHNESS,
  SMOOTH,
  STABILITY,
  Z_OVER_L,
} from "./constants.js";

/** Finds the roughness lengths and the profiles from the stability, and that from the bulk Richardson number, in turn. */
export function solveEcmwf(air: Air, transfer: Transfer): boolean {
  const { wind, windHeight, scalarHeight } = air;
  const viscosity = airViscosity(air.seaKelvin + air.temperatureJump - FREEZING);
  let speed = Math.sqrt(wind * wind + FIRST.gust * FIRST.gust);
  let ustar = FIRST.drag * speed;
  let inverseL = 0;
  let change = Infinity;
  for (let pass = 0; pass < FLOAT64_STOP.passes && !(change < FLOAT64_STOP.change); pass++) {
    const viscous = viscosity / ustar;
    const roughness = Math.min(SMOOTH.wind * viscous + (CHARNOCK * ustar * ustar) / GRAVITY, MOST_ROUGHNESS);
    const aloft = scalarProfile(windHeight, inverseL);
    const atSensor = scalarHeight === windHeight ? aloft : scalarProfile(scalarHeight, inverseL);
    const heatBase = scalarProfile(Math.min(SMOOTH.heat * viscous, MOST_ROUGHNESS), inverseL);
    const moistureBase = scalarProfile(Math.min(SMOOTH.moisture * viscous, MOST_ROUGHNESS), inverseL);
    const momentum = windProfile(windHeight, inverseL) - windProfile(roughness, inverseL);

    // The gusts' velocity scale is the cube root of the buoyancy flux times the boundary layer's height.
    const gust = inverseL < 0 ? ustar * Math.cbrt((-MIXED_LAYER * inverseL) / KARMAN) : 0;
    speed = Math.max(Math.sqrt(wind * wind + gust * gust), LEAST_SPEED);
    transfer.speed = speed;
    transfer.drag = Math.max((KARMAN / momentum) ** 2, LEAST_TRANSFER);
    transfer.heat = Math.max((KARMAN * KARMAN) / (momentum * (aloft - heatBase)), LEAST_TRANSFER);
    transfer.moisture = Math.max((KARMAN * KARMAN) / (momentum * (aloft - moistureBase)), LEAST_TRANSFER);
    transfer.heatGain = (aloft - heatBase) / (atSensor - heatBase);
    transfer.moistureGain = air.possibleGain((aloft - moistureBase) / (atSensor - moistureBase));
    transfer.neutralWind10 = (speed / momentum) * Math.log(10 / roughness);

    const found = (richardson(air, transfer) * momentum * momentum) / ((aloft - heatBase) * windHeight);
    const next = Math.min(Math.max(found, -MOST_INVERSE_L), MOST_INVERSE_L);
    const shift = (windHeight * Math.abs(next - inverseL)) / (1 + windHeight * Math.abs(next));
    change = Math.max(shift, Math.abs((KARMAN * speed) / (momentum * ustar) - 1));
    inverseL = next;
    ustar = (KARMAN * speed) / momentum;
  }
  transfer.zOverL = windHeight * inverseL;
  return change < FLOAT64_STOP.change;
}

/** The bulk Richardson number between the sea and the height of the wind [1]. */
function richardson(air: Air, { heatGain, moistureGain, speed }: Transfer): number {
  const theta = air.seaKelvin + heatGain * air.temperatureJump;
  const moistening = 1 + VIRTUAL * (air.seaHumidity + moistureGain * air.humidityJump);
  const atSea = air.seaKelvin * (1 + VIRTUAL * air.seaHumidity);
  const mean = (atSea + (theta - LAPSE * air.windHeight) * moistening) / 2;
  return (GRAVITY * air.windHeight * (theta * moistening - atSea)) / (mean * speed * speed);
}

/** ln z - psi(z/L). Its rise from the roughness length to a height is the wind there, in units of u* over Karman's constant. */
function windProfile(z: number, inverseL: number): number {
  const y = levelled(z * inverseL);
  return Math.log(z) + (y < 0 ? -kansasWindPsi(1 - STABILITY.unstable * y) : y + STABILITY.stable * stableBend(y));
}

/** The same for temperature and humidity. */
function scalarProfile(z: number, inverseL: number): number {
  const y = levelled(z * inverseL);
  if (y < 0) return Math.log(z) - kansasScalarPsi(1 - STABILITY.unstable * y);
  const growth = 1 + (2 / 3) * y;
  return Math.log(z) + growth * Math.sqrt(growth) - 1 + STABILITY.stable * stableBend(y);
}

function levelled(zOverL: number): number {
  return Math.min(Math.max(zOverL, Z_OVER_L.least), Z_OVER_L.most);
}
