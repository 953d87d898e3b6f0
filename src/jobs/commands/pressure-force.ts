import { InputError } from "../../errors.js";
import type { FloatArray } from "../../grid/grid.js";
import { requireShelfInput } from "../../inputs/mom6/checks.js";
import { blankUnderFloor } from "../../inputs/mom6/level-results.js";
import { levelTemperature, presentLevels } from "../../inputs/mom6/levels.js";
import type { Model } from "../../inputs/mom6/model.js";
import { geostrophicVelocity } from "../../levels/index.js";
import { setting } from "../../mention.js";
import { pressureForce } from "../../pressure-force/index.js";
import { modelJob } from "../model/job.js";
import type { Stage } from "../model/stage.js";
import type { Planner } from "../request.js";
import { referenceDepthOf, statedKinds } from "../settings.js";
import { varianceStage } from "./variance.js";

/** About a centimetre of water [kg m-2]. */
const VANISHED_MASS = 10;
const LEVEL_SETTINGS = ["referenceDepth", "steric", "temperature", "salinity"] as const;

export const plan: Planner = (request) =>
  modelJob(async (model, { settings }) => {
    const temperature = levelTemperature(model);
    const calendar = (temperature ?? model.catalog.stored("h"))?.timeline?.calendar;
    if (calendar) model.defaults.CALENDAR = calendar;
    if (temperature) {
      const wishes = { ...statedKinds(settings), referenceDepth: referenceDepthOf(settings), steric: settings.steric };
      await presentLevels(model, temperature, wishes);
      const amend: Stage["amend"] = (results, { h }, grid) => blankUnderFloor(results, h as FloatArray, grid);
      return [{ kernel: pressureForce, amend }, ...geostrophy(model)];
    }
    const stray = LEVEL_SETTINGS.find((name) => settings[name]);
    if (stray && model.has("h"))
      throw new InputError(`${setting(stray)} is for depth levels, but the input is in layers.`);
    requireShelfInput(model, "p_surf", "it, or the ice shelf's restart, Shelf.res.nc");
    return [...varianceStage(model, pressureForce), { kernel: pressureForce, isMain: true }, ...geostrophy(model)];
  }, request);

/** On a Cartesian grid or a beta plane MOM6 still writes a geolat, but it does not give the Coriolis parameter. */
function geostrophy(model: Model): Stage[] {
  const { catalog, parameters } = model;
  const isDegrees = /^deg/i.test(catalog.find("yh")?.unit ?? "degrees");
  const isCartesian = parameters.get("GRID_CONFIG", "string") === "cartesian";
  const isSphere =
    (parameters.get("ROTATION", "string") ?? "2omegasinlat") === "2omegasinlat" &&
    parameters.get("OMEGA", "real") !== 0 &&
    (!isCartesian || /^d/.test(parameters.get("AXIS_UNITS", "string") ?? "degrees"));
  const h = catalog.find("h");
  if (!h || !catalog.find("geolat") || !isDegrees || !isSphere) return [];
  if (model.options(pressureForce).BOUSSINESQ) return [{ kernel: geostrophicVelocity }];
  // The thickness only tells which layers have vanished, so a mass serves as well as a height.
  model.defaults.VANISHED_THICKNESS = VANISHED_MASS;
  return [{ kernel: geostrophicVelocity, inputs: { h: { ...h, unit: undefined } } }];
}
