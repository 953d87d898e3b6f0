import { bvwFlux, coareFlux, type Engine, type FloatArray } from "halocline";
import { openCoads } from "../data/samples.js";
import type { Algorithm, Weather } from "./surface.js";

/** Timed runs, after one that compiles the shader and starts the workers. */
export const REPEATS = 3;

export interface Timing {
  /** The best of the runs, with upload and read-back. */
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
  const settings = { outputs: ["lhf", "shf", "tau"] } as const;
  const run = (): Promise<Timing["outputs"]> =>
    algorithm === "bvw" ? engine.run(bvwFlux, weather, settings) : engine.run(coareFlux, weather, settings);
  const outputs = await run();
  let milliseconds = Infinity;
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const start = performance.now();
    await run();
    milliseconds = Math.min(milliseconds, performance.now() - start);
  }
  return { milliseconds, outputs };
}

/** NaN if a cell has a value in only one of the two. */
export function largestDifference(a: FloatArray, b: FloatArray): number {
  let largest = 0;
  for (let at = 0; at < a.length; at++) {
    if (!Number.isNaN(a[at]) || !Number.isNaN(b[at])) largest = Math.max(largest, Math.abs(a[at] - b[at]));
  }
  return largest;
}
