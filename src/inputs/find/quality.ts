// Quality flags, after section 3.5 of the CF conventions and the habits of OceanSITES, Argo, WOCE, SAMOS, PMEL and ARM.
import { readStrings, readValues } from "../../formats/cf/decode.js";
import {
  nameListAttribute,
  numberAttribute,
  numberListAttribute,
  textAttribute,
} from "../../formats/dataset/attributes.js";
import type { Dataset, Slab, Variable } from "../../formats/dataset/types.js";
import { setting } from "../../mention.js";
import { wordsOf } from "./candidate.js";
import { computed } from "./views.js";

/** A variable whose bad values are missing. */
export interface Screened {
  readonly variable: Variable;
  /** The names of the flags that it follows, if it has any. */
  readonly flags?: string;
  /** Whether they have taken any value that has been read so far. */
  hasRejected?(): boolean;
  /** Of flags that it has, but whose meaning is unknown. */
  readonly warning?: string;
}

type Test = (code: number | string) => boolean;

const QUALITY = /\b(qc|qf|quality|qartod|status flag|flag w)\b/;
const TWIN = /^(qc|qf|quality|quality control|quality flag|qc flag|qc agg|flag|flag w)$/;
const BAD =
  /bad|fail|missing|no.?data|suspect|questionable|doubt|erroneous|invalid|reject|unrealistic|out.?of|malfunction|spike|discontinuity|poor|worst|low.?quality|do.?not.?use|not.?(reported|sampled)/i;
/** Doubtful, bad and missing on the scales of OceanSITES, Argo, QARTOD and WOCE alike. */
const COMMON_BAD = [3, 4, 9];
/** SAMOS's letters for values that are out of bounds, fail a test, or are poor, suspect, spikes or from a broken sensor. */
const SAMOS_BAD = "BDEFHJKMQS";
/** PMEL gives a flag its variable's EPIC code plus this. Its 0 is a missing value, and 5 a failed sensor. */
const EPIC_OFFSET = 5000;

/** The variable, missing wherever its own file calls it bad or doubtful. */
export function withQuality(dataset: Dataset, variable: Variable): Screened {
  const found = flagsOf(dataset, variable).map((flags) => ({ flags, isBad: testOf(flags, variable) }));
  const known = found.filter(({ flags, isBad }) => isBad && liesAlong(flags, variable));
  if (known.length === 0) {
    const names = found.map(({ flags }) => flags.name).join(" and ");
    const warning = `${variable.name} has the flags ${names}, which cannot be understood and are not used. ${setting("ignore", "qc")} silences this.`;
    return { variable, warning: names ? warning : undefined };
  }
  let hasRejected = false;
  const screened = computed(variable, async (slab) => {
    const values = await readValues(variable, slab);
    for (const { flags, isBad } of known) {
      const codes = await readCodes(flags, slab, numberAttribute(variable, "qcindex"));
      for (let i = 0; i < values.length; i++) {
        if (!isBad?.(codes[i])) continue;
        hasRejected ||= !Number.isNaN(values[i]);
        values[i] = NaN;
      }
    }
    return values;
  });
  return {
    variable: screened,
    flags: known.map(({ flags }) => flags.name).join(" and "),
    hasRejected: () => hasRejected,
  };
}

function flagsOf({ variables }: Dataset, variable: Variable): Variable[] {
  const own = wordsOf(variable.name);
  const listed = nameListAttribute(variable, "ancillary_variables");
  const epic = (numberAttribute(variable, "epic_code") ?? NaN) + EPIC_OFFSET;
  return [...variables.values()].filter((other) => {
    if (numberAttribute(other, "epic_code") === epic) return true;
    if (other.name === "flag" && "qcindex" in variable.attributes) return true;
    const name = wordsOf(other.name);
    const isTwin = name === `qc ${own}` || (name.startsWith(`${own} `) && TWIN.test(name.slice(own.length + 1)));
    if (!isTwin && !listed.includes(other.name)) return false;
    const described = wordsOf(["standard_name", "long_name"].map((it) => textAttribute(other, it) ?? "").join(" "));
    // A flag may only say which sensor was used.
    return (
      QUALITY.test(`${name} ${described}`) || meaningsOf(other).some((it) => BAD.test(it)) || (isTwin && !described)
    );
  });
}

function liesAlong({ dimensions, type }: Variable, variable: Variable): boolean {
  const isText = type === "char" && dimensions.length > variable.dimensions.length;
  return String(isText ? dimensions.slice(0, -1) : dimensions) === String(variable.dimensions);
}

function meaningsOf(flags: Variable): string[] {
  return ["flag_meanings", "quality_control_flag_meanings"].flatMap((name) => nameListAttribute(flags, name));
}

/** Tells a bad value by its flag. Undefined if the file gives no way to. */
function testOf(flags: Variable, variable: Variable): Test | undefined {
  const oneOf = (codes: readonly (number | string)[]): Test => {
    const bad = new Set<number | string>(codes.flatMap((code) => [code, String(code)]));
    return (code) => bad.has(code);
  };
  const meanings = meaningsOf(flags);
  const isBad = (_: unknown, i: number): boolean => BAD.test(meanings[i]);
  const codes = ["flag_values", "quality_control_flag_values"].flatMap<number | string>((name) => {
    const numbers = numberListAttribute(flags, name);
    return numbers.length > 0 ? numbers : nameListAttribute(flags, name);
  });
  const masks = numberListAttribute(flags, "flag_masks");
  if (meanings.length > 0 && masks.length === meanings.length) {
    const bad = masks.map((mask, i) => [mask, Number(codes[i] ?? mask)]).filter(isBad);
    return (code) => bad.some(([mask, value]) => (Number(code) & mask) === value);
  }
  if (meanings.length > 0 && codes.length === meanings.length) return oneOf(codes.filter(isBad));
  const bits = Object.entries(flags.attributes).flatMap(([name, text]) => {
    const bit = /^bit_(\d+)_assessment$/.exec(name)?.[1];
    return bit ? [BAD.test(String(text)) ? 2 ** (Number(bit) - 1) : 0] : [];
  });
  if (bits.length > 0) return (code) => bits.some((bit) => Number(code) & bit);
  const named = Object.keys(flags.attributes).filter((name) => name.startsWith("quality_") && BAD.test(name));
  if (named.length > 0) return oneOf(named.flatMap((name) => numberListAttribute(flags, name)));
  if ("qcindex" in variable.attributes) return oneOf([...SAMOS_BAD]);
  if ((numberAttribute(flags, "epic_code") ?? 0) > EPIC_OFFSET) return oneOf([0, 5]);
  const isCommon = / (qc|qc flag|qc agg|quality control|flag w)$/.test(wordsOf(flags.name)) && masks.length === 0;
  return isCommon ? oneOf([...COMMON_BAD, ...SAMOS_BAD, "bad", "BAD", "fail", "FAIL"]) : undefined;
}

/** @param place Which letter of each string is this variable's, from 1, where one string has the flags of all */
async function readCodes(flags: Variable, slab: Slab, place?: number): Promise<ArrayLike<number | string>> {
  if (flags.type === "string") return (await readStrings(flags, slab)).map((text) => (place ? text[place - 1] : text));
  if (flags.type !== "char") return readValues(flags, slab);
  const isText = flags.dimensions.length > slab.start.length;
  const letters = await flags.read(
    isText ? { start: [...slab.start, (place ?? 1) - 1], count: [...slab.count, 1] } : slab,
  );
  return Array.from(letters as Uint8Array, (byte) => String.fromCharCode(byte));
}
