import { textAttribute } from "../../formats/dataset/attributes.js";
import type { Variable } from "../../formats/dataset/types.js";

/** A variable of a grid or a column of a table, as far as choosing among them goes. */
export interface Candidate {
  readonly name: string;
  readonly file: string;
  /** A column's name as it was typed, which another column may share, and its whole heading. */
  readonly header?: string;
  readonly label?: string;
  readonly unit?: string;
  readonly standardName?: string;
  readonly longName?: string;
  readonly cellMethods?: string;
  /** Above the surface, where the file states it as data [m]. */
  readonly height?: number;
  /** Below it. Of variables that are otherwise alike, the shallowest comes first [m]. */
  readonly depth?: number;
}

/** As loggers and spreadsheets write it: WS_mph_Avg, air_temp_degC. It applies to `wordsOf` a name. */
export const UNIT_IN_NAME =
  / (kts?|knots|mph|kmh|kph|ms|mps|(?:deg)?[cfk]|[hk]pa|mb|mbar|inhg|mmhg|pct|percent|deg|psu)(?= avg$| mean$|$)/;

/** What a variable, or a table's column, says of itself. */
export function candidateOf(
  variable: Pick<Variable, "name" | "file" | "attributes"> & Pick<Candidate, "header" | "label">,
): Candidate {
  const text = (...names: string[]): string | undefined => names.map((it) => textAttribute(variable, it)).find(Boolean);
  const { name, file, header, label } = variable;
  const standardName = text("standard_name")?.replace(/^(unknown|none|n\/a)$/i, "") || undefined;
  const longName = text("long_name", "description");
  let unit = text("units", "unit", "Units");
  // Practical salinity is a pure number near 35.
  if (standardName === "sea_water_practical_salinity" && (unit ?? "1") === "1") unit = "psu";
  // Brackets may hold a height and not a unit: "Wind speed (10 m)".
  if (label !== undefined && /^(at )?\d[\d.]* ?m$/i.test(unit ?? "")) unit = undefined;
  const inName = label === undefined ? undefined : UNIT_IN_NAME.exec(wordsOf(header ?? name))?.[1];
  unit ??= inName === "ms" ? "m s-1" : inName;
  return { name, file, header, label, unit, standardName, longName, cellMethods: text("cell_methods") };
}

/** The words of a name, in lower case and without accents or punctuation, parted by spaces. */
export function wordsOf(name: string): string {
  const plain = name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return plain.replace(/[^\p{L}\p{N}]+/gu, " ").trim();
}

/** A name with what people vary taken out: letter case, accents, spaces and punctuation. */
export function keyOf(name: string): string {
  return wordsOf(name).replaceAll(" ", "");
}

export const HEIGHT_IN_WORDS =
  /(?:[ _]at[ _])?(?<![\d.])(\d{1,3}(?:\.\d+)?)[ _-]?m(?:et(?:er|re)s?|aboveground|dew|wet)?(?![a-z]|[ /]s\b)/i;
/** As in U10 or 2t. WSPD_2 and RH_2 are second sensors. */
export const HEIGHT_IN_CODE =
  /^(?:var_)?(?:(?!(?:w\w+|rh)_2$)(?:u|v|si|ws|wspd|wd|t|td|d|q|sh|rh?)_?(2|10|100)m?|(2|10|100)[uvtd])$/i;
/** CMIP's near-surface fields, whose height a merged file may have lost. */
const CMIP_HEIGHTS = new Map(Object.entries({ uas: 10, vas: 10, sfcwind: 10, tas: 2, huss: 2, hurs: 2 }));

/** The height of a measurement [m], and where that was learnt. */
export type Height = readonly [metres: number, origin: string];

export function heightOf(candidate: Candidate): Height | undefined {
  const { name, height } = candidate;
  if (height !== undefined) return [height, `the height given for ${name}`];
  const usual = CMIP_HEIGHTS.get(name.toLowerCase());
  return heightInWords(candidate) ?? (usual === undefined ? undefined : [usual, `CMIP's usual height for ${name}`]);
}

/** The height that a variable's description or name spells out. */
export function heightInWords({ name, label, longName }: Candidate): Height | undefined {
  const described = HEIGHT_IN_WORDS.exec(longName ?? "");
  if (described) return [Number(described[1]), `the description of ${name}`];
  const named = HEIGHT_IN_WORDS.exec(label ?? name) ?? HEIGHT_IN_CODE.exec(name);
  return named ? [Number(named[1] ?? named[2]), `the name ${name}`] : undefined;
}
