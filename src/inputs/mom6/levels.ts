// Temperature and salinity on depth levels, presented to the kernels as a state in layers.
import { dirname } from "node:path";
import { InputError } from "../../errors.js";
import { sizeOf } from "../../formats/dataset/slab.js";
import { completeGrid, type FloatArray, fieldShape } from "../../grid/grid.js";
import { type LayeredOcean, layersFromLevels } from "../../levels/layers.js";
import { entry, setting } from "../../mention.js";
import { pressureForce } from "../../pressure-force/index.js";
import { oriented } from "./arrange.js";
import { isOnModelLayers } from "./catalog.js";
import { withFirstFaces } from "./faces.js";
import { ANY_STEP, type Field, inUnit, oncePerStep, type Step, shapeOf, wholeField } from "./field.js";
import { type Box, depthCoordinate, hasNominalAxes, type Positions, readBox, requireSamePoints } from "./level-box.js";
import { axesOf, presentCoordinates } from "./level-results.js";
import type { Model } from "./model.js";
import { filesIn } from "./run-directory.js";
import { onPresentScale, type StatedKinds, salinityKind, temperatureKind } from "./water.js";

const REFERENCE_DEPTH = 1000; // [m]
/** The values of GRID_CONFIG under which MOM6's nominal axes are the true positions. */
const PLAIN_GRIDS = ["spherical", "mercator"];

export interface LevelWishes extends StatedKinds {
  readonly referenceDepth?: number;
  readonly steric?: boolean;
}

type Find = (name: string) => Field | undefined;

const hasLevels = ({ axes }: Field): boolean => axes.length >= 3;

/** The temperature on depth levels, unless the files hold a state in layers or no such temperature. */
export function levelTemperature({ catalog }: Model): Field | undefined {
  const thickness = catalog.stored("h");
  // CMIP files have a cell thickness too, but not MOM6's grid.
  const isState =
    thickness && isOnModelLayers(thickness.axes) && (thickness.variable === "h" || catalog.stored("dxCu"));
  if (isState || catalog.isChosen("h")) return undefined;
  const temperature = catalog.observed("Temp", hasLevels);
  return temperature && depthCoordinate(temperature) ? temperature : undefined;
}

/** Builds layers from the levels, one time step at a time, and makes them the model's inputs. */
export async function presentLevels(model: Model, temperature: Field, wishes: LevelWishes): Promise<void> {
  const { catalog } = model;
  // The levels are samples of the water, not layer means, and there are no isopycnal targets.
  Object.assign(model.defaults, { USE_REGRIDDING: true, RECONSTRUCT_FOR_PRESSURE: false });
  const options = model.options(pressureForce);
  const grids = await findGrid(model, temperature);
  const positions = { x: grids?.("geolon"), y: grids?.("geolat") };
  const { Temp, Salt, eta } = await readBoxes(model, temperature, positions, options.RHO_0 * options.G_EARTH, wishes);
  const [heat, salt] = [temperatureKind(Temp.field, wishes), salinityKind(Salt.field, wishes)];
  const { referenceDepth = REFERENCE_DEPTH } = wishes;
  if (eta && wishes.referenceDepth !== undefined) {
    const [depth, steric] = [setting("referenceDepth"), setting("steric", true)];
    model.warn(`${depth} has no effect, since sea level is ${eta.field.origin}. Add ${steric} to use it.`);
  }
  const [dx, dy] = (["dxCu", "dyCv"] as const).map((name) =>
    grids && Temp.nx && Temp.isAsStored ? metric(grids, name, Temp) : undefined,
  );
  const metrics = dx && dy && { dxCu: await dx.read(ANY_STEP), dyCv: await dy.read(ANY_STEP) };

  const oceanAt = oncePerStep(async (step: Step) => {
    const [T, S, level] = [await Temp.field.read(step), await Salt.field.read(step), await eta?.field.read(step)];
    const settings = { temperature: heat.kind, salinity: salt.kind, referenceDepth, options };
    const { lon, lat, nx, depth, depthEdges } = Temp;
    const levels = { lon, lat, nx, depth, depthEdges, ...metrics, Temp: T, Salt: S, eta: level };
    const ocean = inFile(Temp, () => layersFromLevels(levels, settings));
    ocean.warnings.forEach(model.warn);
    return ocean;
  });
  const timelines = [Temp, Salt, eta].flatMap((box) => box?.field.timeline ?? []);
  const timeline = timelines.find(({ instants }) => instants.length > 1) ?? timelines[0];
  const { grid } = await oceanAt({ index: 0, instant: timeline?.instants[0] ?? 0 });
  Object.assign(model.defaults, { REENTRANT_X: grid.periodicX, TRIPOLAR_N: grid.tripolar ?? false });

  const seaLevel = eta?.field.origin ?? `the steric height above ${referenceDepth} m`;
  const edges = `${grid.periodicX ? "which circle the globe" : "with closed edges"}${grid.tripolar ? ", folded in the north" : ""}`;
  const origins: Record<keyof LayeredOcean["inputs"], string> = {
    h: `${grid.nz} depth levels, with sea level from ${seaLevel}`,
    Temp: `${Temp.field.origin}, ${heat.kind} temperature (${heat.reason})`,
    Salt: `${Salt.field.origin}, ${salt.kind} salinity (${salt.reason})`,
    D: "the deepest level with water",
    wet: "where the top level has water",
    dxCu: `${(metrics ? dx : positions.x)?.origin ?? "the longitudes"}, ${edges}`,
    dyCv: (metrics ? dy : positions.y)?.origin ?? "the latitudes",
  };
  const sources: Record<string, Field | undefined> = { Temp: Temp.field, Salt: Salt.field, h: eta?.field };
  for (const name of Object.keys(origins) as (keyof typeof origins)[]) {
    const spec = pressureForce.inputs[name];
    const { file, variable } = sources[name] ?? {};
    const field = { origin: origins[name], unit: spec.unit, axes: axesOf(fieldShape(grid, spec)), timeline };
    const values = async (step: Step): Promise<FloatArray> => (await oceanAt(step)).inputs[name];
    catalog.fix(name, wholeField({ ...field, file, variable }, values));
  }
  presentCoordinates(model, Temp, grid);
}

/** Where the true positions are, if not beside the temperature: in another input, or a static file in its folder. */
async function findGrid(model: Model, temperature: Field): Promise<Find | undefined> {
  const given: Find = (name) => model.catalog.stored(name);
  if ([given("geolon"), given("geolat")].every((field) => field?.axes.length === 2)) return given;
  if (!hasNominalAxes(temperature) || PLAIN_GRIDS.includes(model.parameters.get("GRID_CONFIG", "string") ?? "")) {
    return undefined;
  }
  const surface = String(shapeOf(oriented(temperature, ["level", "y", "x"]).axes.slice(1)));
  for (const path of await filesIn(dirname(temperature.file ?? "."), /(static|geometry)[^/]*\.nc$/)) {
    const { fields } = await model.open(path);
    const fits = (name: string): boolean => String(shapeOf(fields.get(name)?.axes ?? [])) === surface;
    if (fits("geolon") && fits("geolat")) return (name) => fields.get(name);
  }
  throw new InputError(
    `${temperature.origin} has only MOM6's nominal axes, which are not the true positions on a tripolar or regional ` +
      "grid. Add the run's ocean_static.nc or ocean_geometry.nc, with geolon and geolat. If the grid does follow " +
      `lines of longitude and latitude, say so with ${entry("set", "GRID_CONFIG", "spherical")}.`,
    { code: "missing-input", input: "geolat", file: temperature.file },
  );
}

/** A model's own distances between cell centres, missing on the faces that its file leaves out. */
function metric(find: Find, name: "dxCu" | "dyCv", { nx = 1, lon }: Box): Field | undefined {
  const found = find(name);
  const axes = axesOf(fieldShape(completeGrid({ nx, ny: lon.length / nx }), pressureForce.inputs[name])).slice(1);
  const stored = found && oriented(inUnit(found, "m"), ["y", "x"]);
  if (!stored?.axes.every(({ length }, axis) => [0, 1].includes(axes[axis].length - length))) return undefined;
  return withFirstFaces(stored, axes, {}, { periodicX: false, periodicY: false, tripolar: false, mayBeOpen: true });
}

async function readBoxes(
  model: Model,
  temperature: Field,
  positions: Positions,
  weight: number,
  { steric }: LevelWishes,
): Promise<{ Temp: Box; Salt: Box; eta?: Box }> {
  const salinity = model.catalog.observed("Salt", hasLevels);
  if (!salinity) {
    throw new InputError(
      `There is ${temperature.origin}, but no salinity, Salt, in ${model.catalog.describeFiles()}. ` +
        `Add the file that holds it, or name its variable with ${entry("var", "Salt", "VARIABLE")}.`,
      { code: "missing-input", input: "Salt" },
    );
  }
  const seaLevel = steric ? undefined : findSeaLevel(model, temperature);
  const Temp = await readBox(onPresentScale(temperature), positions, weight);
  const Salt = await readBox(inUnit(salinity, "ppt"), positions, weight);
  const eta = seaLevel && (await readBox(inUnit(seaLevel, "m"), positions));
  for (const box of eta ? [Salt, eta] : [Salt]) requireSamePoints(Temp, box);
  return { Temp, Salt, eta };
}

function findSeaLevel(model: Model, { axes, siblings }: Field): Field | undefined {
  const level = model.number("eta", "m");
  const isSurface = (field: Field): boolean =>
    field.axes.length >= 2 && !field.axes.some(({ kind, length }) => kind === "level" && length > 1);
  if (level === undefined) return model.catalog.observed("eta", isSurface);
  const surface = axes.filter(({ kind }) => kind !== "level");
  const field = { origin: entry("set", "eta", level), axes: surface, siblings };
  return wholeField(field, async () => new Float64Array(sizeOf(shapeOf(surface))).fill(level));
}

function inFile<Result>({ field }: Box, work: () => Result): Result {
  try {
    return work();
  } catch (problem) {
    if (!(problem instanceof InputError)) throw problem;
    throw new InputError(`${field.origin}: ${problem.message}`, { code: problem.code, file: field.file });
  }
}
