import type { BenchCase, Workload } from "./case.js";

export type Fields = Readonly<Record<string, ArrayLike<number>>>;

export interface MeasuredError {
  readonly value: number;
  readonly unit: string;
}

/** The case's own measure of how far `got` is from the oracle, or else the largest relative error of any output. */
export function errorOf(benchCase: BenchCase, got: Fields, oracle: Fields, workload: Workload): MeasuredError {
  if (benchCase.error) return benchCase.error(got, oracle, workload);
  const value = Math.max(...Object.keys(got).map((name) => largestRelativeError(got[name], oracle[name])));
  return { value, unit: "relative" };
}

/** The largest |error| / (|value| + median size) where a value is expected; infinite if one is missing. */
function largestRelativeError(got: ArrayLike<number>, expected: ArrayLike<number>): number {
  const sizes: number[] = [];
  // Ten thousand values give the median closely enough.
  const stride = 1 + 2 * Math.floor(expected.length / 20_000);
  for (let n = 0; n < expected.length; n += stride) if (expected[n]) sizes.push(Math.abs(expected[n]));
  const typical = sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 1;
  let largest = 0;
  for (let n = 0; n < expected.length; n++) {
    if (Number.isNaN(expected[n])) continue;
    if (Number.isNaN(got[n])) return Infinity;
    largest = Math.max(largest, Math.abs(got[n] - expected[n]) / (Math.abs(expected[n]) + typical));
  }
  return largest;
}
