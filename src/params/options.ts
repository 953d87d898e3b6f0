import { InputError } from "../errors.js";
import type { Kernel } from "../kernel/kernel.js";
import { differs, type OptionSpec, type OptionValue, readOptions, type UnsupportedOption } from "../kernel/options.js";
import { entry as mention } from "../mention.js";
import { nearestName } from "../suggest.js";
import { formatValue, type OptionRecord } from "./document.js";
import { errorAt, type Location, where } from "./lines.js";
import { type Found, listedOption, modelOptions, type Recorded, statedOption } from "./lookup.js";
import { checkObsolete } from "./obsolete.js";
import { assumedSegment } from "./open-edges.js";
import type { ParameterSet } from "./parameters.js";
import { agree } from "./record.js";

export type { OptionRecord };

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
  const model = modelOptions(parameters.record, kernel.options);
  const reads: Omit<OptionRecord, "value">[] = [];
  let last: { name: string; location?: Location } | undefined;
  let options: Options;
  try {
    options = readOptions(kernel.options, (name, spec, fallback) => {
      last = undefined;
      const stated = statedOption(parameters, name, spec.type, fallback);
      const recorded = stated
        ? undefined
        : (model.get(name) ?? listedOption(parameters.record, name, spec.type, fallback));
      const given: Found | undefined = stated ?? (recorded && !isDerived(recorded, spec) ? recorded : undefined);
      last = { name, location: given?.location };
      const source = stated ? "files" : recorded ? "record" : name in defaults ? "data" : "default";
      reads.push({ name, spec, fallback, source });
      return given?.value ?? defaults[name] ?? assumedSegment(parameters, name);
    });
  } catch (problem) {
    throw problem instanceof InputError && last ? located(parameters, last, problem) : problem;
  }
  const values = options as Record<string, OptionValue>;
  const records = reads.map((read) => ({ ...read, value: values[read.name] }));
  const unsupported = kernel.unsupported ?? [];
  checkObsolete(parameters, new Set([...records, ...unsupported].map(({ name }) => name)));
  checkUnsupported(parameters, unsupported, options);
  return { options, records };
}

/** Whether a recorded value only follows from the model's other options. It must then follow ours, if they differ. */
function isDerived({ value, fallback }: Recorded, spec: OptionSpec): boolean {
  return spec.defaultFor !== undefined && !spec.required && fallback !== undefined && agree(value, fallback);
}

/** Adds to an error about an option the line that set it, or the line that may have been meant to. */
function located(
  parameters: ParameterSet,
  { name, location }: { name: string; location?: Location },
  problem: InputError,
): InputError {
  if (location) return errorAt(location, problem.message);
  const near = nearestName(name, parameters.names());
  const meant = near === undefined || near === name ? undefined : parameters.stated(near);
  const hint = meant ? ` ${where(meant.statement)} sets ${near}; did you mean ${name}?` : "";
  const remedy = `Give it in a parameter file, or with ${mention("set", name, "VALUE")}.`;
  return new InputError(`${problem.message} ${remedy}${hint}`);
}

/** Refuses, all at once, the settings that we lack and that would change the answer. The others get a note. */
function checkUnsupported<Options>(
  parameters: ParameterSet,
  entries: readonly UnsupportedOption<Options>[],
  options: Options,
): void {
  const refusals: string[] = [];
  for (const entry of entries) {
    const { name, type, supported } = entry;
    const stated = statedOption(parameters, name, type, supported);
    const given = stated ?? listedOption(parameters.record, name, type, supported);
    if (!given || !differs(entry, given.value, options)) continue;
    const asks = `${where(given.location)}: ${name} = ${formatValue(type, given.value)} asks for ${entry.description}`;
    if (entry.changes === "rounding") {
      if (stated) parameters.warn(`${asks}. That changes only the rounding, and is ignored.`);
      continue;
    }
    const text = formatValue(type, supported);
    refusals.push(
      `${asks}, which is not supported and would change the answer. To compute without it, put ` +
        `'#override ${name} = ${text}' in a parameter file, or pass ${mention("set", name, text.replace(/[ "]/g, ""))}`,
    );
  }
  if (refusals.length > 0) throw new InputError(refusals.join("\n"), { code: "unsupported" });
}
