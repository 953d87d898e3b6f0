import type { Air } from "../bulk/air.js";
import { GRAVITY, LEAST_TRANSFER, VIRTUAL } from "../bulk/constants.js";
import { FLOAT64_STOP, type Transfer } from "../bulk/formula.js";
import { KARMAN, kansasScalarPsi, kansasWindPsi } from "../similarity.js";
import {
  DALTON,
  HURRICANE,
  LEAST_WIND,
  LEAST_WIND_PROFILE,
  MOST_SWINGS,
  NEUTRAL_DRAG,
  STABILITY,
  STANTON,
} from "./constants.js";

/**
 * Large and Yeager's iteration: it shifts the wind to 10 m and neutral air, and their coefficients back again.
 *
 * The Stanton number jumps at neutral. Where warm air lies over an evaporating sea, the stable value can make the air
 * unstable and the unstable one stable, so that there is no solution. Such a point is held at neutral, with the Stanton
 * number between the two that leaves no buoyancy, and counts as not converged.
 */
export function solveNcar(air: Air, transfer: Transfer): boolean {
  const balanced = balancedStanton(air);
  const canSwing = air.temperatureJump > 0 && balanced > STANTON.stable && balanced < STANTON.unstable;
  let stable = air.temperatureJump * (1 + VIRTUAL * air.humidity) + VIRTUAL * air.seaKelvin * air.humidityJump >= 0;
  start(air, transfer, stable ? STANTON.stable : STANTON.unstable);

  let swings = 0;
  for (let pass = 0; pass < FLOAT64_STOP.passes; pass++) {
    const { drag, zOverL, heatGain, moistureGain } = transfer;
    const found = inverseObukhovLength(air, transfer);
    const swung = found >= 0 !== stable;
    stable = found >= 0;
    if (swung) swings++;
    const held = canSwing && swings >= MOST_SWINGS;
    const inverseL = held ? 0 : found;
    if (air.scalarHeight !== air.windHeight) shiftJumps(air, transfer, inverseL);
    shiftDrag(air, transfer, inverseL);
    shiftScalars(air, transfer, inverseL, held ? balanced : stable ? STANTON.stable : STANTON.unstable);
    const change = Math.max(
      Math.abs(transfer.zOverL - zOverL) / (1 + Math.abs(zOverL)),
      Math.abs(Math.sqrt(transfer.drag / drag) - 1),
      Math.abs(transfer.heatGain / heatGain - 1),
      Math.abs(transfer.moistureGain / moistureGain - 1),
    );
    if (pass > 0 && change < FLOAT64_STOP.change && (held || !swung)) return !held;
  }
  return false;
}

function start(air: Air, transfer: Transfer, stanton: number): void {
  transfer.speed = Math.max(air.wind, LEAST_WIND.measured);
  transfer.drag = neutralDrag(transfer.speed);
  transfer.heat = stanton * Math.sqrt(transfer.drag);
  transfer.moisture = DALTON * Math.sqrt(transfer.drag);
  transfer.heatGain = 1;
  transfer.moistureGain = 1;
  transfer.zOverL = 0;
}

/** [m-1] */
function inverseObukhovLength(air: Air, { drag, heat, moisture, heatGain, moistureGain, speed }: Transfer): number {
  const temperatureJump = heatGain * air.temperatureJump;
  const humidityJump = moistureGain * air.humidityJump;
  const lightness =
    (heat * temperatureJump) / (air.seaKelvin + temperatureJump) +
    (VIRTUAL * moisture * humidityJump) / (1 + VIRTUAL * (air.seaHumidity + humidityJump));
  return (KARMAN * GRAVITY * lightness) / (drag * Math.sqrt(drag) * speed * speed);
}

function shiftDrag(air: Air, transfer: Transfer, inverseL: number): void {
  transfer.zOverL = bounded(air.windHeight * inverseL);
  const shift = (Math.log(air.windHeight / 10) - windPsi(transfer.zOverL)) / KARMAN;
  transfer.neutralWind10 = Math.max(transfer.speed * (1 - Math.sqrt(transfer.drag) * shift), LEAST_WIND.neutral);
  const profile = Math.abs(1 / Math.sqrt(neutralDrag(transfer.neutralWind10)) + shift);
  transfer.drag = Math.max(1 / Math.max(profile, LEAST_WIND_PROFILE / KARMAN) ** 2, LEAST_TRANSFER);
}

/** Takes the jumps from the thermometer's height to the wind's, with the scales of the last pass. */
function shiftJumps(air: Air, transfer: Transfer, inverseL: number): void {
  const rise = scalarShift(air.windHeight, inverseL) - scalarShift(air.scalarHeight, inverseL);
  const perScale = rise / Math.sqrt(transfer.drag);
  transfer.heatGain = nextGain(transfer.heatGain, transfer.heat * perScale);
  transfer.moistureGain = air.possibleGain(nextGain(transfer.moistureGain, transfer.moisture * perScale));
}

/**
 * A step towards gain = 1 + gain * share, where `share` of the jump at the wind lies above the thermometer. In very
 * stable air, solving that at once would swing if the share is positive, and substituting would if it is negative.
 */
function nextGain(gain: number, share: number): number {
  return share > 0 ? 1 + gain * share : 1 / (1 - share);
}

function shiftScalars(air: Air, transfer: Transfer, inverseL: number, stanton: number): void {
  const shift = scalarShift(air.windHeight, inverseL);
  transfer.heat = Math.max(Math.sqrt(transfer.drag) / (1 / stanton + shift), LEAST_TRANSFER);
  transfer.moisture = Math.max(Math.sqrt(transfer.drag) / (1 / DALTON + shift), LEAST_TRANSFER);
}

/** The rise of temperature or humidity from its neutral 10 m value to that at height `z`, over its scale [1]. */
function scalarShift(z: number, inverseL: number): number {
  return (Math.log(z / 10) - scalarPsi(bounded(z * inverseL))) / KARMAN;
}

/** The Stanton number, over the root of the drag coefficient, with which neutral air has no buoyancy flux. */
function balancedStanton(air: Air): number {
  const toSensor = Math.log(air.scalarHeight / 10) / KARMAN;
  const byHeat = air.temperatureJump / (air.seaKelvin + air.temperatureJump);
  const byMoisture = (VIRTUAL * air.humidityJump) / (1 + VIRTUAL * air.humidity);
  return 1 / ((-byHeat / byMoisture) * (1 / DALTON + toSensor) - toSensor);
}

function neutralDrag(wind10: number): number {
  if (wind10 >= HURRICANE.wind) return HURRICANE.drag;
  const { inverse, constant, linear, sixth } = NEUTRAL_DRAG;
  return inverse / wind10 + constant + linear * wind10 + sixth * (wind10 * wind10 * wind10) ** 2;
}

function bounded(zOverL: number): number {
  return Math.min(Math.max(zOverL, -STABILITY.most), STABILITY.most);
}

function windPsi(y: number): number {
  return y >= 0 ? -STABILITY.stable * y : kansasWindPsi(1 - STABILITY.unstable * y);
}

function scalarPsi(y: number): number {
  return y >= 0 ? -STABILITY.stable * y : kansasScalarPsi(1 - STABILITY.unstable * y);
}
