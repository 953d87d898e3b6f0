import { findQ } from "../../flux/index.js";
import type { Command } from "../command.js";
import { WEATHER_FLAGS } from "../weather/flags.js";
import { kernelJob } from "../weather/kernel-job.js";
import { runWeatherJob } from "../weather/run.js";

const { output, ...otherFlags } = WEATHER_FLAGS;

export const command: Command = {
  usage: "INPUT... -o OUT",
  description:
    "Computes the specific humidity q [kg kg-1] from moist_prm, moist_val, press and temperature. moist_prm says\n" +
    "what moist_val is: 0 specific humidity, 1 relative humidity (a fraction), 2 dew point, 3 wet bulb (degC).\n" +
    "A weather file with any of these measures under its usual name works too.",
  flags: {
    output,
    preset: { value: "bvw|mft", description: "The psychrometer constant (default bvw)" },
    ...otherFlags,
  },
  run: (args, context) => runWeatherJob({ ...kernelJob(findQ, args, context), usual: Object.keys }, args, context),
};
