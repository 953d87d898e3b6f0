import type { Engine } from "../../engine/types.js";
import type { NewAttributes } from "../../formats/dataset/types.js";
import type { PlanRequest, WeatherBlock, WeatherPlan } from "../../inputs/weather/plan.js";
import type { ResultSpecs, Results } from "../../inputs/weather/results.js";
import type { Weights } from "../../inputs/weather/summary.js";
import type { AnyKernel } from "../../kernel/kernel.js";
import type { Destination } from "./flags.js";

/** What a command computes from weather files. The rest (finding inputs, streaming, writing) is the same for all. */
export interface WeatherJob {
  readonly title: string;
  /** The kernel whose inputs are looked for. */
  readonly kernel: AnyKernel;
  readonly request: PlanRequest;
  /** Every option in force, to be printed and recorded in the output. */
  readonly options: Readonly<Record<string, string | number | boolean>>;
  /** Files that the run reads besides the weather, which the output must not replace. */
  readonly otherInputs?: readonly string[];
  /** Whether to say nothing of cells that did not converge. */
  readonly isQuiet?: boolean;
  /** All that can be computed. A table gets all of it, unless `--outputs` chooses. */
  outputs(plan: WeatherPlan): ResultSpecs;
  /** What a grid gets by default. */
  usual(available: ResultSpecs): string[];
  /** Calls may overlap. `names` includes `flag` whenever that is available. */
  compute(engine: Engine, block: WeatherBlock, names: readonly string[]): Promise<Results>;
}

/** A block on its way from the input to the output. */
export interface Piece {
  readonly block: WeatherBlock;
  /** The share of the run that is done once it is written, 0 to 1. */
  readonly progress: number;
  /** The areas of its cells, where they are known. */
  readonly weights?: Weights;
  /** Puts its results in their place in the output. */
  write(results: Results): Promise<void>;
}

export interface OutputSetup extends Destination {
  readonly results: ResultSpecs;
  readonly type: "float32" | "float64";
  /** Whether the engine works in float32. */
  readonly single: boolean;
  readonly attributes: NewAttributes;
  /** All that decides the values, which every writer of a shared store must agree on. */
  readonly settings: Readonly<Record<string, string | number | boolean>>;
  readonly inputs: readonly string[];
  readonly compress: boolean;
}

/** An open output with the pieces that will fill it. */
export interface Stream {
  readonly pieces: AsyncIterable<Piece>;
  commit(): Promise<void>;
  /** Does nothing after `commit`. */
  abort(): Promise<void>;
}

/** The open input files, grids or tables. */
export interface WeatherInput {
  readonly plan: WeatherPlan;
  readonly items: "cells" | "rows";
  /** How many are to be computed, roughly. */
  readonly size: number;
  streamTo(output: OutputSetup): Promise<Stream>;
}
