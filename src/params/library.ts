import { InputError } from "../errors.js";
import type { Grid } from "../grid/grid.js";
import type { OptionType, OptionValue } from "../kernel/options.js";
import { didYouMean } from "../suggest.js";
import { DOCUMENT_MARK, type OptionRecord, parameterDocument } from "./document.js";
import { EDGE_OPTIONS } from "./grid-options.js";
import { type Configurable, recordedOptions } from "./options.js";
import { ParameterSet, type ParameterText, type ParameterType, type ParameterTypes } from "./parameters.js";
import { reviewRecord } from "./review.js";
import { unusedLines, unusedPolicy } from "./unused.js";

/** How to read a parameter that must have a value, and what its documentation says of it. */
export type ParameterRequest<Value> = ({ readonly default: Value } | { readonly required: true }) & {
  readonly description?: string;
  readonly unit?: string;
};

/** Parsed MOM6 parameter files. */
export interface MomParameters {
  /** The value of "NAME" or "BLOCK%NAME" as MOM6 reads it for this type, or undefined if it is not set. */
  get<Type extends ParameterType>(name: string, type: Type): ParameterTypes[Type] | undefined;
  /** The same, with a default or as required, like MOM6's `get_param`. The parameter is then listed by `document`. */
  get<Type extends ParameterType>(
    name: string,
    type: Type,
    request: ParameterRequest<ParameterTypes[Type]>,
  ): ParameterTypes[Type];
  /** Every parameter that some line sets, in order of appearance. */
  names(): string[];
  /** The lines that no read has used so far, as MOM6 reports them at the end of a run. */
  unused(): { file: string; line: number; text: string }[];
  /**
   * The text of MOM_parameter_doc.all, or of .short, which leaves out what is at its default. It lists what has been
   * read so far by `kernelOptions`, by `gridPeriodicity`, and by `get` with a request.
   */
  document(form?: "all" | "short"): string;
}

class DocumentedParameters extends ParameterSet implements MomParameters {
  readonly records = new Map<string, OptionRecord>();

  override get<Type extends ParameterType>(
    name: string,
    type: Type,
    request?: ParameterRequest<ParameterTypes[Type]>,
  ): ParameterTypes[Type] {
    const set = super.get(name, type);
    if (request === undefined) return set as ParameterTypes[Type];
    const { default: fallback, required, description = "", unit } = { default: undefined, required: false, ...request };
    if ((fallback === undefined) === !required) {
      throw new InputError(`To read ${name}, give either { default: VALUE } or { required: true }.`);
    }
    const value = withDefaults(set, fallback) as ParameterTypes[Type] | undefined;
    if (value === undefined) throw new InputError(`${name} must be set.${didYouMean(name, this.names())}`);
    const [written, shown] = asOption(type, value);
    const usual = asOption(type, fallback ?? value)[1];
    const spec = { type: written, default: usual, description, unit, required: required ? () => true : undefined };
    this.log([{ name, spec, value: shown, fallback: usual, source: set === undefined ? "data" : "files" }]);
    return value;
  }

  unused(): { file: string; line: number; text: string }[] {
    unusedPolicy(this);
    return unusedLines(this, []).map(({ line: { file, line = 0, text } }) => ({ file, line, text }));
  }

  document(form: "all" | "short" = "all"): string {
    if (form !== "all" && form !== "short") throw new InputError(`The form must be "all" or "short", not ${form}.`);
    return parameterDocument([...this.records.values()], form, `${DOCUMENT_MARK} ${HALOCLINE_VERSION}`);
  }

  log(records: readonly OptionRecord[]): void {
    for (const record of records) if (!this.records.has(record.name)) this.records.set(record.name, record);
  }
}

/** An empty item of a list keeps its default. */
function withDefaults(set: unknown, fallback: unknown): unknown {
  if (!Array.isArray(set) || !Array.isArray(fallback)) return set ?? fallback;
  return set.map((item, index) => item ?? fallback[index] ?? null);
}

/** A value in one of the forms that the documentation writes, and that reads back as the same value. */
function asOption(type: ParameterType, value: ParameterTypes[ParameterType]): [OptionType, OptionValue] {
  if (type === "strings") return ["string", String(value)];
  if (type === "date") return ["ints", value as number[]];
  if (type !== "time") return [type, value as OptionValue];
  const [days, seconds] = value as ParameterTypes["time"];
  return ["real", days + seconds / 86_400];
}

/**
 * Parses the text of MOM_input, or of several files in the order that MOM6 opens them.
 * A fault throws an InputError with the file and line, here or when the parameter at fault is asked for.
 *
 * @param settings.record The text of the run's MOM_parameter_doc.all, which then gives what the files leave unset.
 * @param settings.onWarning Told of overrides, repeats and settings that are ignored. By default `console.warn`.
 */
export function parseParameters(
  files: string | readonly ParameterText[],
  settings: { readonly record?: string; readonly onWarning?: (message: string) => void } = {},
): MomParameters {
  const texts = typeof files === "string" ? [{ name: "MOM_input", text: files }] : files;
  if (!Array.isArray(texts) || !texts.every((file) => typeof file?.text === "string")) {
    throw new InputError("parseParameters takes the text of one file, or a list of { name, text }.");
  }
  const { record, onWarning = console.warn, ...others } = settings;
  const [stray] = Object.keys(others);
  if (stray) throw new InputError(`parseParameters has no setting ${stray}. It has record and onWarning.`);
  if (record !== undefined && typeof record !== "string") {
    throw new InputError("record must be the text of the run's MOM_parameter_doc.all.");
  }
  const recordText = record === undefined ? undefined : { name: "MOM_parameter_doc.all", text: record };
  return new DocumentedParameters(texts, onWarning, [], recordText);
}

/**
 * A kernel's options as the parameters set them, ready for `engine.run`.
 * Throws an InputError if they ask for something that the kernel lacks and that would change its answer.
 */
export function kernelOptions<Options>(parameters: MomParameters, kernel: Configurable<Options>): Options {
  if (!(parameters instanceof DocumentedParameters)) {
    throw new InputError("The parameters must come from parseParameters.");
  }
  const { options, records } = recordedOptions(parameters, kernel);
  parameters.log(records);
  const { notes, warnings } = reviewRecord(parameters, records);
  for (const message of [...notes, ...warnings]) parameters.warn(message);
  return options;
}

/** Which edges of the grid are joined, from REENTRANT_X (true unless set), REENTRANT_Y and TRIPOLAR_N. */
export function gridPeriodicity(parameters: MomParameters): Pick<Grid, "periodicX" | "periodicY" | "tripolar"> {
  const { REENTRANT_X, REENTRANT_Y, TRIPOLAR_N } = kernelOptions(parameters, { options: EDGE_OPTIONS });
  return { periodicX: REENTRANT_X, periodicY: REENTRANT_Y, tripolar: TRIPOLAR_N };
}
