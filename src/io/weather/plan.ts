import { InputError } from "../../errors.js";
import type { FloatArray } from "../../grid/grid.js";
import type { AnyKernel } from "../../kernel/kernel.js";
import { chooseAir } from "./air.js";
import { type Candidate, heightOf } from "./candidates.js";
import { type Choice, Chooser, type WeatherRequest } from "./chooser.js";
import { type Field, Fields, type Step } from "./fields.js";
import { checkHumidityUnit, checkUnit } from "./plausibility.js";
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
  const specs = new Map(Object.entries(kernel.inputs).map(([name, spec]) => [ownName(name), spec]));
  const chooser = new Chooser(
    candidates,
    quantitiesOf(kernel, request),
    inOwnNames(request),
    Object.keys(kernel.options),
  );
  const { steps, derived, heights } = applyRules(chooser, kernel);
  const extras = Object.keys(request.extras ?? {});
  for (const name of extras) if (!chooser.take(name) && request.extras?.[name].required) chooser.lack(name);

  const constants: Record<string, number> = {};
  const rows: [string, string][] = [];
  const defaults: string[] = [];
  for (const [name, spec] of specs) {
    if (RULED.test(name) || derived.has(name) || chooser.take(name)) continue;
    const measured = chooser.choices.get(heights[name])?.candidate;
    const [height, origin] = (measured && heightOf(measured)) ?? [];
    if (height !== undefined) {
      constants[name] = height;
      rows.push([name, `${height} m, from ${origin}`]);
    } else if (spec.default !== undefined) {
      defaults.push(`${name} = ${spec.default}${spec.unit === "1" ? "" : ` ${spec.unit}`}`);
    } else if (!spec.optional) chooser.lack(name);
  }
  chooser.finish(source);

  const all = [...chooser.choices.values()];
  for (const choice of all) {
    if (choice.value === undefined) continue;
    checkUnit(choice, choice.value, true);
    constants[choice.name] = choice.value;
  }
  for (const [name, value] of Object.entries(constants))
    checkRange(name, value, name in COVER_LIMITS ? [0, 1] : specs.get(name)?.range);
  const choices = all.filter((choice): choice is Recipe["choices"][number] => choice.candidate !== undefined);
  if (choices.length === 0) throw new InputError(`Nothing would be read from ${source}: every input is set by --set.`);

  const isGiven = (name: string): boolean =>
    derived.has(name) || (!/^t_(skin|bulk)$/.test(name) && (chooser.choices.has(name) || name in constants));
  const inputs = Object.keys(kernel.inputs).filter((name) => isGiven(ownName(name)));
  const extrasFound = extras.filter((name) => chooser.choices.has(name));
  const checked = new Set<string>();
  return {
    plan: {
      text: planText(source, [...all.map(describe), ...rows], defaults, chooser.notes),
      warnings: chooser.warnings,
      settings: Object.fromEntries([
        ...choices.map(({ name, candidate, unit }) => [name, `${candidate.name} [${unit ?? ""}]`]),
        ...Object.entries(constants).map(([name, value]) => [name, String(value)]),
      ]),
      given: new Set([...inputs, ...extrasFound]),
    },
    choices,
    optional: chooser.optional,
    prepare(values, cells, single) {
      const fields = new Fields({ ...constants }, cells, single);
      for (const [i, choice] of choices.entries()) {
        const field = converted(values[i], choice, single);
        checkUnit(choice, field, !checked.has(choice.name));
        fields.values[choice.name] = field;
      }
      const humidity = chooser.choices.get("air_moist_val");
      if (humidity)
        checkHumidityUnit(humidity, fields.values.air_moist_val, fields.values.air_moist_prm, checked.size === 0);
      for (const { name } of choices) checked.add(name);
      for (const step of steps) step(fields);
      const pick = (names: string[]): Record<string, Field> =>
        Object.fromEntries(names.map((name) => [name, fields.values[ownName(name)]]));
      return { cells, inputs: pick(inputs), extras: pick(extrasFound) };
    },
  };
}

/** The steps that this kernel needs, the inputs that they give it, and the measurement behind each sensor height. */
function applyRules(
  chooser: Chooser,
  { inputs }: AnyKernel,
): { steps: Step[]; derived: Set<string>; heights: Record<string, string> } {
  const wind = "wind_spd" in inputs ? chooseWind(chooser) : undefined;
  const steps = [...(wind?.steps ?? []), ...chooseAir(chooser)];
  const derived = ["air_moist_prm", "air_moist_val"];
  if (wind === undefined) return { steps, derived: new Set(derived), heights: {} };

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
  return { steps, derived: new Set(derived), heights: { ref_ht_wind: wind.measured, ref_ht_tq: "t_air" } };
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

/** A value that holds for every cell would get them all flagged. */
function checkRange(name: string, value: number, range?: readonly [number, number]): void {
  if (range === undefined || (value >= range[0] && value <= range[1])) return;
  throw new InputError(`${name} = ${value} is outside its range, ${range[0]} to ${range[1]}. Use --set ${name}=VALUE.`);
}

function converted(values: FloatArray, { scale, offset }: Choice, single: boolean): FloatArray {
  if (scale === 1 && offset === 0) return values;
  const result = single || values instanceof Float64Array ? values : new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = values[i] * scale + offset;
  return result;
}

function describe({ name, quantity, candidate, value, unit, unitIsUsers }: Choice): [string, string] {
  const ownUnit = quantity.unit === "1" ? "" : ` ${quantity.unit}`;
  if (candidate === undefined) return [name, `${Number(value?.toPrecision(12))}${ownUnit}, from --set`];
  const assumed = ownUnit && ` [no unit given; taken as${ownUnit}]`;
  const height = quantity.height === undefined ? undefined : heightOf(candidate)?.[0];
  const details = [
    `${candidate.name}${unit === undefined ? assumed : ` [${unit}${unitIsUsers ? ", from --unit" : ""}]`}`,
    height === undefined ? "" : `at ${height} m`,
    candidate.remark ?? "",
  ];
  return [name, details.filter(Boolean).join(", ")];
}

function planText(source: string, rows: [string, string][], defaults: string[], notes: readonly string[]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return [
    `Inputs from ${source}:`,
    ...rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`),
    ...(defaults.length > 0 ? [`Defaults: ${defaults.join(", ")}`] : []),
    ...notes,
  ].join("\n");
}
