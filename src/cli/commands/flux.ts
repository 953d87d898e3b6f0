import { InputError } from "../../errors.js";
import { bvwFlux, coareFlux } from "../../flux/index.js";
import { usualFluxes } from "../../inputs/weather/results.js";
import type { AnyKernel } from "../../kernel/kernel.js";
import type { Command } from "../command.js";
import { WEATHER_FLAGS } from "../weather/flags.js";
import { kernelJob } from "../weather/kernel-job.js";
import { runWeatherJob } from "../weather/run.js";

const ALGORITHMS = new Map<string, AnyKernel>([
  ["bvw", bvwFlux],
  ["coare3.6", coareFlux],
]);

const { output, ...otherFlags } = WEATHER_FLAGS;

export const command: Command = {
  usage: "INPUT... -o OUT",
  description:
    "Computes air-sea fluxes from NetCDF, Zarr or a table. It needs wind, air temperature, humidity and sea\n" +
    "temperature, finds them by name, converts their units, and prints what it took. Files may be split by\n" +
    "variable or by time. A grid gets lhf, shf, taux, tauy and flag; a table gets every output.",
  flags: {
    output,
    algorithm: { value: "bvw|coare3.6", description: "The bulk algorithm (default bvw)" },
    preset: { value: "bvw|mft", description: "The constants of the bvw algorithm (default bvw)" },
    ...otherFlags,
  },
  run(args, context) {
    const algorithm = args.value("algorithm")?.toLowerCase() ?? "bvw";
    const kernel = ALGORITHMS.get(algorithm);
    if (kernel === undefined)
      throw new InputError(`--algorithm ${algorithm} is not one of ${[...ALGORITHMS.keys()].join(", ")}.`);
    if (args.has("preset") && algorithm !== "bvw")
      throw new InputError(`--preset applies to bvw, not to ${algorithm}.`);
    const job = kernelJob(kernel, args, context);
    return runWeatherJob({ ...job, options: { algorithm, ...job.options }, usual: usualFluxes }, args, context);
  },
};
