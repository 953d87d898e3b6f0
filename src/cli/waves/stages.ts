// Which wave kernels a MOM6 state or a table of friction velocities calls for.

import { InputError } from "../../errors.js";
import type { Field } from "../../inputs/mom6/field.js";
import {
  langmuirEnhancement,
  langmuirNumber,
  neutralWind,
  stokesDrift,
  stokesPressureForce,
  stokesStep,
  waterFriction,
  windSea,
} from "../../waves/index.js";
import { hasProfile, methodOptions } from "../../waves/options.js";
import type { Job, Stage } from "../mom6/command.js";
import { overrideBands } from "./band-fields.js";
import { checkOneStep, previousDrift } from "./previous-drift.js";

export async function waveStages(job: Job): Promise<Stage[]> {
  const wind = job.has("ustar_air") ? [{ kernel: neutralWind }] : [];
  const needsMethod = job.has("h") || job.parameters.get("WAVE_METHOD", "string") !== undefined;
  const method = needsMethod ? job.options({ options: methodOptions }).WAVE_METHOD : "LF17";
  if (method === "EFACTOR") return [...wind, { kernel: langmuirEnhancement }];
  if (method !== "LF17" || job.has("h")) return [...wind, ...(await gridStages(job))];
  if (job.has("tau") && !isNamed(job, "ustar")) return [...wind, { kernel: waterFriction }, { kernel: windSea }];
  if (wind.length > 0 && !job.has("ustar")) return wind;
  checkIsWater(job);
  return [...wind, { kernel: windSea }];
}

const isNamed = (job: Job, input: string): boolean => job.settings.has(input) || job.catalog.isChosen(input);

/** The flux command also writes a ustar, which is about 29 times the water's. */
function checkIsWater(job: Job): void {
  const field = job.catalog.find("ustar");
  const names = `${field?.attributes?.long_name} ${field?.attributes?.standard_name}`;
  if (isNamed(job, "ustar") || !/(of the |in_)air\b/.test(names)) return;
  throw new InputError(
    `${field?.origin} is the friction velocity of the air, but the waves need the water's. Give the stress tau ` +
      "instead, or the weather itself.",
  );
}

async function gridStages(job: Job): Promise<Stage[]> {
  const options = job.options(stokesDrift);
  const step = job.options(stokesStep);
  const bands = options.SURFBAND_SOURCE === "DATAOVERRIDE" ? await overrideBands(job) : {};
  const previous: Record<string, Field | undefined> = options.STOKES_DDT ? previousDrift(job) : {};
  if (options.STOKES_DDT) {
    checkOneStep(job, previous.Us_x_prev, [bands.ustkb, ...["h", "ustkb"].map((name) => job.catalog.find(name))]);
  }
  const stages: Stage[] = [];
  if (hasProfile(options) || options.STOKES_DDT)
    stages.push({ kernel: stokesDrift, inputs: { ...bands, ...previous } });
  if (job.has("ustar") || !hasProfile(options) || job.options(langmuirNumber).LA_MISALIGNMENT) {
    stages.push({ kernel: langmuirNumber, inputs: bands });
    if (!job.has("hbl"))
      job.context.warn("There is no hbl, so La_SL and Us_SL are left out. --set hbl=50 gives one depth.");
  } else {
    job.context.warn("There is no ustar, so the Langmuir numbers are left out.");
  }
  if (job.options(stokesPressureForce).STOKES_PGF) stages.push({ kernel: stokesPressureForce, inputs: bands });
  if (step.CORIOLIS_STOKES || step.STOKES_MIXING) stages.push({ kernel: stokesStep, inputs: bands });
  return stages;
}
