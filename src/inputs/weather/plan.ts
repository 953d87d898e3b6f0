import { InputError } from "../../errors.js";
import { FLUX_ALGORITHMS } from "../../flux/algorithms.js";
import type { AnyKernel, InputSpec } from "../../kernel/kernel.js";
import { type OptionSpecs, resolveOptions } from "../../kernel/options.js";
import { entry, setting } from "../../mention.js";
import type { Quantities, Quantity } from "../find/quantity.js";
import { WEATHER_QUANTITIES } from "../quantities/weather.js";
import { chooseAir } from "./air.js";
import { type Choice, Chooser, type Need } from "./chooser.js";
import type { Derivation } from "./fields.js";
import { chooseHeights, takeCoordinate, takeLevel } from "./heights.js";
import { checkUnits } from "./plausibility.js";
import { ownName, type PlanRequest, settingsOf } from "./request.js";
import { chooseCoareWaves, chooseSeaState, chooseSeaSurface, type Habits } from "./sea.js";
import type { Source } from "./sources.js";
import { chooseWind } from "./wind.js";

/** An input that comes from a variable. */
export interface Reading extends Choice {
  readonly source: Source;
  readonly need: Need;
}

/** How a kernel's inputs are made from what the files hold. */
export interface Recipe {
  readonly choices: readonly Choice[];
  /** The wind comes first. */
  readonly readings: readonly Reading[];
  /** The values that hold for every cell. */
  readonly constants: Readonly<Record<string, number>>;
  readonly steps: readonly Derivation[];
  /** The kernel's inputs, and the extras, that every block will hold. */
  readonly inputs: readonly string[];
  readonly extras: readonly string[];
  /** The kernel's inputs in use, by the names of the quantities. */
  readonly specs: Readonly<Record<string, InputSpec>>;
  /** For each of the kernel's sea temperatures, the input that it is made from. */
  readonly temperatures: Readonly<Record<string, string>>;
  /** Whether nothing says where there is sea ice. */
  readonly mayHideIce: boolean;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Kernel inputs that are only ever worked out here, or that a rule takes when it can use them. */
const RULED = new Set(
  (
    "wind_spd wind_to_east wind_to_north t_air t_skin t_bulk air_moist_prm air_moist_val sw_net sw_down lw_down " +
    "wave_phase_speed wave_height ref_ht_wind ref_ht_tq"
  ).split(" "),
);

/** All that may be looked for. A quantity that a kernel takes as it is has the kernel's range. */
export function quantitiesOf({ inputs }: AnyKernel, { extras }: PlanRequest): Quantities {
  const quantities: Record<string, Quantity> = { ...WEATHER_QUANTITIES };
  for (const [input, { description, unit, range }] of Object.entries(inputs)) {
    const name = ownName(input);
    const known: Quantity = quantities[name] ?? { description, unit };
    if (name !== "wind_to_east" && name !== "wind_to_north")
      quantities[name] = { ...known, range: range ?? known.range };
  }
  const { range } = inputs.t_skin ?? inputs.t_bulk ?? {};
  for (const name of ["t_skin", "t_bulk", "surface_temperature"]) quantities[name] = { ...quantities[name], range };
  return { ...quantities, ...extras };
}

/**
 * Matches a kernel's inputs with what the files hold, or says all that stands in the way.
 * @param files What to call them in messages
 * @param unfit Variables to pass over
 */
export function planWeather(
  files: string,
  sources: readonly Source[],
  kernel: AnyKernel,
  request: PlanRequest,
  unfit: ReadonlySet<Source>,
): Recipe {
  const chooser = new Chooser(
    sources,
    quantitiesOf(kernel, request),
    settingsOf(request),
    unfit,
    Object.keys(kernel.options),
  );
  const options = { ...resolveOptions(kernel.options as OptionSpecs<Record<string, unknown>>, {}), ...request.options };
  const used = Object.entries(kernel.inputs).filter(([, spec]) => spec.used?.(options) !== false);
  const specs = Object.fromEntries(used.map(([name, spec]) => [ownName(name), spec]));
  const { steps, derived, temperatures, wind } = applyRules(chooser, kernel.name, specs);
  for (const [name, { required }] of Object.entries(request.extras ?? {}))
    if (!chooser.take(name) && required) chooser.lack(name);
  const sourceOf = (name?: string): Source | undefined => chooser.choices.get(name ?? "")?.source;
  for (const [name, spec] of Object.entries(specs)) {
    if (RULED.has(name) || derived.includes(name) || takeCoordinate(chooser, name, sourceOf(wind))) continue;
    if (name === "t_bulk_depth" && takeLevel(chooser, name, sourceOf("t_bulk"))) continue;
    if (spec.optional || spec.default !== undefined)
      chooser.takeOptional([name], name === "rain_rate" ? "aside" : "optional");
    else if (!chooser.take(name)) chooser.lack(name);
  }
  chooser.finish(files);

  const choices = [...chooser.choices.values()];
  const readings = choices.flatMap(({ source, ...rest }) =>
    source ? [{ ...rest, source, need: chooser.needs.get(rest.name) ?? "required" }] : [],
  );
  if (readings.length === 0)
    throw new InputError(`Nothing would be read from ${files}: ${setting("set")} gives every input.`);
  // The sea's temperature may reach the kernel under another name than it was found by.
  const isGiven = (name: string): boolean =>
    derived.includes(name) || (name !== "t_skin" && name !== "t_bulk" && chooser.choices.has(name));
  return {
    choices,
    readings,
    constants: checkedConstants(choices),
    steps,
    inputs: used.map(([name]) => name).filter((name) => isGiven(ownName(name))),
    extras: Object.keys(request.extras ?? {}).filter((name) => chooser.choices.has(name)),
    specs,
    temperatures,
    mayHideIce:
      wind !== undefined && !chooser.choices.has("sea_ice_fraction") && !chooser.isIgnored("sea_ice_fraction"),
    notes: chooser.notes,
    warnings: chooser.warnings,
  };
}

interface Rules extends Pick<Recipe, "steps" | "temperatures"> {
  /** The kernel's inputs that the steps work out. */
  readonly derived: readonly string[];
  /** The input whose height, places and times are the wind's. */
  readonly wind?: string;
}

/** Takes the inputs that a file may hold in several forms. */
function applyRules(chooser: Chooser, kernelName: string, inputs: Recipe["specs"]): Rules {
  const wind = "wind_spd" in inputs ? chooseWind(chooser) : undefined;
  const steps = [...(wind?.steps ?? []), ...chooseAir(chooser)];
  const derived = ["air_moist_prm", "air_moist_val"];
  if (wind === undefined) return { steps, derived, temperatures: {} };

  const algorithms = FLUX_ALGORITHMS.flatMap((it) => [it, it.warmLayer ?? it]);
  const habits: Habits = algorithms.find((it) => it.kernel.name === kernelName) ?? { coolSkin: false, waves: "none" };
  const { steps: masking, temperatures } = chooseSeaSurface(chooser, habits, inputs);
  steps.push(...masking);
  derived.push(
    "wind_spd",
    ...Object.keys(temperatures),
    ...(wind.hasDirection ? ["wind_to_east", "wind_to_north"] : []),
  );
  if (habits.waves === "sea-state") {
    const seaState = chooseSeaState(chooser, wind.hasDirection);
    steps.push(...seaState.steps);
    derived.push(...seaState.inputs);
  } else if (habits.waves === "speed-and-height") {
    steps.push(...chooseCoareWaves(chooser));
    if (chooser.choices.has("wave_period")) derived.push("wave_phase_speed");
  }
  const defaults = Object.entries(inputs).map(([name, spec]) => [name, spec.default ?? NaN]);
  chooseHeights(chooser, wind.measured, Object.fromEntries(defaults));
  return { steps, derived, temperatures, wind: wind.measured };
}

/** The values that hold for every cell. One that is out of range would get them all flagged, so it is refused. */
function checkedConstants(choices: readonly Choice[]): Record<string, number> {
  const set = choices.filter(({ source }) => source === undefined);
  const constants = Object.fromEntries(set.map(({ name, value = NaN }) => [name, value]));
  checkUnits(set, constants, true);
  for (const { name, quantity, origin, value = NaN } of set) {
    const [least, greatest] = quantity.range ?? [-Infinity, Infinity];
    if (value >= least && value <= greatest) continue;
    const subject = `${name} = ${value}${origin ? `, from ${origin},` : ""}`;
    throw new InputError(
      `${subject} is outside its range, ${least} to ${greatest}. Use ${entry("set", name, "VALUE")}.`,
      { input: name },
    );
  }
  return constants;
}
