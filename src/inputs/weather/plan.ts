import { InputError } from "../../errors.js";
import type { FloatArray } from "../../grid/grid.js";
import type { AnyKernel } from "../../kernel/kernel.js";
import { chooseAir } from "./air.js";
import { type Candidate, heightOf } from "./candidates.js";
import { type Choice, Chooser, type WeatherRequest } from "./chooser.js";
import { type Field, Fields, type Step } from "./fields.js";
import { type Heights, planText, withUnit } from "./plan-text.js";
import { checkUnits } from "./plausibility.js";
import { QUANTITIES, type Quantity } from "./quantities.js";
import { COVER_LIMITS, chooseCoareWaves, chooseSeaState, chooseSeaSurface } from "./sea.js";
import { chooseWind } from "./wind.js";

export interface PlanRequest extends WeatherRequest {
  /** Further inputs to look for, which come in `WeatherBlock.extras`. */
  readonly extras?: Readonly<Record<string, Quantity & { readonly required?: boolean }>>;
}

/** Which variable, unit and height serves for each input of a kernel. */
export interface WeatherPlan {
  /** The plan in words. */
  readonly text: string;
  readonly warnings: readonly string[];
  /** Where each input comes from, or its value, with no file names: what two runs must share to be one record. */
  readonly settings: Readonly<Record<string, string>>;
  /** The kernel's inputs, and the extras, that every block will hold. */
  readonly given: ReadonlySet<string>;
}

export interface WeatherBlock {
  readonly cells: number;
  /** For `engine.run`. Treat the arrays as read-only. */
  readonly inputs: Readonly<Record<string, Field>>;
  readonly extras: Readonly<Record<string, Field>>;
}

export interface Recipe {
  readonly plan: WeatherPlan;
  /** The inputs that come from variables. */
  readonly choices: readonly (Choice & { readonly candidate: Candidate })[];
  /** Those that `--ignore` could leave out. */
  readonly optional: ReadonlySet<string>;
  /**
   * Turns the variables' values, in the order of `choices`, into a block. It may write into the arrays.
   * @param single Whether float32 is precise enough
   */
  prepare(values: readonly FloatArray[], cells: number, single: boolean): WeatherBlock;
}

/** `findQ` has its own names for what the flux kernels call these. */
const SYNONYMS: Readonly<Record<string, string>> = {
  moist_prm: "air_moist_prm",
  moist_val: "air_moist_val",
  press: "pressure",
  temperature: "t_air",
};
const ownName = (name: string): string => (Object.hasOwn(SYNONYMS, name) ? SYNONYMS[name] : name);

/** Kernel inputs that are only ever worked out here, or that a rule takes when it can use them. */
const RULED = /^(wind_(spd|to_)|t_(air|skin|bulk)|air_moist_|sw_|lw_|wave_)/;

/**
 * Matches a kernel's inputs with what a file holds, or says all that is lacking.
 * @param source What to call the files in messages
 */
export function planWeather(
  source: string,
  candidates: readonly Candidate[],
  kernel: AnyKernel,
  request: PlanRequest,
): Recipe {
  const chooser = new Chooser(
    candidates,
    quantitiesOf(kernel, request),
    inOwnNames(request),
    Object.keys(kernel.options),
  );
  const rules = applyRules(chooser, kernel);
  const extras = Object.keys(request.extras ?? {});
  for (const name of extras) if (!chooser.take(name) && request.extras?.[name].required) chooser.lack(name);
  const { heights, defaults } = takeTheRest(chooser, kernel, rules);
  chooser.finish(source);

  const all = [...chooser.choices.values()];
  const constants = checkedConstants(all, heights, kernel);
  const choices = all.filter((choice): choice is Recipe["choices"][number] => choice.candidate !== undefined);
  if (choices.length === 0) throw new InputError(`Nothing would be read from ${source}: every input is set by --set.`);

  // The sea's temperature may reach the kernel under another name than it was found by.
  const isGiven = (name: string): boolean =>
    rules.derived.has(name) || (!/^t_(skin|bulk)$/.test(name) && (chooser.choices.has(name) || heights.has(name)));
  const inputs = Object.keys(kernel.inputs).filter((name) => isGiven(ownName(name)));
  const extrasFound = extras.filter((name) => chooser.choices.has(name));
  const settings = Object.fromEntries([
    ...choices.map(({ name, candidate, unit }) => [name, `${candidate.name} [${unit ?? ""}]`]),
    ...Object.entries(constants).map(([name, value]) => [name, String(value)]),
  ]);
  const text = planText(source, all, heights, defaults, chooser.notes);
  let isFirstBlock = true;
  return {
    plan: { text, warnings: chooser.warnings, settings, given: new Set([...inputs, ...extrasFound]) },
    choices,
    optional: chooser.optional,
    prepare(values, cells, single) {
      const fields = new Fields({ ...constants }, cells, single);
      for (const [i, choice] of choices.entries()) fields.values[choice.name] = converted(values[i], choice, single);
      checkUnits(all, fields.values, isFirstBlock);
      isFirstBlock = false;
      for (const step of rules.steps) step(fields);
      const pick = (names: string[]): Record<string, Field> =>
        Object.fromEntries(names.map((name) => [name, fields.values[ownName(name)]]));
      return { cells, inputs: pick(inputs), extras: pick(extrasFound) };
    },
  };
}

interface Rules {
  readonly steps: readonly Step[];
  /** The kernel's inputs that the steps work out. */
  readonly derived: ReadonlySet<string>;
  /** For each sensor height, the input that was measured there. */
  readonly measured: Readonly<Record<string, string>>;
}

/** Takes the inputs that a file may hold in several forms. */
function applyRules(chooser: Chooser, { inputs }: AnyKernel): Rules {
  const wind = "wind_spd" in inputs ? chooseWind(chooser) : undefined;
  const steps = [...(wind?.steps ?? []), ...chooseAir(chooser)];
  const derived = ["air_moist_prm", "air_moist_val"];
  if (wind === undefined) return { steps, derived: new Set(derived), measured: {} };

  const surface = chooseSeaSurface(chooser, "t_bulk" in inputs);
  steps.push(...surface.steps);
  derived.push("wind_spd", surface.input, ...(wind.hasDirection ? ["wind_to_east", "wind_to_north"] : []));
  if ("ss_prm" in inputs) {
    const seaState = chooseSeaState(chooser, wind.hasDirection);
    steps.push(...seaState.steps);
    derived.push(...seaState.inputs);
  } else {
    steps.push(...chooseCoareWaves(chooser));
    if (chooser.choices.has("wave_period")) derived.push("wave_phase_speed");
  }
  return { steps, derived: new Set(derived), measured: { ref_ht_wind: wind.measured, ref_ht_tq: "t_air" } };
}

/** Takes the kernel's other inputs by name, and else as the height of a measurement or by default. */
function takeTheRest(chooser: Chooser, { inputs }: AnyKernel, rules: Rules): { heights: Heights; defaults: string[] } {
  const heights = new Map<string, [number, string]>();
  const defaults: string[] = [];
  for (const [input, spec] of Object.entries(inputs)) {
    const name = ownName(input);
    if (RULED.test(name) || rules.derived.has(name) || chooser.take(name)) continue;
    const measured = chooser.choices.get(rules.measured[name])?.candidate;
    const height = measured && heightOf(measured);
    if (height) heights.set(name, height);
    else if (spec.default !== undefined) defaults.push(`${name} = ${withUnit(spec.default, spec.unit)}`);
    else if (!spec.optional) chooser.lack(name);
  }
  return { heights, defaults };
}

/** The values that hold for every cell. One that is out of range would get them all flagged, so it is refused. */
function checkedConstants(choices: readonly Choice[], heights: Heights, { inputs }: AnyKernel): Record<string, number> {
  const constants = Object.fromEntries([...heights].map(([name, [metres]]) => [name, metres]));
  const set = choices.filter(({ candidate }) => candidate === undefined);
  for (const { name, value = NaN } of set) constants[name] = value;
  checkUnits(set, constants, true);
  const ranges = new Map(Object.entries(inputs).map(([name, { range }]) => [ownName(name), range]));
  for (const [name, value] of Object.entries(constants)) {
    const [least, greatest] = name in COVER_LIMITS ? [0, 1] : (ranges.get(name) ?? [-Infinity, Infinity]);
    if (value >= least && value <= greatest) continue;
    throw new InputError(`${name} = ${value} is outside its range, ${least} to ${greatest}. Use --set ${name}=VALUE.`);
  }
  return constants;
}

function quantitiesOf({ inputs }: AnyKernel, { extras }: PlanRequest): Record<string, Quantity> {
  const quantities: Record<string, Quantity> = { ...QUANTITIES };
  for (const name of Object.keys(COVER_LIMITS)) quantities[name] = { description: "greatest cover", unit: "1" };
  for (const [name, { description, unit }] of Object.entries(inputs)) {
    if (!name.startsWith("wind_to_")) quantities[ownName(name)] ??= { description, unit };
  }
  return { ...quantities, ...extras };
}

function inOwnNames({ variables, values, units, ignore }: WeatherRequest): WeatherRequest {
  const rename = <T>(record: Readonly<Record<string, T>> = {}): Record<string, T> =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [ownName(name), value]));
  return { variables: rename(variables), values: rename(values), units: rename(units), ignore: ignore?.map(ownName) };
}

function converted(values: FloatArray, { scale, offset }: Choice, single: boolean): FloatArray {
  if (scale === 1 && offset === 0) return values;
  const result = single || values instanceof Float64Array ? values : new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = values[i] * scale + offset;
  return result;
}
