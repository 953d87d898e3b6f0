import { FREEZING, WATER } from "../coare/constants.js";
import { saltExpansion } from "../coare/cool-skin.js";
import { DAY } from "../coare/sun.js";
import type { Weather } from "../coare/weather.js";
import { longwaveLoss } from "../radiation.js";
import {
  ABSORBED,
  BAND_DEPTHS,
  BAND_SHARES,
  CLOCK_LEAD,
  CRITICAL_RICHARDSON,
  DAWN,
  DEEPEST,
  DEPTH_PASSES,
  LEAST_STRESS,
  ONSET,
  STAGES,
} from "./constants.js";

/** What is carried from step to step, in the order of the state's bands. */
export const CARRIED = [
  "stage",
  "day",
  "utc",
  "clock",
  "waited",
  "heat",
  "impulse",
  "depth",
  "absorbed",
  "loss",
  "stress",
  "cooling",
] as const;

/** The heat and momentum that one cell's surface water has gathered since its day began. */
export class WarmLayer {
  /** One of STAGES. */
  stage = 0;
  /** Of the last step: its day of the year, and its time of day in UTC and by the local clock [s]. */
  day = 0;
  utc = 0;
  clock = 0;
  /** Since the last step that had valid weather [s]. */
  waited = 0;
  /** [J m-2] and [N s m-2]. */
  heat = 0;
  impulse = 0;
  /** [m] */
  depth = 0;
  /** The share of the sunlight that stays in the layer [1]. */
  absorbed = 0;
  /** Of the last step that was solved today: [W m-2] but for radiation, [N m-2] or 0 if there was none, and [K]. */
  loss = 0;
  stress = 0;
  cooling = 0;

  /** @param byNoaa Whether a day begins as in NOAA's code, and not always at local midnight */
  constructor(private readonly byNoaa: boolean) {}

  /** Moves on to a step at `utc` [s] on a `day` of the year, and at `lon` [degree]. */
  setTime(day: number, utc: number, lon: number): void {
    const unwrapped = utc + ((lon + CLOCK_LEAD) * DAY) / 360;
    // NOAA's clock is negative from 00 UTC to local midnight at a negative longitude, and so turns back at 00 UTC.
    const clock = this.byNoaa && unwrapped < 0 ? unwrapped : unwrapped - DAY * Math.floor(unwrapped / DAY);
    const passed = clock - this.clock;
    const elapsed = DAY * daysBetween(this.day, day) + utc - this.utc;
    const isNewDay = this.byNoaa ? passed < 0 : elapsed < 0 || elapsed - passed > DAY / 2;
    const isFirst = this.stage === STAGES.fresh;
    if (isFirst) this.stage = STAGES.waiting;
    else if (this.stage === STAGES.waiting && clock <= DAWN) this.stage = STAGES.ready;
    if (isFirst || isNewDay) this.startDay();
    else this.waited += Math.max(passed, 0);
    this.day = day;
    this.utc = utc;
    this.clock = clock;
  }

  /**
   * Gathers this step's radiation and the last step's other fluxes. Returns how much warmer the top of the layer is
   * than the water at `sensorDepth` [m], whose temperature is `tBulk` [degC].
   */
  warm(weather: Weather, tBulk: number, sensorDepth: number): number {
    const buoyancyPerHeat = (weather.gravity * saltExpansion(tBulk)) / WATER.heatCapacity;
    const depthScale = Math.sqrt((2 * CRITICAL_RICHARDSON) / (buoyancyPerHeat * WATER.density));
    if (this.stage >= STAGES.ready && this.stress > 0) {
      const loss = this.loss + longwaveLoss(tBulk - this.cooling + FREEZING, weather.longwaveDown);
      if (this.absorbed * weather.shortwaveNet - loss >= ONSET) this.stage = STAGES.formed;
      if (this.stage === STAGES.formed) this.gather(weather.shortwaveNet, loss, depthScale);
    }
    this.waited = 0;
    if (!(this.heat > 0)) return 0;
    // The warming falls off linearly, over the depth that the layer would have if nothing bounded it.
    const freeDepth = (depthScale * this.impulse) / Math.sqrt(this.heat);
    const atTop = (2 * this.heat) / (WATER.density * WATER.heatCapacity * freeDepth);
    return atTop * Math.min(sensorDepth / this.depth, 1);
  }

  /** Keeps a step's fluxes for the next: the heat lost but for radiation [W m-2], the stress, and the cool skin. */
  keep(loss: number, stress: number, cooling: number): void {
    this.loss = loss;
    this.stress = Math.max(stress, LEAST_STRESS);
    this.cooling = cooling;
  }

  private startDay(): void {
    this.stage = Math.min(this.stage, STAGES.ready);
    this.depth = DEEPEST;
    this.absorbed = ABSORBED.first;
    this.waited = this.heat = this.impulse = this.loss = this.stress = this.cooling = 0;
  }

  private gather(sunlight: number, loss: number, depthScale: number): void {
    const heatWith = (absorbed: number): number => this.heat + (absorbed * sunlight - loss) * this.waited;
    this.impulse += this.stress * this.waited;
    if (heatWith(this.absorbed) > 0) {
      for (let pass = 0; pass < DEPTH_PASSES; pass++) {
        this.absorbed = absorbedAbove(this.depth);
        const heat = heatWith(this.absorbed);
        if (heat > 0) this.depth = Math.min(DEEPEST, (depthScale * this.impulse) / Math.sqrt(heat));
      }
    } else {
      this.absorbed = ABSORBED.spent;
      this.depth = DEEPEST;
    }
    this.heat = heatWith(this.absorbed);
  }
}

/** The share of the sunlight that counts towards a layer of this `depth` [m]. */
function absorbedAbove(depth: number): number {
  const passing = (sum: number, share: number, band: number): number =>
    sum - share * BAND_DEPTHS[band] * Math.expm1(-depth / BAND_DEPTHS[band]);
  return 1 - BAND_SHARES.reduce(passing, 0) / depth;
}

/** From one day of the year to another. A year may end on day 360, 365 or 366. */
function daysBetween(earlier: number, later: number): number {
  return later === 1 && (earlier === 360 || earlier >= 365) ? 1 : later - earlier;
}
