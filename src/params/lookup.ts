// Where an option's value comes from: the files, under either of its names, or else the run's own record.
import { InputError } from "../errors.js";
import {
  type OptionSpec,
  type OptionSpecs,
  type OptionType,
  type OptionValue,
  readOptions,
} from "../kernel/options.js";
import type { Location } from "./lines.js";
import { OLD_NAMES, type OldName, oldNameInUse } from "./obsolete.js";
import { type ParameterSet, typedValue } from "./parameters.js";
import type { ModelRecord } from "./record.js";
import { FORMER_DEFAULTS } from "./versions.js";

export interface Found {
  readonly value: OptionValue;
  /** The name that it was found under. */
  readonly name: string;
  readonly location: Location;
}

/** The value that the files give an option. Empty items of a list are filled from `fallback`. */
export function statedOption(
  parameters: ParameterSet,
  name: string,
  type: OptionType,
  fallback: OptionValue,
): Found | undefined {
  const under: OldName = oldNameInUse(parameters, name, type) ?? { name };
  const location = parameters.stated(under.name)?.statement;
  return location && found(under, location, parameters.get(under.name, under.means ? "logical" : type), fallback);
}

/** The value that a run's record lists for an option. */
export function listedOption(
  record: ModelRecord | undefined,
  name: string,
  type: OptionType,
  fallback: OptionValue,
): Found | undefined {
  const old = OLD_NAMES[name];
  const under: OldName = old && !old.merged && !record?.setting(name) ? old : { name };
  const setting = record?.setting(under.name);
  if (!setting) return undefined;
  return found(under, setting.statement, typedValue(setting, under.name, under.means ? "logical" : type), fallback);
}

function found(
  { name, means }: OldName,
  location: Location,
  read: Exclude<OptionValue, object> | (number | null)[] | undefined,
  fallback: OptionValue,
): Found | undefined {
  if (read === undefined) return undefined;
  if (typeof read !== "object") return { name, location, value: means ? means[read ? 0 : 1] : read };
  // An empty item with no default fails the check of the list.
  return { name, location, value: read.map((item, index) => item ?? (fallback as readonly number[])[index] ?? NaN) };
}

/** What a record tells of one option. */
export interface Recorded extends Found {
  /** Our default for it, had the other options been the model's. Undefined if that could not be worked out. */
  readonly fallback?: OptionValue;
}

/** The options that a run's record lists, and those that its version of MOM6 must have lacked. */
export function modelOptions<Options>(
  record: ModelRecord | undefined,
  specs: OptionSpecs<Options>,
): Map<string, Recorded> {
  const options = new Map<string, Recorded>();
  if (!record) return options;
  // The model has run, and the user may be about to change what we would refuse.
  const unchecked = Object.entries(specs as Record<string, OptionSpec>).map(([name, spec]) => [
    name,
    { ...spec, refuse: undefined, required: undefined, range: undefined },
  ]);
  try {
    readOptions(Object.fromEntries(unchecked), (name, { type, choices, aliases = {} }, fallback) => {
      const listed = listedOption(record, name, type, fallback) ?? formerOption(record, name);
      if (listed) options.set(name, { ...listed, fallback });
      const isKnown = [...(choices ?? []), ...Object.keys(aliases)].some(
        (choice) => choice.toUpperCase() === String(listed?.value).toUpperCase(),
      );
      return choices && !isKnown ? undefined : listed?.value;
    });
  } catch (problem) {
    // The option at fault is reported if the run needs it.
    if (!(problem instanceof InputError)) throw problem;
  }
  return options;
}

function formerOption(record: ModelRecord, name: string): Found | undefined {
  const { value, witness } = FORMER_DEFAULTS[name] ?? {};
  const isOlder = record.isFull && witness !== undefined && record.setting(witness) !== undefined;
  return isOlder ? { name, value, location: { file: record.name } } : undefined;
}
