import { InputError } from "../errors.js";
import type { ParameterType } from "./parameters.js";
import type { Setting } from "./settings.js";
import { readList, readReal } from "./values.js";

/** The type that a setting's text suggests, for listing a file whose reader is unknown. The read cannot fail. */
export function likelyType(setting: Setting | undefined): ParameterType {
  // People take # for a comment mark. After a number or a logical it does no harm, since MOM6 reads no further.
  const text = (setting?.text ?? "").replace(/^([^ ,;]+) #.*$/s, "$1");
  if (text === "") return "logical";
  if (setting?.form === "assign" && /^\.?(t|f|true|false)\.?$/i.test(text)) return "logical";
  try {
    const { length } = readList(text, readReal);
    if (length > 0) return length > 1 ? "reals" : "real";
  } catch (problem) {
    if (!(problem instanceof InputError)) throw problem;
  }
  return /["'] ?, ?["']/.test(text) ? "strings" : "string";
}
