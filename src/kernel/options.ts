import { InputError } from "../errors.js";
import { didYouMean } from "../suggest.js";

/** The types of a MOM6 parameter that an option can have. */
export type OptionType = "real" | "int" | "logical" | "string" | "reals" | "ints";
export type OptionValue = number | boolean | string | readonly number[];

/**
 * One option of a kernel. A MOM6 option has MOM6's name, type and default, so that the same table serves the
 * library, the parameter files and the docs. Functions see the options declared before this one.
 */
export interface OptionSpec<Value = OptionValue, Options = object> {
  readonly type: OptionType;
  /** Its value when it is not set, or not read. */
  readonly default: Value;
  /** The default, where it follows from other options. `default` is then what the docs show. */
  defaultFor?(options: Options): Value;
  /** In our own words, as a full sentence. */
  readonly description: string;
  readonly unit?: string;
  /** False when other options make it irrelevant: it is then not read, not logged, and keeps its default. */
  read?(options: Options): boolean;
  /** True when it must be set. */
  required?(options: Options): boolean;
  /** For a numbered family: how many there are of NAME_001, NAME_002 and so on. NAME itself is no option. */
  count?(options: Options): number;
  /** The strings allowed. Letter case is ignored. */
  readonly choices?: readonly string[];
  /** Other spellings, each with the choice that it stands for. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** The numbers allowed, ends included. */
  readonly range?: readonly [number, number];
  /** Why this value cannot be used with the other options, if it cannot. */
  refuse?(value: Value, options: Options): string | undefined;
}

export type OptionSpecs<Options> = { readonly [Name in keyof Options]-?: OptionSpec<Options[Name], Options> };

/** A MOM6 setting that bears on a kernel but is not implemented. */
export interface UnsupportedOption<Options = object> {
  readonly name: string;
  readonly type: OptionType;
  /** A value with which MOM6 agrees with us, to offer as the override. */
  readonly supported: OptionValue;
  /** Whether this value makes MOM6 differ; by default, whenever it is not `supported`. */
  differs?(value: OptionValue, options: Options): boolean;
  /** "answer": the run is refused. "rounding": it gets a note. */
  readonly changes: "answer" | "rounding";
  /** What MOM6 would do, as a noun phrase: "open boundaries". */
  readonly description: string;
}

/** Gives the value set for an option, or undefined. `fallback` is the default that then applies. */
export type OptionLookup = (name: string, spec: OptionSpec, fallback: OptionValue) => unknown;

/** Every option's value, checked, in the order declared. */
export function readOptions<Options>(specs: OptionSpecs<Options>, lookup: OptionLookup): Options {
  const options: Record<string, OptionValue> = {};
  for (const [name, spec] of declared(specs as Record<string, OptionSpec>, options)) {
    const fallback = spec.defaultFor?.(options) ?? spec.default;
    if (spec.read?.(options) === false) {
      options[name] = fallback;
      continue;
    }
    const given = lookup(name, spec, fallback);
    if (given === undefined && spec.required?.(options))
      throw new InputError(`${name} must be set. ${spec.description}`);
    const value = given === undefined ? fallback : checkedValue(name, spec, given);
    const reason = spec.refuse?.(value, options);
    if (reason !== undefined) throw new InputError(`${name} = ${show(value)} is refused: ${reason}`);
    options[name] = value;
  }
  return options as Options;
}

/** The name of member `n` of a numbered family, counted from 1. */
export function numberedName(family: string, n: number): string {
  return `${family}_${String(n).padStart(3, "0")}`;
}

/** Each option in turn, with a family's members in its place. `options` is filled in meanwhile. */
function* declared(specs: Record<string, OptionSpec>, options: object): Generator<[string, OptionSpec]> {
  for (const [name, spec] of Object.entries(specs)) {
    if (!spec.count) yield [name, spec];
    else for (let n = 1; n <= spec.count(options); n++) yield [numberedName(name, n), spec];
  }
}

/** Completes and checks the options that a caller gave. A name that is unknown is refused. */
export function resolveOptions<Options>(
  specs: OptionSpecs<Options>,
  given: Partial<Options> = {},
  unsupported: readonly UnsupportedOption<Options>[] = [],
): Options {
  if (typeof given !== "object" || given === null || Array.isArray(given) || given instanceof Map) {
    throw new InputError(`The options must be an object that holds each by its name, not ${show(given)}.`);
  }
  const values: Record<string, unknown> = given;
  const options = readOptions(specs, (name) => values[name]);
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) continue;
    // An option that these options do not read must still be of its type.
    if (Object.hasOwn(specs, name)) checkType(name, (specs as Record<string, OptionSpec>)[name], value);
    if (Object.hasOwn(options as object, name)) continue;
    const entries = unsupported.filter((entry) => entry.name === name);
    if (entries.length === 0)
      throw new InputError(`Unknown option ${name}.${didYouMean(name, Object.keys(options as object))}`);
    const lacking = entries.find(
      (entry) => entry.changes === "answer" && differs(entry, value as OptionValue, options),
    );
    if (lacking) throw new InputError(`${name} = ${show(value)} is not supported: it asks for ${lacking.description}.`);
  }
  return options;
}

/** Whether MOM6, with `value` for an unsupported setting, would compute something else than we do. */
export function differs<Options>(entry: UnsupportedOption<Options>, value: OptionValue, options: Options): boolean {
  return entry.differs?.(value, options) ?? show(value) !== show(entry.supported);
}

const isList = (test: (item: unknown) => boolean) => (value: unknown) => Array.isArray(value) && value.every(test);

const TYPES: Record<OptionType, [words: string, test: (value: unknown) => boolean]> = {
  real: ["a finite number", Number.isFinite],
  int: ["a whole number", Number.isInteger],
  logical: ["true or false", (value) => typeof value === "boolean"],
  string: ["a string", (value) => typeof value === "string"],
  reals: ["a list of finite numbers", isList(Number.isFinite)],
  ints: ["a list of whole numbers", isList(Number.isInteger)],
};

function checkType(name: string, spec: OptionSpec, value: unknown): void {
  const [words, test] = TYPES[spec.type];
  if (!test(value)) throw new InputError(`${name} must be ${words}, not ${show(value)}.`);
}

function checkedValue(name: string, spec: OptionSpec, value: unknown): OptionValue {
  checkType(name, spec, value);
  if (typeof value === "string" && spec.choices) {
    const names = [...spec.choices, ...Object.keys(spec.aliases ?? {})];
    const match = names.find((choice) => choice.toUpperCase() === value.trim().toUpperCase());
    if (match !== undefined) return spec.aliases?.[match] ?? match;
    throw new InputError(
      `${name} = ${show(value)} is not one of ${spec.choices.join(", ")}.${didYouMean(value, names)}`,
    );
  }
  if (typeof value === "number" && spec.range && !(value >= spec.range[0] && value <= spec.range[1])) {
    throw new InputError(`${name} = ${value} is outside its range, ${spec.range[0]} to ${spec.range[1]}.`);
  }
  return value as OptionValue;
}

function show(value: unknown): string {
  return typeof value === "string" ? `"${value}"` : String(value);
}
