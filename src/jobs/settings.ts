import type { Engine } from "../engine/types.js";
import { SALINITY_KINDS, TEMPERATURE_KINDS, type WaterKinds } from "../eos/water-kinds.js";
import { InputError } from "../errors.js";
import { entry, setting } from "../mention.js";
import { didYouMean } from "../suggest.js";
import type { JobPlan } from "./job.js";

/** The settings of `runFiles`. Those down to `salinity` are the command line's flags, in camel case. */
export interface JobSettings {
  /** A .nc, .zarr or .csv output, or "-" for CSV on standard output. A dry run needs none. */
  readonly output?: string;
  /** MOM6 parameter files, in the order that they are read. */
  readonly params?: string | readonly string[];
  /** One value for an input, with a unit if you like ("1013 hPa"), or the value of an option or parameter. */
  readonly set?: Readonly<Record<string, string | number | boolean>>;
  /** The variable or column to take for an input. */
  readonly var?: Readonly<Record<string, string>>;
  /** The unit of an input or of its variable, where the file has none or a wrong one. */
  readonly unit?: Readonly<Record<string, string>>;
  /** Inputs to do without, or "waves", "currents", "ice", "land", or "qc" for quality flags. */
  readonly ignore?: string | readonly string[];
  /** Columns or variables to copy to the output, besides time and position. */
  readonly carry?: string | readonly string[];
  /** The outputs to write, or "all". */
  readonly outputs?: string | readonly string[];
  /** The steps or rows from the first up to the end, which is left out: [0, 12], [12] or "0:12". */
  readonly time?: readonly [first: number, end?: number] | string;
  /** Skips the steps that a shared Zarr store already has. */
  readonly resume?: boolean;
  /** Deflates the output. A .nc output is then NetCDF-4. */
  readonly compress?: boolean;
  /** Only makes the plan. */
  readonly dryRun?: boolean;
  /** Reads, computes and writes in turn, and gives the time of each in the summary. */
  readonly profile?: boolean;
  /** Where to compute, unless `engine` is given. */
  readonly backend?: "auto" | "gpu" | "cpu";
  /** The folder for MOM_parameter_doc.all and .short, or "none". By default they go beside the output. */
  readonly doc?: string;
  /** For flux: the bulk formula, or "all". */
  readonly algorithm?: string;
  /** The constants of the BVW model: "bvw" or "mft". */
  readonly preset?: string;
  /** For COARE 3.6: follows the day's warming above the sea thermometer. */
  readonly warmLayer?: boolean;
  /** Brings the other weather inputs to the wind's grid and times. */
  readonly interpolate?: boolean;
  /** The depth of no motion for a steric height [m]. */
  readonly referenceDepth?: number | string;
  /** For heights: adds the steric height. On depth levels: uses it even if the file has a sea level. */
  readonly steric?: boolean;
  /** The kind of the sea's temperature: "in-situ", "potential" or "conservative". */
  readonly temperature?: string;
  /** The kind of salinity: "practical" or "absolute". */
  readonly salinity?: string;

  /** Computes on this engine, which is left open. By default the run has one of its own. */
  readonly engine?: Engine;
  /** Cancels the run, which then leaves no output but the finished steps of a shared store. */
  readonly signal?: AbortSignal;
  /** What the output records as its history. By default the call. */
  readonly history?: string;
  /** Gets the plan before anything is computed. */
  readonly onPlan?: (plan: JobPlan) => void;
  /** Gets the share of the run that is written, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
  /** Gets notes on the run, such as the back end that it took. */
  readonly onNote?: (message: string) => void;
  /** Gets each warning once. By default `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

/** The form of each setting that is also a flag. */
export const SETTING_FORMS = {
  output: "text",
  params: "list",
  set: "pairs",
  var: "pairs",
  unit: "pairs",
  ignore: "list",
  carry: "list",
  outputs: "list",
  time: "range",
  resume: "switch",
  compress: "switch",
  dryRun: "switch",
  profile: "switch",
  backend: "text",
  doc: "text",
  algorithm: "text",
  preset: "text",
  warmLayer: "switch",
  interpolate: "switch",
  referenceDepth: "number",
  steric: "switch",
  temperature: "text",
  salinity: "text",
} as const satisfies Partial<Record<keyof JobSettings, Form>>;

export type SettingName = keyof typeof SETTING_FORMS;

const PROGRAM_FORMS = {
  engine: "object",
  signal: "object",
  history: "text",
  onPlan: "function",
  onProgress: "function",
  onNote: "function",
  onWarning: "function",
} as const satisfies Record<Exclude<keyof JobSettings, SettingName>, Form>;

const isText = (value: unknown): boolean => typeof value === "string";
const isPlain = (value: unknown): boolean => ["string", "number", "boolean"].includes(typeof value);

const FORMS = {
  text: { words: "a string", fits: isText },
  number: { words: "a number", fits: (it) => typeof it === "number" || isText(it) },
  switch: { words: "true or false", fits: (it) => typeof it === "boolean" },
  list: { words: "a list of strings", fits: (it) => [it].flat().every(isText) },
  range: { words: "[first, end]", fits: (it) => isText(it) || (Array.isArray(it) && [1, 2].includes(it.length)) },
  pairs: {
    words: "an object of strings and numbers",
    fits: (it) => Object.prototype.toString.call(it) === "[object Object]" && Object.values(it ?? {}).every(isPlain),
  },
  object: { words: "an object", fits: (it) => typeof it === "object" && it !== null },
  function: { words: "a function", fits: (it) => typeof it === "function" },
} satisfies Record<string, { words: string; fits(value: unknown): boolean }>;

type Form = "text" | "number" | "switch" | "list" | "range" | "pairs" | "object" | "function";

/** Refuses a setting that the command does not have, or that is of the wrong form. */
export function checkSettings(command: string, allowed: readonly SettingName[], settings: JobSettings): void {
  if (!FORMS.object.fits(settings) || Array.isArray(settings)) {
    throw new InputError('The settings must be an object, such as { output: "out.nc" }.');
  }
  const forms = new Map<string, Form>([
    ...allowed.map((name) => [name, SETTING_FORMS[name]] as const),
    ...Object.entries(PROGRAM_FORMS),
  ]);
  for (const [name, value] of Object.entries(settings)) {
    if (value === undefined) continue;
    const form = forms.get(name);
    if (!form) throw new InputError(`${command} has no setting ${name}.${didYouMean(name, [...forms.keys()])}`);
    if (!FORMS[form].fits(value)) throw new InputError(`${setting(name)} must be ${FORMS[form].words}.`);
  }
  chosen(settings, "backend", ["auto", "gpu", "cpu"]);
  const twice = Object.keys(settings.set ?? {}).find((name) => Object.hasOwn(settings.var ?? {}, name));
  if (twice) throw new InputError(`${entry("var", twice)} and ${entry("set", twice)} are both given. Keep one.`);
}

/** A setting that takes one of some words. */
export function chosen<Word extends string>(
  settings: JobSettings,
  name: "backend" | "algorithm" | "temperature" | "salinity",
  words: readonly Word[],
): Word | undefined {
  const given = settings[name];
  const word = words.find((each) => each === (name === "algorithm" ? given?.toLowerCase() : given));
  if (given !== undefined && !word) throw new InputError(`${setting(name, given)} is not one of ${words.join(", ")}.`);
  return word;
}

export function statedKinds(settings: JobSettings): Partial<WaterKinds> {
  return {
    temperature: chosen(settings, "temperature", TEMPERATURE_KINDS),
    salinity: chosen(settings, "salinity", SALINITY_KINDS),
  };
}

/** [m] */
export function referenceDepthOf({ referenceDepth: given }: JobSettings): number | undefined {
  const depth = given === undefined ? undefined : Number(given);
  if (depth === undefined || (depth > 0 && depth < Infinity)) return depth;
  throw new InputError(`${setting("referenceDepth", given)} must be in m, and above zero.`);
}

/** The items of a list of paths or headings, which may hold any character. */
export function itemsOf(list: string | readonly string[] = []): string[] {
  return [list].flat();
}

/** The names in a list, whose items may each hold several, parted by commas. */
export function namesOf(list?: string | readonly string[]): string[] {
  return itemsOf(list).flatMap((item) => item.split(/[,\s]+/).filter(Boolean));
}

/** The outputs that are asked for by name, if any are. */
export function askedOutputs({ outputs }: JobSettings): string[] | "all" | undefined {
  if (outputs === undefined) return undefined;
  const names = namesOf(outputs);
  if (names.length === 0) throw new InputError(`${setting("outputs")} is empty. Name some outputs, or all.`);
  return String(names) === "all" ? "all" : names;
}

/** The steps that `time` picks. As in Python, an end beyond the last step stops there. */
export function timeRange({ time = ":" }: JobSettings, steps = Infinity, items = "step"): [first: number, end: number] {
  const text = typeof time === "string" ? time : `${time[0]}:${time[1] === Infinity ? "" : (time[1] ?? "")}`;
  const refuse = (why: string): InputError => new InputError(`${setting("time", text)} ${why}`);
  const [, firstText, endText] = /^(\d*):(\d*)$/.exec(text) ?? [];
  if (firstText === undefined) throw refuse("is no range: give two indices, such as 0:12 for the first twelve steps.");
  const [first, end] = [Number(firstText), endText === "" ? Infinity : Number(endText)];
  if (end <= first) throw refuse(`is empty, since END is left out. Step ${first} alone is ${first}:${first + 1}.`);
  if (first >= steps) throw refuse(`starts after the last ${items}: the input has ${steps}, from 0.`);
  return [first, Math.min(end, steps)];
}
