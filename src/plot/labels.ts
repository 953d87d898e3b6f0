import { type CalendarDate, formatDate } from "../formats/cf/calendar.js";
import { readValues } from "../formats/cf/decode.js";
import { readDates } from "../formats/cf/time.js";
import { numberListAttribute, textAttribute } from "../formats/dataset/attributes.js";
import { slabOf } from "../formats/dataset/slab.js";
import type { Slab, Variable } from "../formats/dataset/types.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");

/** "W m-2", "W m**-2" and "W m^-2" become "W m⁻²". */
export function typesetUnit(unit: string): string {
  const raise = (letter: string): string => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(letter)];
  return unit
    .replace(/^deg(rees?)?[ _]?c(elsius)?$/i, "°C")
    .replace(/(?<=[a-df-z])(?:\*\*|\^)?(-?\d)(?!\w)/gi, (_, power: string) => [...power].map(raise).join(""));
}

/** The variable's long name, in sentence case, or else its name. */
export function titleOf(variable: Variable): string {
  const name = textAttribute(variable, "long_name") || textAttribute(variable, "description");
  if (!name) return variable.name;
  return name[0].toUpperCase() + (/[a-z]/.test(name) ? name : name.toLowerCase()).slice(1);
}

/** The values that a field of flags may hold. */
export function flagCodes(variable: Variable): number[] | undefined {
  const codes = numberListAttribute(variable, "flag_values");
  return codes.length > 0 ? codes : undefined;
}

/** The unit, and the sign convention or the meaning of each flag where the file gives them. */
export function legendOf(variable: Variable): string {
  const unit = textAttribute(variable, "units") ?? "";
  const meanings = textAttribute(variable, "flag_meanings")?.split(/\s+/);
  const codes = flagCodes(variable);
  if (meanings && codes) return meanings.map((meaning, n) => `${codes[n]}: ${meaning}`).join(",  ");
  const direction = textAttribute(variable, "positive");
  const sign = /positive [^.;]+/i.exec(textAttribute(variable, "comment") ?? "")?.[0].toLowerCase();
  const measure = unit === "" ? "no unit given" : unit === "1" ? "dimensionless" : typesetUnit(unit);
  return [measure, sign ?? (direction && `positive ${direction}`)].filter(Boolean).join(", ");
}

function entryOf(coordinate: Variable, index: number): Slab {
  const isScalar = coordinate.shape.length === (coordinate.type === "char" ? 1 : 0);
  return slabOf(coordinate, isScalar ? {} : { [coordinate.dimensions[0]]: index });
}

/** One step of a time coordinate, as a date if it is one. A climatology in year 0 or 1 shows its month. */
export async function timeLabel(coordinate: Variable, index: number): Promise<string> {
  const dateAt = async (at: number): Promise<CalendarDate | undefined> =>
    (await readDates(coordinate, entryOf(coordinate, at)).catch(() => []))[0];
  const date = await dateAt(index);
  if (!date) return coordinateLabel(coordinate, index);
  if (date.year <= 1 && coordinate.shape[0] === 12 && (await dateAt(11))?.month === 12) return MONTHS[date.month - 1];
  return formatDate(date).replace(/T(\d\d:\d\d).*/, (_, clock) => (clock === "00:00" ? "" : ` ${clock}`));
}

/** "depth 100 m" */
export async function coordinateLabel(coordinate: Variable, index: number): Promise<string> {
  if (["char", "string"].includes(coordinate.type)) return `${coordinate.name} ${index}`;
  const value = Number((await readValues(coordinate, entryOf(coordinate, index)))[0].toPrecision(6));
  const unit = (textAttribute(coordinate, "units") ?? "").replace(/^met(er|re)s?$/i, "m");
  const isDepth = unit === "m" && textAttribute(coordinate, "positive")?.toLowerCase() === "down";
  return `${isDepth ? "depth" : coordinate.name} ${value} ${unit === "1" ? "" : typesetUnit(unit)}`.trimEnd();
}
