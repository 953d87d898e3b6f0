import type { ColourScale } from "./colour.js";

/** The share of the values left beyond each end of a scale, so that a few extremes do not wash out the rest. */
const TAIL = 0.005;
/** A field counts as signed when its smaller side reaches this share of its larger side. */
const SIGNED_SHARE = 0.15;
const MOST_SAMPLES = 100_000;

/** A scale with round ends that suits the values: diverging about zero if they have both signs. NaN is ignored. */
export function fitScale(values: ArrayLike<number>): ColourScale {
  const finite = Float64Array.from(values).filter(Number.isFinite);
  if (finite.length === 0) return { map: "viridis", low: 0, high: 1 };
  const stride = Math.ceil(finite.length / MOST_SAMPLES);
  const sorted = finite.filter((_, at) => at % stride === 0).sort();
  const tail = Math.floor(TAIL * sorted.length);
  let [low, high] = [sorted[tail], sorted[sorted.length - 1 - tail]];
  if (low === high) [low, high] = extent(finite);
  if (high - low <= 1e-12 * Math.abs(high)) {
    const margin = Math.abs(high) / 10 || 1;
    [low, high] = [low - margin, high + margin];
  }
  const reach = Math.max(-low, high);
  if (Math.min(-low, high) > SIGNED_SHARE * reach) {
    const step = roundStep(reach / 5);
    const end = tidy(Math.ceil(reach / step) * step);
    return { map: "blue-red", low: -end, high: end };
  }
  const step = roundStep((high - low) / 12);
  return { map: "viridis", low: tidy(Math.floor(low / step) * step), high: tidy(Math.ceil(high / step) * step) };
}

/** The least and the greatest value. NaN is ignored. */
export function extent(values: ArrayLike<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < low) low = values[at];
    if (values[at] > high) high = values[at];
  }
  return [low, high];
}

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** Round values from `low` to `high`, at most `count` steps apart in all, each with its label. */
export function scaleTicks(low: number, high: number, count: number): Tick[] {
  const step = roundStep((high - low) / count);
  const reach = Math.max(Math.abs(low), Math.abs(high));
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const plain = reach >= 1e-3 && reach < 1e7;
  return multiples(low, high, step).map((value) => {
    const text = plain ? value.toFixed(decimals) : value.toExponential().replace(/\+|(?<=^0)e.*/, "");
    return { value, label: text.replaceAll("-", "−") };
  });
}

/** The multiples of `step` from `low` to `high`, ends included. */
export function multiples(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, n) => tidy((first + n) * step));
}

/** The least of 1, 2 or 5 times a power of ten that is at least `rough`. */
export function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((factor) => factor * power >= rough * (1 - 1e-9)) ?? 10);
}

/** Drops the rounding error of a product, and the sign of a zero. */
function tidy(value: number): number {
  return Number(value.toPrecision(14)) + 0;
}
