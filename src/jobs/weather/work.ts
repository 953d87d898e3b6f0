import type { Engine } from "../../engine/types.js";
import type { WeatherBlock } from "../../inputs/weather/block.js";
import type { WeatherPlan } from "../../inputs/weather/plan-text.js";
import type { PlanRequest } from "../../inputs/weather/request.js";
import type { AnyKernel, Kernel } from "../../kernel/kernel.js";
import { type OptionSpecs, resolveOptions } from "../../kernel/options.js";
import type { ResultSpecs, Results } from "../job.js";
import type { JobSettings } from "../settings.js";

type Options = Record<string, string | number | boolean>;

/** What a command computes from weather. Finding the inputs, streaming and writing are the same for all. */
export interface WeatherWork {
  readonly title: string;
  /** The kernel whose inputs are looked for. */
  readonly kernel: AnyKernel;
  /** Its own options. */
  readonly options: Readonly<Options>;
  /** Those that the output records, if there are more. */
  readonly recorded?: Readonly<Options>;
  /** The values that the user set for inputs. */
  readonly set: Readonly<Options>;
  readonly extras?: PlanRequest["extras"];
  /** More outputs whose means sum up a run. */
  readonly means?: readonly string[];
  /** All that can be computed. A table gets all of it, unless the user chooses. */
  outputs(plan: WeatherPlan): ResultSpecs;
  /** What a grid gets by default. */
  usual(available: readonly string[]): string[];
  /** Calls may overlap. `names` includes `flag` whenever that is available. */
  compute(engine: Engine, block: WeatherBlock, names: readonly string[]): Promise<Results>;
}

/** The work of running one pointwise kernel, whose options are among the values that the user set. */
export function kernelWork(kernel: AnyKernel, { set = {}, preset, signal }: JobSettings): WeatherWork {
  const specs = kernel.options as OptionSpecs<Options>;
  const isOption = ([name]: [string, unknown]): boolean => Object.hasOwn(specs, name);
  const given = Object.entries(set)
    .filter(isOption)
    .map(([name, value]) => [name, typeof value === "string" && !Number.isNaN(Number(value)) ? Number(value) : value]);
  const options = resolveOptions(specs, { ...Object.fromEntries(given), ...(preset !== undefined && { preset }) });
  return {
    title: kernel.description,
    kernel,
    options,
    set: Object.fromEntries(Object.entries(set).filter((pair) => !isOption(pair))),
    outputs(plan) {
      const has = Object.entries(kernel.inputs).map(([name, spec]) => [
        name,
        plan.given.has(name) || "default" in spec,
      ]);
      const outputs = Object.entries(kernel.outputs).filter(([name]) => name !== kernel.stepping?.carried.after);
      return Object.fromEntries(
        outputs.filter(([, spec]) => spec.available?.(options, Object.fromEntries(has)) ?? true),
      );
    },
    usual: (available) => [...available],
    compute: (engine, { inputs, cells }, outputs) =>
      engine.run(kernel as Kernel, inputs, { grid: { nx: cells }, options: quietly(options), outputs, signal }),
  };
}

/** A solver would warn for every block, and the summary gives the totals once. */
export function quietly(options: Readonly<Options>): Options {
  return "warn" in options ? { ...options, warn: 1 } : options;
}
