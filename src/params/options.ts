import { InputError } from "../errors.js";
import type { Kernel } from "../kernel/kernel.js";
import {
  differs,
  type OptionSpec,
  type OptionType,
  type OptionValue,
  readOptions,
  type UnsupportedOption,
} from "../kernel/options.js";
import { nearestName } from "../suggest.js";
import { formatValue } from "./document.js";
import { errorAt, where } from "./lines.js";
import { checkObsolete, nameInUse } from "./obsolete.js";
import type { ParameterSet } from "./parameters.js";

/** An option that a run read, with the value in force. */
export interface OptionRecord {
  readonly name: string;
  readonly spec: OptionSpec;
  readonly value: OptionValue;
  /** The default, given the options before it. */
  readonly fallback: OptionValue;
}

/** What is needed of a kernel to read its options. */
export type Configurable<Options> = Pick<Kernel<string, string, Options>, "options" | "unsupported">;

/**
 * A kernel's options, with a record of each that was read. Settings that the kernel lacks are refused or noted.
 * @param defaults Stand in for MOM6's defaults, for data that is not a model's state.
 */
export function recordedOptions<Options>(
  parameters: ParameterSet,
  kernel: Configurable<Options>,
  defaults: Readonly<Record<string, OptionValue>> = {},
): { options: Options; records: OptionRecord[] } {
  const reads: Omit<OptionRecord, "value">[] = [];
  let reading = false;
  let options: Options;
  try {
    options = readOptions(kernel.options, (name, spec, fallback) => {
      reading = true;
      const value = optionValue(parameters, nameInUse(parameters, name, spec.type), spec.type, fallback);
      reading = false;
      reads.push({ name, spec, fallback });
      return value ?? defaults[name];
    });
  } catch (problem) {
    const last = reads.at(-1);
    throw problem instanceof InputError && last && !reading ? located(parameters, last.name, problem) : problem;
  }
  const values = options as Record<string, OptionValue>;
  const records = reads.map(({ name, spec, fallback }) => ({ name, spec, fallback, value: values[name] }));
  const unsupported = kernel.unsupported ?? [];
  checkObsolete(parameters, new Set([...records, ...unsupported].map(({ name }) => name)));
  checkUnsupported(parameters, unsupported, options);
  return { options, records };
}

function optionValue(
  parameters: ParameterSet,
  name: string,
  type: OptionType,
  fallback: OptionValue,
): OptionValue | undefined {
  if (type !== "reals" && type !== "ints") return parameters.get(name, type);
  const defaults = fallback as readonly number[];
  // An empty item keeps its default. Without one it fails the check of the list.
  return parameters.get(name, type)?.map((item, index) => item ?? defaults[index] ?? NaN);
}

/** Adds to an error about an option the line that set it, or the line that may have been meant to. */
function located(parameters: ParameterSet, name: string, problem: InputError): InputError {
  const setting = parameters.setting(name);
  if (setting) return errorAt(setting.statement, problem.message);
  const near = nearestName(name, parameters.names());
  const meant = near === undefined ? undefined : parameters.setting(near);
  const hint = meant ? ` ${where(meant.statement)} sets ${near}; did you mean ${name}?` : "";
  return new InputError(`${problem.message} Give it in a parameter file, or with --set ${name}=VALUE.${hint}`);
}

/** Refuses, all at once, the settings that we lack and that would change the answer. The others get a note. */
function checkUnsupported<Options>(
  parameters: ParameterSet,
  entries: readonly UnsupportedOption<Options>[],
  options: Options,
): void {
  const refusals: string[] = [];
  for (const entry of entries) {
    const name = nameInUse(parameters, entry.name, entry.type);
    const value = optionValue(parameters, name, entry.type, entry.supported);
    const statement = parameters.setting(name)?.statement;
    if (value === undefined || !statement || !differs(entry, value, options)) continue;
    const asks = `${where(statement)}: ${name} = ${formatValue(entry.type, value)} asks for ${entry.description}`;
    if (entry.changes === "rounding") {
      parameters.warn(`${asks}. That changes only the rounding, and is ignored.`);
      continue;
    }
    const supported = formatValue(entry.type, entry.supported);
    refusals.push(
      `${asks}, which is not supported and would change the answer. To compute without it, put ` +
        `'#override ${name} = ${supported}' in a parameter file, or pass --set ${name}=${supported.replaceAll(" ", "")}`,
    );
  }
  if (refusals.length > 0) throw new InputError(refusals.join("\n"));
}
