import type { Engine, FloatArray } from "halocline";
import { openCoads } from "../data/samples.js";
import { type Algorithm, KERNELS } from "./formulas.js";
import type { Weather } from "./surface.js";

/** Timed runs, after one that compiles the shader and starts the workers. */
export const REPEATS = 3;

export interface Timing {
  /** The median of the runs, with upload and read-back. */
  readonly milliseconds: number;
  readonly outputs: Readonly<Record<"lhf" | "shf" | "tau", FloatArray>>;
}

/** The twelve months of COADS, end to end. */
export async function wholeYear(algorithm: Algorithm): Promise<Weather> {
  const { axis, read } = await openCoads();
  const months = await Promise.all(axis.labels.map((_, step) => read(step, algorithm)));
  const joined = Object.entries(months[0]).map(([name, first]) => {
    if (typeof first === "number") return [name, first];
    const year = new Float32Array(months.length * first.length);
    for (const [n, month] of months.entries()) year.set(month[name] as FloatArray, n * first.length);
    return [name, year];
  });
  return Object.fromEntries(joined);
}

export async function timeFluxes(engine: Engine, algorithm: Algorithm, weather: Weather): Promise<Timing> {
  const run = (): Promise<Timing["outputs"]> =>
    engine.run(KERNELS[algorithm], weather, { outputs: ["lhf", "shf", "tau"] });
  const outputs = await run();
  const times: number[] = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const start = performance.now();
    await run();
    times.push(performance.now() - start);
  }
  return { milliseconds: times.sort((a, b) => a - b)[Math.floor(REPEATS / 2)], outputs };
}

/** NaN if a cell has a value in only one of the two. */
export function largestDifference(a: FloatArray, b: FloatArray): number {
  let largest = 0;
  for (let at = 0; at < a.length; at++) {
    if (!Number.isNaN(a[at]) || !Number.isNaN(b[at])) largest = Math.max(largest, Math.abs(a[at] - b[at]));
  }
  return largest;
}
