import { InputError } from "../../errors.js";
import type { Arguments, Command, Context } from "../command.js";
import { kernelCommand } from "../mom6/command.js";
import { isWeather } from "../waves/input-kind.js";
import { waveStages } from "../waves/stages.js";
import { WEATHER_FLAGS } from "../weather/flags.js";

const onOcean = kernelCommand({ description: "", stages: waveStages });

const WEATHER_MODE_FLAGS = {
  ...WEATHER_FLAGS,
  params: onOcean.flags.params,
  preset: { value: "bvw|mft", description: "The constants of the bvw algorithm (default bvw)" },
};
const weatherOnly = Object.entries(WEATHER_MODE_FLAGS)
  .filter(([name]) => !(name in onOcean.flags))
  .map(([name, flag]) => [name, { ...flag, description: `Weather only. ${flag.description}` }]);

export const command: Command = {
  usage: onOcean.usage,
  description:
    "Computes Stokes drift and Langmuir numbers, as MOM6's wave interface does. INPUT is one of:\n" +
    "  weather, as for flux, with the boundary-layer depth as a variable or as --set hbl=50;\n" +
    "  a MOM6 state or run directory, whose WAVE_METHOD chooses the drift and which may ask for wave forces;\n" +
    "  ustar or tau with hbl, or ustar_air, of any shape.\n" +
    "A band file (Usx1, Usy1, ...) may follow a state, and so may the output of the step before, for STOKES_DDT.",
  flags: { ...onOcean.flags, ...Object.fromEntries(weatherOnly) },
  async run(args, context) {
    const fromWeather = await isWeather(args, context);
    const allowed = fromWeather ? WEATHER_MODE_FLAGS : onOcean.flags;
    const stray = Object.keys(command.flags).find((name) => args.has(name) && !(name in allowed));
    if (stray !== undefined) {
      throw new InputError(`--${stray} does not apply here: the input is ${fromWeather ? "" : "not "}read as weather.`);
    }
    return fromWeather ? onWeather(args, context) : onOcean.run(args, context);
  },
};

async function onWeather(args: Arguments, context: Context): Promise<void> {
  const [{ weatherWavesJob }, { runWeatherJob }] = await Promise.all([
    import("../waves/weather-job.js"),
    import("../weather/run.js"),
  ]);
  try {
    await runWeatherJob(await weatherWavesJob(args, context), args, context);
  } catch (problem) {
    if (!(problem instanceof InputError && problem.message.includes("--var wind_spd="))) throw problem;
    throw new InputError(
      `${problem.message}\nThe input was read as weather because it has no h, ustar, tau or ustar_air.`,
    );
  }
}
