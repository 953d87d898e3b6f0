// Which wave kernels a MOM6 state or a table of friction velocities calls for.

import { InputError } from "../../../errors.js";
import type { Field } from "../../../inputs/mom6/field.js";
import type { Model } from "../../../inputs/mom6/model.js";
import { entry } from "../../../mention.js";
import {
  langmuirEnhancement,
  langmuirNumber,
  neutralWind,
  stokesDrift,
  stokesPressureForce,
  stokesStep,
  waterFriction,
  windSea,
} from "../../../waves/index.js";
import { hasProfile, methodOptions } from "../../../waves/options.js";
import type { Stage } from "../../model/stage.js";
import type { Request } from "../../request.js";
import type { JobSettings } from "../../settings.js";
import { overrideBands } from "./band-fields.js";
import { checkOneStep, previousDrift } from "./previous-drift.js";

export async function waveStages(model: Model, { settings }: Request): Promise<Stage[]> {
  const wind = model.has("ustar_air") ? [{ kernel: neutralWind }] : [];
  const needsMethod = model.has("h") || model.parameters.get("WAVE_METHOD", "string") !== undefined;
  const method = needsMethod ? model.options({ options: methodOptions }).WAVE_METHOD : "LF17";
  if (method === "EFACTOR") return [...wind, { kernel: langmuirEnhancement }];
  if (method !== "LF17" || model.has("h")) return [...wind, ...(await gridStages(model, settings))];
  if (model.has("tau") && !isNamed(model, "ustar")) return [...wind, { kernel: waterFriction }, { kernel: windSea }];
  if (wind.length > 0 && !model.has("ustar")) return wind;
  checkIsWater(model);
  return [...wind, { kernel: windSea }];
}

const isNamed = (model: Model, input: string): boolean => model.set.has(input) || model.catalog.isChosen(input);

/** The flux command also writes a ustar, which is about 29 times the water's. */
function checkIsWater(model: Model): void {
  const field = model.catalog.find("ustar");
  const names = `${field?.attributes?.long_name} ${field?.attributes?.standard_name}`;
  if (isNamed(model, "ustar") || !/(of the |in_)air\b/.test(names)) return;
  throw new InputError(
    `${field?.origin} is the friction velocity of the air, but the waves need the water's. Give the stress tau ` +
      "instead, or the weather itself.",
  );
}

async function gridStages(model: Model, settings: JobSettings): Promise<Stage[]> {
  const options = model.options(stokesDrift);
  const step = model.options(stokesStep);
  const bands = options.SURFBAND_SOURCE === "DATAOVERRIDE" ? await overrideBands(model) : {};
  const previous: Record<string, Field | undefined> = options.STOKES_DDT ? previousDrift(model) : {};
  if (options.STOKES_DDT) {
    checkOneStep(settings, previous.Us_x_prev, [
      bands.ustkb,
      ...["h", "ustkb"].map((name) => model.catalog.find(name)),
    ]);
  }
  const stages: Stage[] = [];
  if (hasProfile(options) || options.STOKES_DDT)
    stages.push({ kernel: stokesDrift, inputs: { ...bands, ...previous } });
  if (model.has("ustar") || !hasProfile(options) || model.options(langmuirNumber).LA_MISALIGNMENT) {
    stages.push({ kernel: langmuirNumber, inputs: bands });
    if (!model.has("hbl"))
      model.warn(`There is no hbl, so La_SL and Us_SL are left out. ${entry("set", "hbl", 50)} gives one depth.`);
  } else {
    model.warn("There is no ustar, so the Langmuir numbers are left out.");
  }
  if (model.options(stokesPressureForce).STOKES_PGF) stages.push({ kernel: stokesPressureForce, inputs: bands });
  if (step.CORIOLIS_STOKES || step.STOKES_MIXING) stages.push({ kernel: stokesStep, inputs: bands });
  return stages;
}
