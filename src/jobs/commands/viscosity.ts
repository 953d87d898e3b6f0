import { InputError } from "../../errors.js";
import { requireShelfInput } from "../../inputs/mom6/checks.js";
import type { Model } from "../../inputs/mom6/model.js";
import type { OptionSpecs } from "../../kernel/options.js";
import { bottomBoundaryLayer, iceShelfBoundaryLayer, viscousMixedLayer } from "../../viscosity/index.js";
import { modelJob } from "../model/job.js";
import type { Planner } from "../request.js";

const TIDAL_FILE_OPTIONS: OptionSpecs<{ TIDEAMP_FILE: string; TIDEAMP_VARNAME: string }> = {
  TIDEAMP_FILE: {
    type: "string",
    default: "tideamp.nc",
    description: "The file in INPUTDIR with the amplitude of the tidal current.",
  },
  TIDEAMP_VARNAME: { type: "string", default: "tideamp", description: "The variable of TIDEAMP_FILE that holds it." },
};

export const plan: Planner = (request) =>
  modelJob(async (model) => {
    const { BOTTOMDRAGLAW, BBL_USE_TIDAL_BG } = model.options(bottomBoundaryLayer);
    const hasFaces = model.has("frac_shelf_u") || model.has("frac_shelf_v");
    if (!hasFaces) requireShelfInput(model, "frac_shelf_h", "frac_ice_cover or area_shelf_h, or Shelf.res.nc");
    const hasShelf = hasFaces || (model.has("frac_shelf_h") && model.parameters.get("ICE_SHELF", "logical") !== false);
    const kernels = [
      ...(BOTTOMDRAGLAW ? [bottomBoundaryLayer] : []),
      ...(model.options(viscousMixedLayer).DYNAMIC_VISCOUS_ML ? [viscousMixedLayer] : []),
      ...(hasShelf ? [iceShelfBoundaryLayer] : []),
    ];
    if (kernels.length === 0) {
      throw new InputError("There is nothing to compute: BOTTOMDRAGLAW and DYNAMIC_VISCOUS_ML are both false.");
    }
    if (BBL_USE_TIDAL_BG && model.run && !model.has("tideamp")) await findTidalCurrent(model);
    return kernels.map((kernel) => ({ kernel }));
  }, request);

async function findTidalCurrent(model: Model): Promise<void> {
  const { TIDEAMP_FILE, TIDEAMP_VARNAME } = model.options({ options: TIDAL_FILE_OPTIONS });
  const source = await model.open(model.inputPath(TIDEAMP_FILE)).catch((problem: unknown) => {
    if (!(problem instanceof InputError)) throw problem;
    throw new InputError(`BBL_USE_TIDAL_BG = True needs tideamp from TIDEAMP_FILE. ${problem.message}`);
  });
  const field = source.fields.get(TIDEAMP_VARNAME);
  if (!field) throw new InputError(`${source.name}, the TIDEAMP_FILE, has no variable ${TIDEAMP_VARNAME} for tideamp.`);
  model.catalog.fix("tideamp", field);
}
