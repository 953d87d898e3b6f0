import { availableOutputs } from "../../inputs/weather/results.js";
import type { AnyKernel, Kernel } from "../../kernel/kernel.js";
import { type OptionSpecs, resolveOptions } from "../../kernel/options.js";
import type { Arguments, Context } from "../command.js";
import { weatherRequest } from "./flags.js";
import type { WeatherJob } from "./types.js";

type Options = Record<string, string | number | boolean>;

/** The job of running one pointwise kernel, whose options come from `--preset` and `--set`. */
export function kernelJob(kernel: AnyKernel, args: Arguments, { signal }: Context): Omit<WeatherJob, "usual"> {
  const request = weatherRequest(args);
  const specs = kernel.options as OptionSpecs<Options>;
  const isOption = ([name]: [string, unknown]): boolean => Object.hasOwn(specs, name);
  const settings = Object.entries(request.values);
  const given = settings
    .filter(isOption)
    .map(([name, text]) => [name, Number.isNaN(Number(text)) ? text : Number(text)]);
  const options = resolveOptions(specs, {
    ...Object.fromEntries(given),
    ...(args.has("preset") && { preset: args.value("preset") }),
  });
  // The kernel would warn for every block; the command gives the totals once.
  const quiet = "warn" in specs ? { ...options, warn: 1 } : options;
  return {
    title: kernel.description,
    kernel,
    options,
    isQuiet: options.warn === 1,
    request: { ...request, values: Object.fromEntries(settings.filter((setting) => !isOption(setting))) },
    outputs: (plan) => availableOutputs(kernel, plan, options),
    compute: (engine, { inputs, cells }, outputs) =>
      engine.run(kernel as Kernel, inputs, { grid: { nx: cells }, options: quiet, outputs, signal }),
  };
}
