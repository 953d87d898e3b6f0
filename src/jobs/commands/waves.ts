import { InputError } from "../../errors.js";
import { isTable } from "../../formats/table/types.js";
import { isZarrFolder } from "../../formats/zarr/folder-store.js";
import { isFile } from "../../inputs/mom6/run-directory.js";
import { setting } from "../../mention.js";
import type { Job } from "../job.js";
import { modelJob } from "../model/job.js";
import type { Planner, Request } from "../request.js";
import { waveStages } from "./waves/stages.js";
import { wavesOnWeather } from "./waves/weather.js";

/** Any of these lets the ocean's kernels start. Some also turn up, with other meanings, in weather files. */
const OCEAN_NAMES = ["h", "thkcello", "masscello", "ustkb", "Usx1", "lamult", "ustar", "ustar_air", "tau"];

/** Inputs are weather if they have none of the ocean's fields, or if they have all that the fluxes need. */
export const plan: Planner = async (request) => {
  const { settings, paths } = request;
  const isNamed = OCEAN_NAMES.some((name) => name in { ...settings.var, ...settings.set });
  const areFiles = await Promise.all(paths.map(async (path) => (await isFile(path)) || isZarrFolder(path)));
  const fromWeather = isNamed || areFiles.includes(false) ? undefined : await tryWeather(request);
  const stray = (fromWeather ? (["doc"] as const) : (["preset", "interpolate"] as const)).find((it) => settings[it]);
  if (stray) {
    throw new InputError(
      `${setting(stray)} does not apply here: the input is ${fromWeather ? "" : "not "}read as weather.`,
    );
  }
  return fromWeather ?? modelJob(waveStages, request);
};

async function tryWeather(request: Request): Promise<Job | undefined> {
  const names = (await request.files.openAll(request.paths)).flatMap((dataset) =>
    [...dataset.variables.keys()].map((name) => (isTable(dataset) ? name.toLowerCase() : name)),
  );
  const warnings: string[] = [];
  let warn = (message: string): void => void warnings.push(message);
  try {
    const job = await wavesOnWeather({ ...request, warn: (message) => warn(message) });
    warn = request.warn;
    warnings.forEach(warn);
    return job;
  } catch (problem) {
    if (!(problem instanceof InputError)) throw problem;
    if (names.some((name) => OCEAN_NAMES.includes(name))) return undefined;
    if (problem.input !== "wind_spd") throw problem;
    const why = "The input was read as weather because it has no h, ustar, tau or ustar_air.";
    throw new InputError(`${problem.message}\n${why}`, { code: problem.code, input: problem.input });
  }
}
