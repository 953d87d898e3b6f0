// The Stokes drift of the wave spectrum of Donelan, Hamilton and Hui (1985), MOM6's method DHH85.

import decay from "../../shaders/math/decay.wgsl";
import source from "../../shaders/waves/spectrum-dhh85.wgsl";
import type { ShaderModule } from "../kernel/shader.js";
import type { WaveOptions } from "./options.js";

/** The frequency range is cut into this many bins. MOM6 leaves the last one out of its sum. */
const BINS = 1000;

/** Drift as a sum over frequency bins of surfaceDrift exp(-decayRate depth). */
interface Bins {
  readonly surfaceDrift: Float64Array; // [m s-1]
  readonly decayRate: Float64Array; // [m-1], rising
}

function spectrumBins(options: WaveOptions): Bins {
  const { G_EARTH: g, DHH85_AGE: age, DHH85_WIND: wind, DHH85_MIN_WAVE_FREQ: lowest } = options;
  const peak = options.DHH85_AGE_FP ? g / (age * wind) : (2 * Math.PI * 0.13 * g) / wind; // [rad s-1]
  const level = 0.006 * age ** -0.55;
  const peakWidth = 0.08 * (1 + 4 * age ** 3);
  const enhancement = 1.7 - 6 * Math.log10(Math.min(age, 1));
  const step = (options.DHH85_MAX_WAVE_FREQ - lowest) / BINS;
  const frequencies = Float64Array.from({ length: BINS - 1 }, (_, bin) => lowest + (bin + 0.5) * step);
  const variance = (omega: number): number => {
    const nearPeak = Math.exp(-0.5 * ((omega / peak - 1) / peakWidth) ** 2);
    return ((level * g * g) / (peak * omega ** 4)) * Math.exp(-((peak / omega) ** 4)) * enhancement ** nearPeak;
  };
  return {
    surfaceDrift: frequencies.map((omega) => (2 * omega ** 3 * variance(omega) * step) / g),
    decayRate: frequencies.map((omega) => (2 * omega * omega) / g),
  };
}

/** exp(-x) is 0 in float64 beyond this [1]. */
const UNDERFLOW = 746;

function driftAt({ surfaceDrift, decayRate }: Bins, depth: number): number {
  let drift = 0;
  for (let bin = 0; bin < decayRate.length && !(decayRate[bin] * depth > UNDERFLOW); bin++) {
    drift += surfaceDrift[bin] * Math.exp(-decayRate[bin] * depth);
  }
  return drift;
}

/** The drift [m s-1] as a function of depth, positive down [m]. */
export function dhh85Profile(options: WaveOptions): (depth: number) => number {
  const bins = spectrumBins(options);
  return (depth) => driftAt(bins, depth);
}

/** The decay rates in one group of bins differ by at most this factor [1]. */
const GROUP_WIDTH = 1.2;

/**
 * About a hundred waves with the drift of the thousand bins: each group of bins becomes the two that share its
 * first four moments in the decay rate, as in Gauss's quadrature. Drifts are in m s-1 and rates in m-1.
 */
export function dhh85Waves(options: WaveOptions): { drift: number; rate: number }[] {
  const { surfaceDrift, decayRate } = spectrumBins(options);
  const waves: { drift: number; rate: number }[] = [];
  for (let first = 0, end = 0; first < decayRate.length; first = end) {
    while (end < decayRate.length && decayRate[end] <= GROUP_WIDTH * decayRate[first]) end++;
    const drifts = surfaceDrift.subarray(first, end);
    const moment = (about: number, power: number): number =>
      drifts.reduce((sum, drift, bin) => sum + drift * (decayRate[first + bin] - about) ** power, 0);
    const total = moment(0, 0);
    if (!(total > SMALLEST_DRIFT)) continue;
    const centre = moment(0, 1) / total;
    const variance = moment(centre, 2) / total;
    if (variance < (1e-6 * centre) ** 2) {
      waves.push({ drift: total, rate: centre });
      continue;
    }
    const lean = moment(centre, 3) / (2 * total * variance);
    const reach = Math.sqrt(lean * lean + variance);
    for (const side of [-1, 1]) {
      waves.push({ drift: (total * (1 - (side * lean) / reach)) / 2, rate: centre + lean + side * reach });
    }
  }
  return waves;
}

/** The shader gives 0 for a drift below this [m s-1], or deeper than this [m]. */
const SMALLEST_DRIFT = 1e-30;
const GREATEST_DEPTH = 1e5;
/** Terms in the shader's series, which then fits the sum as well as f32 can hold it. */
const TERMS = 48;

/**
 * The shader does not add up a thousand exponentials for each layer. The logarithm of their sum is a smooth function
 * of log(1 + depth / shortest decay depth), so it evaluates a Chebyshev series, fitted here in float64.
 */
export function dhh85Shader(options: WaveOptions): ShaderModule {
  const bins = spectrumBins(options);
  const fastestDecay = bins.decayRate[BINS - 2];
  const hasWaves = driftAt(bins, 0) > SMALLEST_DRIFT;
  let reach = GREATEST_DEPTH; // [m]
  while (hasWaves && driftAt(bins, reach / 1.1) < SMALLEST_DRIFT) reach /= 1.1;
  const span = Math.log1p(fastestDecay * reach);
  const logDrift = (x: number): number => Math.log(driftAt(bins, Math.expm1(0.5 * (x + 1) * span) / fastestDecay));
  return {
    source,
    imports: [decay, seriesFunction(chebyshevSeries(hasWaves ? logDrift : () => 0))],
    constants: {
      DHH85_REACH: hasWaves ? reach : -1,
      DHH85_FASTEST_DECAY: fastestDecay,
      DHH85_SPAN: span,
    },
  };
}

/** Coefficients of the Chebyshev series that equals f at the Chebyshev nodes of -1 to 1. */
function chebyshevSeries(f: (x: number) => number): number[] {
  const angles = Array.from({ length: TERMS }, (_, node) => (Math.PI * (node + 0.5)) / TERMS);
  const values = angles.map((angle) => f(Math.cos(angle)));
  return angles.map((_, degree) => {
    const projection = values.reduce((sum, value, node) => sum + value * Math.cos(degree * angles[node]), 0);
    return ((degree === 0 ? 1 : 2) * projection) / TERMS;
  });
}

/** Clenshaw's recurrence written out, because a driver may keep an array that a loop indexes in slow memory. */
function seriesFunction([first, ...rest]: readonly number[]): string {
  const steps = rest.reverse().map((term) => `  b = vec2f(2.0 * x * b.x - b.y + (${term.toExponential()}), b.x);`);
  const result = `  return x * b.x - b.y + (${first.toExponential()});`;
  return ["fn dhh85LogDrift(x: f32) -> f32 {", "  var b = vec2f();", ...steps, result, "}"].join("\n");
}
