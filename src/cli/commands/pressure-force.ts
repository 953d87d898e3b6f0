import { InputError } from "../../errors.js";
import type { FloatArray } from "../../grid/grid.js";
import { geostrophicVelocity } from "../../levels/index.js";
import { pressureForce } from "../../pressure-force/index.js";
import { type Job, kernelCommand, type Stage } from "../mom6/command.js";
import { blankUnderFloor } from "../mom6/level-results.js";
import { LEVEL_FLAGS, levelTemperature, presentLevels } from "../mom6/levels.js";
import { requireShelfInput } from "../mom6/model-checks.js";

/** About a centimetre of water [kg m-2]. */
const VANISHED_MASS = 10;

export const command = kernelCommand({
  description:
    "MOM6's finite-volume pressure force, of a state in layers or of temperature and salinity on depth levels.\n" +
    "Given latitudes, it also writes the geostrophic velocity.",
  flags: LEVEL_FLAGS,
  async stages(job) {
    const temperature = levelTemperature(job);
    if (temperature) {
      await presentLevels(job, temperature);
      const amend: Stage["amend"] = (results, { h }, grid) => blankUnderFloor(results, h as FloatArray, grid);
      return [{ kernel: pressureForce, amend }, ...geostrophy(job)];
    }
    const flag = Object.keys(LEVEL_FLAGS).find((name) => job.args.has(name));
    if (flag && job.has("h")) throw new InputError(`--${flag} is for depth levels, but the input is in layers.`);
    requireShelfInput(job, "p_surf");
    return [{ kernel: pressureForce }, ...geostrophy(job)];
  },
});

/** On a Cartesian grid or a beta plane MOM6 still writes a geolat, but it does not give the Coriolis parameter. */
function geostrophy(job: Job): Stage[] {
  const { catalog, parameters } = job;
  const isDegrees = /^deg/i.test(catalog.find("yh")?.unit ?? "degrees");
  const isCartesian = parameters.get("GRID_CONFIG", "string") === "cartesian";
  const isSphere =
    (parameters.get("ROTATION", "string") ?? "2omegasinlat") === "2omegasinlat" &&
    parameters.get("OMEGA", "real") !== 0 &&
    (!isCartesian || /^d/.test(parameters.get("AXIS_UNITS", "string") ?? "degrees"));
  const h = catalog.find("h");
  if (!h || !catalog.find("geolat") || !isDegrees || !isSphere) return [];
  if (job.options(pressureForce).BOUSSINESQ) return [{ kernel: geostrophicVelocity }];
  // The thickness only tells which layers have vanished, so a mass serves as well as a height.
  job.defaults.VANISHED_THICKNESS = VANISHED_MASS;
  return [{ kernel: geostrophicVelocity, inputs: { h: { ...h, unit: undefined } } }];
}
