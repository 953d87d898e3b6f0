// Waves from weather files.

import { type WeatherWavesOutput, wavesFromWeather, weatherWavesOutputs } from "../../../coupling/weather-waves.js";
import { InputError } from "../../../errors.js";
import { bvwFlux } from "../../../flux/index.js";
import { FLAGS } from "../../../flux/validity.js";
import type { FloatArray } from "../../../grid/grid.js";
import { readParameterText } from "../../../inputs/mom6/parameter-file.js";
import { entry, setting } from "../../../mention.js";
import { recordedOptions } from "../../../params/options.js";
import { ParameterSet } from "../../../params/parameters.js";
import { windSea } from "../../../waves/index.js";
import type { Job } from "../../job.js";
import type { Request } from "../../request.js";
import { itemsOf } from "../../settings.js";
import { weatherJob } from "../../weather/job.js";
import { kernelWork, type WeatherWork } from "../../weather/work.js";

/** ERA5's `blh` and the like are the atmosphere's, so only names of the ocean's layer are here. */
const BOUNDARY_LAYER = {
  description: "depth of the ocean's boundary layer",
  unit: "m",
  standard:
    "ocean_mixed_layer_thickness_defined_by_mixing_scheme ocean_mixed_layer_thickness ocean_mixed_layer_thickness_defined_by_sigma_t",
  names: "hbl ePBL_h_ML KPP_OBLdepth h_ML omldamax mlotst mld MLD_003",
  required: true,
};

const USUAL: readonly WeatherWavesOutput[] = ["ustar", "US0", "Us_SL", "La_SL", "flag"];

export async function wavesOnWeather(request: Request): Promise<Job> {
  const { signal, params } = request.settings;
  const flux = kernelWork(bvwFlux, request.settings);
  const settings = Object.entries(flux.set);
  request.files.paths.push(...itemsOf(params));
  const isWaveOption = ([name]: [string, unknown]): boolean =>
    name === "WAVE_METHOD" || Object.hasOwn(windSea.options, name);
  const parameters = new ParameterSet(
    await Promise.all(itemsOf(params).map(readParameterText)),
    request.warn,
    settings.filter(isWaveOption).map(([name, value]) => ({ name: setting("set"), text: `${name} = ${value}` })),
  );
  const method = parameters.get("WAVE_METHOD", "string") ?? "LF17";
  if (method.toUpperCase() !== "LF17") {
    throw new InputError(
      `WAVE_METHOD = ${method} needs a MOM6 state with the thickness h, and there is none in ` +
        `${request.paths.join(", ")}. Waves from weather are always LF17: ${entry("set", "WAVE_METHOD", "LF17")} goes on with that.`,
    );
  }
  const options = { ...flux.options, ...recordedOptions(parameters, windSea).options };
  const work: WeatherWork = {
    ...flux,
    title: "Stokes drift and Langmuir number of the wind sea (LF17) under the BVW stress.",
    recorded: options,
    set: Object.fromEntries(settings.filter((pair) => !isWaveOption(pair))),
    extras: { hbl: BOUNDARY_LAYER },
    outputs(plan) {
      const fromFlux = flux.outputs(plan);
      const isAvailable = ([name]: [string, unknown]): boolean => name in fromFlux || !(name in bvwFlux.outputs);
      return Object.fromEntries(Object.entries(weatherWavesOutputs).filter(isAvailable));
    },
    usual: () => [...USUAL],
    async compute(engine, { inputs, extras: { hbl }, cells }, names) {
      const settings = { grid: { nx: cells }, options, outputs: names as WeatherWavesOutput[], signal };
      const results = await wavesFromWeather(engine, { ...inputs, hbl }, settings);
      flagMissingDepth(results.flag, hbl);
      return results;
    },
  };
  return weatherJob(work, request);
}

/** The flux kernel sets the flag, and knows nothing of the boundary layer. */
function flagMissingDepth(flag: FloatArray, depth: FloatArray | number): void {
  if (typeof depth === "number") return;
  for (let at = 0; at < flag.length; at++) if (!Number.isFinite(depth[at])) flag[at] = FLAGS.missing_input;
}
