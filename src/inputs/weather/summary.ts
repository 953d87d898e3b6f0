import type { FloatArray } from "../../grid/grid.js";
import type { ResultSpecs, Results } from "./results.js";

/** The outputs whose means are worth a line. */
const AVERAGED = ["lhf", "shf", "tau", "taux", "tauy", "q"];

/** Cells weigh the same within each run of `length`: a row of latitude, or one cell if latitude runs fastest. */
export interface Weights {
  readonly length: number;
  /** Used over and over, one for each run. */
  readonly values: ArrayLike<number>;
}

/** Counts flags and averages fluxes over the blocks of a run. */
export class Summary {
  cells = 0;
  /** How many cells have each flag, by its code. */
  private readonly tally = new Float64Array(128);
  private readonly sums = new Map<string, { total: number; weight: number }>();
  private isWeighted = false;

  constructor(private readonly specs: ResultSpecs) {
    for (const name of AVERAGED) if (name in specs) this.sums.set(name, { total: 0, weight: 0 });
  }

  add(results: Results, cells: number, weights?: Weights): void {
    this.cells += cells;
    this.isWeighted = weights !== undefined;
    if (results.flag) countInto(this.tally, results.flag);
    const { length, values } = weights ?? { length: cells, values: [1] };
    for (const [name, sum] of this.sums) addWeighted(sum, results[name], length, values);
  }

  /** The number of cells whose flag has this meaning. */
  count(meaning: string): number {
    return this.tally[this.specs.flag?.flags?.[meaning] ?? -1] ?? 0;
  }

  /** @param what "cells" or "rows" */
  text(what: string): string {
    const flagged = Object.keys(this.specs.flag?.flags ?? {}).filter((meaning) => meaning !== "ok");
    const counts = flagged.map((meaning) => `${grouped(this.count(meaning))} ${meaning.replaceAll("_", " ")}`);
    const valid = this.count("ok") + this.count("not_converged");
    const means = [...this.sums]
      .filter(([, { weight }]) => weight > 0)
      .map(([name, { total, weight }]) => `${name} ${(total / weight).toPrecision(3)} ${this.specs[name].unit}`);
    return [
      `${grouped(valid)} valid of ${grouped(this.cells)} ${what} (${counts.join(", ")})`,
      ...(means.length > 0 ? [`${this.isWeighted ? "Area-weighted means" : "Means"}: ${means.join(", ")}`] : []),
    ].join("\n");
  }
}

/** Flags come in long runs, and adding to one counter for every cell would wait on memory each time. */
function countInto(tally: Float64Array, flags: FloatArray): void {
  for (let start = 0, end = 1; start < flags.length; start = end++) {
    const flag = flags[start];
    while (end < flags.length && flags[end] === flag) end++;
    tally[flag & 127] += end - start;
  }
}

function addWeighted(
  sum: { total: number; weight: number },
  field: FloatArray,
  length: number,
  weights: ArrayLike<number>,
): void {
  for (let start = 0, run = 0; start < field.length; start += length, run++) {
    let total = 0;
    let count = 0;
    for (let i = start, end = start + length; i < end; i++) {
      const value = field[i];
      if (Number.isNaN(value)) continue;
      total += value;
      count++;
    }
    sum.total += total * weights[run % weights.length];
    sum.weight += count * weights[run % weights.length];
  }
}

/** With commas between thousands. `toLocaleString` would load the locale data, which takes longer than a small run. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** The relative area of each row of a latitude-longitude grid, with edges half-way between the rows. */
export function rowAreas(latitudes: FloatArray): Float64Array {
  const sine = (degrees: number): number => Math.sin((Math.max(-90, Math.min(90, degrees)) * Math.PI) / 180);
  return Float64Array.from(latitudes, (latitude, j) => {
    const before = latitudes[j - 1] ?? 2 * latitude - (latitudes[j + 1] ?? latitude + 1);
    const after = latitudes[j + 1] ?? 2 * latitude - before;
    return Math.abs(sine((latitude + after) / 2) - sine((latitude + before) / 2));
  });
}
