// Which wave kernels a MOM6 state or a table of friction velocities calls for.

import type { Field } from "../../io/mom6/field.js";
import {
  langmuirEnhancement,
  langmuirNumber,
  neutralWind,
  stokesDrift,
  stokesPressureForce,
  stokesStep,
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
  return wind.length > 0 && !job.has("ustar") ? wind : [...wind, { kernel: windSea }];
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
