import { InputError } from "../errors.js";
import type { Grid } from "../grid/grid.js";
import { EDGE_OPTIONS } from "./grid-options.js";
import { type Configurable, recordedOptions } from "./options.js";
import { ParameterSet, type ParameterText, type ParameterType, type ParameterTypes } from "./parameters.js";

/** Parsed MOM6 parameter files. */
export interface MomParameters {
  /** The value of "NAME" or "BLOCK%NAME" as MOM6 reads it for this type, or undefined if it is not set. */
  get<Type extends ParameterType>(name: string, type: Type): ParameterTypes[Type] | undefined;
  /** Every parameter that some line sets, in order of appearance. */
  names(): string[];
}

/**
 * Parses the text of MOM_input, or of several files in the order that MOM6 opens them.
 * A fault throws an InputError with the file and line, here or when the parameter at fault is asked for.
 *
 * @param settings.onWarning Told of overrides, repeats and settings that are ignored. By default `console.warn`.
 */
export function parseParameters(
  files: string | readonly ParameterText[],
  settings: { readonly onWarning?: (message: string) => void } = {},
): MomParameters {
  const texts = typeof files === "string" ? [{ name: "MOM_input", text: files }] : files;
  if (!Array.isArray(texts) || !texts.every((file) => typeof file?.text === "string")) {
    throw new InputError("parseParameters takes the text of one file, or a list of { name, text }.");
  }
  return new ParameterSet(texts, settings.onWarning ?? console.warn);
}

/**
 * A kernel's options as the parameters set them, ready for `engine.run`.
 * Throws an InputError if they ask for something that the kernel lacks and that would change its answer.
 */
export function kernelOptions<Options>(parameters: MomParameters, kernel: Configurable<Options>): Options {
  if (!(parameters instanceof ParameterSet)) throw new InputError("The parameters must come from parseParameters.");
  return recordedOptions(parameters, kernel).options;
}

/** Which edges of the grid are joined, from REENTRANT_X (true unless set) and REENTRANT_Y. */
export function gridPeriodicity(parameters: MomParameters): Pick<Grid, "periodicX" | "periodicY"> {
  const { REENTRANT_X, REENTRANT_Y } = kernelOptions(parameters, { options: EDGE_OPTIONS });
  return { periodicX: REENTRANT_X, periodicY: REENTRANT_Y };
}
