import { InputError } from "../../errors.js";
import type { OptionSpecs } from "../../kernel/options.js";
import { bottomBoundaryLayer, iceShelfBoundaryLayer, viscousMixedLayer } from "../../viscosity/index.js";
import { type Job, kernelCommand } from "../mom6/command.js";
import { requireShelfInput } from "../mom6/model-checks.js";

const TIDAL_FILE_OPTIONS: OptionSpecs<{ TIDEAMP_FILE: string; TIDEAMP_VARNAME: string }> = {
  TIDEAMP_FILE: {
    type: "string",
    default: "tideamp.nc",
    description: "The file in INPUTDIR with the amplitude of the tidal current.",
  },
  TIDEAMP_VARNAME: { type: "string", default: "tideamp", description: "The variable of TIDEAMP_FILE that holds it." },
};

export const command = kernelCommand({
  description:
    "Thickness and viscosity of the bottom boundary layer, channel drag, the viscous mixed layer, and the boundary\n" +
    "layer under ice shelves, as the parameters and inputs call for them.",
  async stages(job) {
    const { BOTTOMDRAGLAW, BBL_USE_TIDAL_BG } = job.options(bottomBoundaryLayer);
    const hasShelf = job.has("frac_shelf_u") || job.has("frac_shelf_v");
    requireShelfInput(job, "frac_shelf_u");
    const kernels = [
      ...(BOTTOMDRAGLAW ? [bottomBoundaryLayer] : []),
      ...(job.options(viscousMixedLayer).DYNAMIC_VISCOUS_ML ? [viscousMixedLayer] : []),
      ...(hasShelf ? [iceShelfBoundaryLayer] : []),
    ];
    if (kernels.length === 0) {
      throw new InputError("There is nothing to compute: BOTTOMDRAGLAW and DYNAMIC_VISCOUS_ML are both false.");
    }
    if (BBL_USE_TIDAL_BG && job.run && !job.has("tideamp")) await findTidalCurrent(job);
    return kernels.map((kernel) => ({ kernel }));
  },
});

async function findTidalCurrent(job: Job): Promise<void> {
  const { TIDEAMP_FILE, TIDEAMP_VARNAME } = job.options({ options: TIDAL_FILE_OPTIONS });
  const source = await job.open(job.inputPath(TIDEAMP_FILE)).catch((problem: unknown) => {
    if (!(problem instanceof InputError)) throw problem;
    throw new InputError(`BBL_USE_TIDAL_BG = True needs tideamp from TIDEAMP_FILE. ${problem.message}`);
  });
  const field = source.fields.get(TIDEAMP_VARNAME);
  if (!field) throw new InputError(`${source.name}, the TIDEAMP_FILE, has no variable ${TIDEAMP_VARNAME} for tideamp.`);
  job.catalog.fix("tideamp", field);
}
