import type { EngineInfo } from "../engine/types.js";
import type { FloatArray } from "../grid/grid.js";
import type { Block, InputCounts, Job, Results, Weights } from "./job.js";

/** What a finished run computed. */
export interface JobSummary {
  /** The counts and means in words. */
  readonly text: string;
  readonly backend: EngineInfo;
  /** The cells or rows computed, and how many of them have a result. On a model's grid they count the first output. */
  readonly cells: number;
  readonly valid: number;
  /** For fluxes: how many cells have each flag, by its meaning. */
  readonly flags: Readonly<Record<string, number>>;
  /** For each input that had any: how many of its values were missing, out of range or replaced by the default. */
  readonly inputs: Readonly<Record<string, InputCounts>>;
  /** The means of the main outputs, weighted by area on a grid of latitudes and longitudes. */
  readonly means: Readonly<Record<string, number>>;
  /** With `profile`: the time of each stage [s]. */
  readonly seconds?: Readonly<Record<"read" | "compute" | "write", number>>;
}

const CAUSES = { missing: "missing", outOfRange: "out of range", defaulted: "by default" } as const;

/** Counts flags and gaps, and averages results, over the blocks of a run. */
export class Totals {
  private cells = 0;
  private present = 0;
  /** How many cells have each flag, by its code. */
  private readonly byCode = new Float64Array(128);
  private readonly tally: Record<string, Record<keyof InputCounts, number>> = {};
  private readonly sums = new Map<string, { total: number; weight: number }>();
  private isWeighted = false;

  constructor(private readonly job: Job) {
    for (const name of job.summarised?.means ?? []) this.sums.set(name, { total: 0, weight: 0 });
  }

  add({ weights, tally = {} }: Block, results: Results): void {
    const lead = results.flag ?? results[Object.keys(this.job.outputs)[0]];
    this.cells += lead.length;
    if (this.job.summarised?.flags) countInto(this.byCode, lead);
    else this.present += countPresent(lead);
    this.isWeighted = weights !== undefined;
    for (const [name, sum] of this.sums)
      addWeighted(sum, results[name], weights ?? { length: lead.length, values: [1] });
    for (const [name, counts] of Object.entries(tally)) {
      this.tally[name] ??= { missing: 0, outOfRange: 0, defaulted: 0 };
      for (const cause of causes()) this.tally[name][cause] += counts[cause];
    }
  }

  summary(): Omit<JobSummary, "backend"> {
    const { cells, job } = this;
    const flags = this.flags();
    const valid = this.valid();
    const inputs = Object.entries(this.tally).filter(([, counts]) => causes().some((cause) => counts[cause] > 0));
    const means = [...this.sums].flatMap(([name, it]) =>
      it.weight > 0 ? [[name, it.total / it.weight] as const] : [],
    );
    const flagged = Object.entries(flags).filter(([meaning]) => meaning !== "ok");
    const lines = [
      `${grouped(valid)} valid of ${grouped(cells)} ${this.items()}` +
        (flagged.length > 0
          ? ` (${flagged.map(([it, n]) => `${grouped(n)} ${it.replaceAll("_", " ")}`).join(", ")})`
          : ""),
      inputs.length > 0 && `By input: ${inputs.map(([name, counts]) => `${name} ${describe(counts)}`).join("; ")}`,
      means.length > 0 &&
        `${this.isWeighted ? "Area-weighted means" : "Means"}: ` +
          means.map(([name, mean]) => `${name} ${mean.toPrecision(3)} ${job.outputs[name].unit}`).join(", "),
    ];
    const text = cells === 0 ? "" : lines.filter(Boolean).join("\n");
    return { text, cells, valid, flags, inputs: Object.fromEntries(inputs), means: Object.fromEntries(means) };
  }

  warnings(): string[] {
    if (this.cells === 0) return [];
    const { out_of_range: outOfRange, not_converged: notConverged } = this.flags();
    const share = (count: number): string => `in ${grouped(count)} of the ${this.items()}; see flag.`;
    return [
      ...(outOfRange > 0 ? [`An input is outside its valid range ${share(outOfRange)}`] : []),
      ...(notConverged > 0 && this.job.options.warn !== 1
        ? [`The solver did not converge ${share(notConverged)}`]
        : []),
      ...(this.job.review?.(this.tally, this.valid(), this.cells) ?? []),
    ];
  }

  private items(): string {
    return this.job.table ? "rows" : "cells";
  }

  private flags(): Record<string, number> {
    const meanings = Object.entries(this.job.summarised?.flags ?? {});
    return Object.fromEntries(meanings.map(([meaning, code]) => [meaning, this.byCode[code]]));
  }

  private valid(): number {
    const { ok = this.present, not_converged = 0 } = this.flags();
    return ok + not_converged;
  }
}

function causes(): (keyof InputCounts)[] {
  return Object.keys(CAUSES) as (keyof InputCounts)[];
}

function describe(counts: InputCounts): string {
  const found = causes().filter((cause) => counts[cause] > 0);
  return found.map((cause) => `${grouped(counts[cause])} ${CAUSES[cause]}`).join(", ");
}

function countPresent(values: FloatArray): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count++;
  return count;
}

/** Flags come in long runs, and adding to one counter for every cell would wait on memory each time. */
function countInto(byCode: Float64Array, flags: FloatArray): void {
  for (let start = 0, end = 1; start < flags.length; start = end++) {
    const flag = flags[start];
    while (end < flags.length && flags[end] === flag) end++;
    byCode[flag & 127] += end - start;
  }
}

function addWeighted(sum: { total: number; weight: number }, field: FloatArray, { length, values }: Weights): void {
  for (let start = 0, run = 0; start < field.length; start += length, run++) {
    let total = 0;
    let count = 0;
    for (let i = start, end = start + length; i < end; i++) {
      const value = field[i];
      if (Number.isNaN(value)) continue;
      total += value;
      count++;
    }
    sum.total += total * values[run % values.length];
    sum.weight += count * values[run % values.length];
  }
}

/** With commas between thousands. `toLocaleString` would load the locale data, which takes longer than a small run. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
