// The Stokes drift of a fully developed wind sea: Li et al. (2017), Ocean Modelling 113, MOM6's method LF17.

import decay from "../../shaders/math/decay.wgsl";
import source from "../../shaders/waves/wind-sea.wgsl";
import type { ShaderModule } from "../kernel/shader.js";
import { meanDecay } from "./decay.js";
import { neutralWindShader, neutralWindSpeed } from "./neutral-wind.js";
import { type AnswerDateOptions, hasOlderWindSea, type WindSeaOptions } from "./wind-options.js";

/** Surface Stokes drift over the 10 m wind [1]. */
export const DRIFT_PER_WIND = 0.0162;
/** The Langmuir number where there are no waves [1]. */
const CALM_LANGMUIR = 1e8;
/** Directional spreading makes part of the drift decay faster, by the square of this [1]. */
const SPREAD = 1.6;
/** Weights in the surface-layer mean of the main part and of the spread part [1]. */
const MEAN_WEIGHTS = [0.302, 0.1264] as const;
const DECAY_WEIGHTS = [0.84, 0.125] as const;
/** Weight of the two parts' difference in erf. MOM6 makes the paper's two equal, so that it is finite at 0 [1]. */
const ERF_WEIGHT = 0.1182;
/** By how much the paper's weight of the spread part exceeds that, as it does in MOM6's older form [1]. */
const OLDER_EXCESS = (2 * 0.0946) / SPREAD - ERF_WEIGHT;
const ROOT_PI = Math.sqrt(Math.PI);

/** The 10 m wind [m s-1] that gives the water this friction velocity [m s-1]. */
export function windOverWater(friction: number, options: WindSeaOptions): number {
  return neutralWindSpeed(friction * Math.sqrt(options.RHO_SFC_WAVES / options.RHO_AIR), options);
}

/**
 * Mean Stokes drift over the surface layer, the top LA_DEPTH_RATIO of the boundary layer [m s-1].
 * In the older form it is missing where that layer has no depth.
 *
 * @param wind At 10 m, at least 0 [m s-1]
 * @param boundaryLayerDepth [m]
 */
export function windSeaDrift(
  wind: number,
  boundaryLayerDepth: number,
  options: WindSeaOptions & AnswerDateOptions,
): number {
  if (!Number.isFinite(boundaryLayerDepth)) return NaN;
  if (wind === 0) return 0;
  const depth = Math.abs(options.LA_DEPTH_RATIO * boundaryLayerDepth);
  const x = Math.sqrt(2 * peakWavenumberScale(options) * depth) / wind;
  return DRIFT_PER_WIND * wind * (phillipsMean(x) + (hasOlderWindSea(options) ? olderExcess(x) : 0));
}

/** Langmuir number [1] from the water's friction velocity and `windSeaDrift` [m s-1]. */
export function windSeaLangmuir(friction: number, drift: number): number {
  return drift <= 0 ? CALM_LANGMUIR : Math.sqrt(friction / drift);
}

/** The peak wavenumber of the Phillips spectrum times the square of the wind [m s-2]. */
function peakWavenumberScale(options: WindSeaOptions): number {
  // All for a wind of 1 m s-1. The Pierson-Moskowitz peak is set by the wind at 19.5 m, 1.075 times that at 10 m.
  const peakFrequency = (0.877 * options.G_EARTH) / (2 * Math.PI * 1.075);
  const meanFrequency = 1.296 * peakFrequency;
  const spreadingLoss = 0.667;
  const transport = (Math.PI / 8) * spreadingLoss * meanFrequency * options.WAVE_HEIGHT_SCALE_FACTOR ** 2;
  return (0.176 * DRIFT_PER_WIND) / transport;
}

/**
 * Mean drift from the surface to depth z, over the surface drift, for x = sqrt(2 k z) [1].
 * The paper's constant terms sum to zero and are left out, so nothing cancels under a light wind.
 */
function phillipsMean(x: number): number {
  const spread = SPREAD * x;
  const means = MEAN_WEIGHTS[0] * meanDecay(x * x) + MEAN_WEIGHTS[1] * meanDecay(spread * spread);
  if (x > ERF_SATURATES) return means;
  const mainErf = erfOverX(x);
  const spreadErf = erfOverX(spread);
  const main = Math.exp(-x * x) - ROOT_PI * x * (1 - x * mainErf);
  const spreadPart = Math.exp(-spread * spread) - ROOT_PI * spread * (1 - spread * spreadErf);
  const erfGap = ROOT_PI * (SPREAD * spreadErf - mainErf);
  return means + DECAY_WEIGHTS[0] * main - DECAY_WEIGHTS[1] * spreadPart - ERF_WEIGHT * erfGap;
}

/** What the older form adds to `phillipsMean` [1]. */
function olderExcess(x: number): number {
  const spread = SPREAD * x;
  return x === 0 ? NaN : (OLDER_EXCESS * ROOT_PI * (1 - spread * erfOverX(spread))) / x;
}

/** Beyond this, erf(x) is 1 in float64 [1]. */
const ERF_SATURATES = 6;

/** erf(x) / x for x >= 0, by the series whose terms are all positive (Abramowitz and Stegun 7.1.6). */
function erfOverX(x: number): number {
  if (x > ERF_SATURATES) return 1 / x;
  let sum = 1;
  for (let term = 1, odd = 3; term > Number.EPSILON * sum; odd += 2) {
    term *= (2 * x * x) / odd;
    sum += term;
  }
  return (2 / ROOT_PI) * Math.exp(-x * x) * sum;
}

export function windSeaShader(options: WindSeaOptions & AnswerDateOptions): ShaderModule {
  // Taylor coefficients in x^2 of sqrt(pi) (erf(SPREAD x) - erf(x)) / x.
  const gapSeries = [1, -3, 10, -42, 216].map((divisor, n) => (2 * (SPREAD ** (2 * n + 1) - 1)) / divisor);
  return {
    source,
    imports: [decay, neutralWindShader(options)],
    constants: {
      AIR_PER_WATER_FRICTION: Math.sqrt(options.RHO_SFC_WAVES / options.RHO_AIR),
      PHILLIPS_DEPTH_SCALE: 2 * peakWavenumberScale(options) * options.LA_DEPTH_RATIO,
      PHILLIPS_SPREAD: SPREAD,
      PHILLIPS_MEAN_WEIGHTS: MEAN_WEIGHTS,
      PHILLIPS_DECAY_WEIGHTS: DECAY_WEIGHTS,
      PHILLIPS_ERF_WEIGHT: ERF_WEIGHT,
      PHILLIPS_OLDER_EXCESS: hasOlderWindSea(options) ? OLDER_EXCESS : 0,
      PHILLIPS_GAP_SERIES: gapSeries,
      DRIFT_PER_WIND,
      CALM_LANGMUIR,
    },
  };
}
