// Temperature and salinity on depth levels, presented to the kernels as a state in layers.
import { InputError } from "../../errors.js";
import { sizeOf } from "../../formats/dataset/slab.js";
import { type FloatArray, fieldShape } from "../../grid/grid.js";
import { isOnModelLayers } from "../../inputs/mom6/catalog.js";
import { type Field, inUnit, oncePerStep, type Step } from "../../inputs/mom6/field.js";
import { type Box, depthCoordinate, readBox, requireSamePoints } from "../../inputs/mom6/level-box.js";
import { findQuantity, salinityKind, type Told, temperatureKind } from "../../inputs/mom6/level-names.js";
import { type LayeredOcean, layersFromLevels } from "../../levels/layers.js";
import { SALINITY_KINDS, TEMPERATURE_KINDS } from "../../levels/water.js";
import { pressureForce } from "../../pressure-force/index.js";
import type { FlagSpec } from "../command.js";
import type { Job } from "./job.js";
import { axesOf, presentCoordinates } from "./level-results.js";
import { chooseSteps } from "./plan.js";

const REFERENCE_DEPTH = 1000; // [m]

export const LEVEL_FLAGS: Readonly<Record<string, FlagSpec>> = {
  "reference-depth": {
    value: "METRES",
    description: `On depth levels with no sea level: the depth of no motion (default ${REFERENCE_DEPTH})`,
  },
  steric: { description: "On depth levels: use the steric height even if the file has a sea level" },
  temperature: { value: TEMPERATURE_KINDS.join("|"), description: "On depth levels: the kind of temperature" },
  salinity: { value: SALINITY_KINDS.join("|"), description: "On depth levels: the kind of salinity" },
};

/** The temperature on depth levels, unless the files hold a state in layers or no such temperature. */
export function levelTemperature({ catalog }: Job): Field | undefined {
  const thickness = catalog.stored("h");
  // CMIP files have a cell thickness too, but not MOM6's grid.
  const isState =
    thickness && isOnModelLayers(thickness.axes) && (/^h /.test(thickness.origin) || catalog.stored("dxCu"));
  if (isState || catalog.isChosen("h")) return undefined;
  const temperature = findQuantity(catalog, "Temp");
  return temperature && depthCoordinate(temperature) ? temperature : undefined;
}

/** Builds layers from the levels, one time step at a time, and makes them the job's inputs. */
export async function presentLevels(job: Job, temperature: Field): Promise<void> {
  const { catalog, context } = job;
  // The levels are samples of the water, not layer means, and there are no isopycnal targets.
  Object.assign(job.defaults, { USE_REGRIDDING: true, RECONSTRUCT_FOR_PRESSURE: false });
  const options = job.options(pressureForce);
  const { Temp, Salt, eta } = await readBoxes(job, temperature, options.RHO_0 * options.G_EARTH);
  const heat = chosenKind(job, "temperature", TEMPERATURE_KINDS) ?? temperatureKind(Temp.field);
  const salt = chosenKind(job, "salinity", SALINITY_KINDS) ?? salinityKind(Salt.field);
  const referenceDepth = readReferenceDepth(job, eta);

  const oceanAt = oncePerStep(async (step: Step) => {
    const [T, S, level] = [await Temp.field.read(step), await Salt.field.read(step), await eta?.field.read(step)];
    const settings = { temperature: heat.kind, salinity: salt.kind, referenceDepth, options };
    const ocean = inFile(Temp, () => layersFromLevels({ ...Temp, Temp: T, Salt: S, eta: level }, settings));
    for (const warning of ocean.warnings) context.warn(warning);
    return ocean;
  });
  const timelines = [Temp, Salt, eta].flatMap((box) => box?.field.timeline ?? []);
  const timeline = timelines.find(({ instants }) => instants.length > 1) ?? timelines[0];
  const { grid } = await oceanAt(chooseSteps(timeline, job.args)[0]);
  job.defaults.REENTRANT_X = grid.periodicX;

  const seaLevel = eta?.field.origin ?? `the steric height above ${referenceDepth} m`;
  const origins: Record<keyof LayeredOcean["inputs"], string> = {
    h: `${grid.nz} depth levels, with sea level from ${seaLevel}`,
    Temp: `${Temp.field.origin}, ${heat.kind} temperature (${heat.reason})`,
    Salt: `${Salt.field.origin}, ${salt.kind} salinity (${salt.reason})`,
    D: "the deepest level with water",
    wet: "where the top level has water",
    dxCu: `the longitudes, ${grid.periodicX ? "which circle the globe" : "with closed edges"}`,
    dyCv: "the latitudes",
  };
  for (const name of Object.keys(origins) as (keyof typeof origins)[]) {
    const spec = pressureForce.inputs[name];
    const read = async (step: Step): Promise<FloatArray> => (await oceanAt(step)).inputs[name];
    catalog.fix(name, { origin: origins[name], unit: spec.unit, axes: axesOf(fieldShape(grid, spec)), timeline, read });
  }
  presentCoordinates(job, Temp, grid);
}

async function readBoxes(job: Job, temperature: Field, weight: number): Promise<{ Temp: Box; Salt: Box; eta?: Box }> {
  const salinity = findQuantity(job.catalog, "Salt");
  if (!salinity) {
    throw new InputError(
      `There is ${temperature.origin}, but no salinity, Salt, in ${job.catalog.describeFiles()}. ` +
        "Add the file that holds it, or name its variable with --var Salt=VARIABLE.",
    );
  }
  const seaLevel = job.args.has("steric") ? undefined : findSeaLevel(job, temperature);
  const Temp = await readBox(inUnit(temperature, "degC"), weight);
  const Salt = await readBox(inUnit(salinity, "ppt"), weight);
  const eta = seaLevel && (await readBox(inUnit(seaLevel, "m")));
  for (const box of eta ? [Salt, eta] : [Salt]) requireSamePoints(Temp, box);
  return { Temp, Salt, eta };
}

function findSeaLevel(job: Job, { axes, siblings }: Field): Field | undefined {
  const level = job.number("eta");
  if (level === undefined) return findQuantity(job.catalog, "eta");
  const surface = axes.filter(({ kind }) => kind !== "level");
  const cells = sizeOf(surface.map(({ length }) => length));
  return {
    origin: `--set eta=${level}`,
    axes: surface,
    siblings,
    read: async () => new Float64Array(cells).fill(level),
  };
}

function chosenKind<Kind extends string>({ args }: Job, flag: string, kinds: readonly Kind[]): Told<Kind> | undefined {
  const given = args.value(flag);
  const kind = kinds.find((each) => each === given);
  if (given !== undefined && !kind) throw new InputError(`--${flag} ${given} is not one of ${kinds.join(", ")}.`);
  return kind && { kind, reason: `by --${flag}` };
}

function readReferenceDepth({ args, context }: Job, eta: Box | undefined): number {
  const text = args.value("reference-depth");
  if (text === undefined) return REFERENCE_DEPTH;
  const depth = Number(text);
  if (!(depth > 0 && depth < Infinity)) throw new InputError(`--reference-depth ${text} must be in m, and above zero.`);
  if (eta)
    context.warn(`--reference-depth has no effect, since sea level is ${eta.field.origin}. Add --steric to use it.`);
  return depth;
}

function inFile<Result>({ field }: Box, work: () => Result): Result {
  try {
    return work();
  } catch (problem) {
    throw problem instanceof InputError ? new InputError(`${field.origin}: ${problem.message}`) : problem;
  }
}
