import { InputError } from "../../errors.js";
import { setting } from "../../mention.js";
import { textAttribute } from "../dataset/attributes.js";
import { sizeOf } from "../dataset/slab.js";
import type { Slab, Variable } from "../dataset/types.js";
import { addSeconds, type Calendar, type CalendarDate, calendarNamed, hasDate, secondsBetween } from "./calendar.js";
import { readStrings, readValues } from "./decode.js";
import { tryUnitConversion } from "./units.js";

/** What the numbers of a time coordinate mean. */
export interface TimeAxis {
  readonly calendar: Calendar;
  /** Undefined for a missing value, or one more than ten million years away. */
  toDate(value: number): CalendarDate | undefined;
  toValue(date: CalendarDate): number;
}

const MAX_SECONDS = 1e7 * 366 * 86400;
/** Each takes about a hundred bytes of the heap. */
const MAX_DATES = 2 ** 23;
const MAX_DATE_LENGTH = 256;
const SINCE = /^(\S+) +(?:since|after|from|ref) +(\S.*)$/i;
const DATE = /^([-+]?\d{1,7})(?:[-/](\d\d?)(?:[-/](\d\d?))?)?/;
const CLOCK = /^(?:[ _t] *(\d\d?)(?:[:_](\d\d?)(?:[:_](\d\d?(?:\.\d*)?))?)?)?/i;
/** 0630, 630 or 063000 after a date. */
const COMPACT_CLOCK = /^([-+]?\d+[-/]\d+[-/]\d+)[ _t] *(\d\d|\d(?=\d\d(?!\d)))(\d\d)(\d\d)?(?![\d:])/i;
/** An offset with no sign must stand apart, or it would take the last digits of a malformed date or time. */
const ZONE = /^(?: *(?:z|utc|gmt))?(?:(?: *([-+])| +)(\d\d?)(?::?(\d\d))?)?$/i;

/** Whether a unit has the form "hours since ...". */
export function isTimeUnit(units = ""): boolean {
  return SINCE.test(units.trim());
}

/** Reads "2001-01-15T06:00:00Z", "1-1-1 0:0:0.0", "20010115T0630", WRF's "2001-01-15_06:00:00" and the like, into UTC. */
export function parseDate(text: string, calendar: Calendar = "standard"): CalendarDate | undefined {
  if (text.length > MAX_DATE_LENGTH) return undefined;
  const spaced = text
    .trim()
    .replace(/^(\d{8})(?=(\d\d){1,3}(?!\d))/, "$1T")
    .replace(/^(\d{4})(\d\d)(\d\d)(?!\d)/, "$1-$2-$3")
    .replace(COMPACT_CLOCK, (_, day, hour, minute, second = "00") => `${day}T${hour}:${minute}:${second}`);
  const date = DATE.exec(spaced);
  const clock = date && CLOCK.exec(spaced.slice(date[0].length));
  const zone = date && clock && ZONE.exec(spaced.slice(date[0].length + clock[0].length));
  if (!date || !clock || !zone) return undefined;
  const [year, month, day] = date.slice(1).map((part) => Number(part ?? 1));
  const [hour, minute, second] = clock.slice(1).map((part) => Number(part ?? 0));
  const local = { year, month, day, hour, minute, second };
  if (!hasDate(calendar, local) || hour > 24 || minute > 59 || second > 60) return undefined;
  const ahead = (zone[1] === "-" ? -60 : 60) * (60 * Number(zone[2] ?? 0) + Number(zone[3] ?? 0));
  return addSeconds(local, -ahead, calendar);
}

/**
 * Reads a time unit and a calendar attribute, or throws an InputError.
 * @param subject What has them, for the message: "era5.nc: time"
 */
export function parseTimeAxis(units: string, calendarName: string | undefined, subject: string): TimeAxis {
  const calendar = calendarNamed(calendarName);
  if (!calendar) {
    throw new InputError(
      `${subject} has the unknown calendar "${calendarName}". ` +
        "The known ones are standard, proleptic_gregorian, julian, noleap, all_leap and 360_day.",
    );
  }
  const [, step = "", start = ""] = SINCE.exec(units.trim()) ?? [];
  const epoch = parseDate(start, calendar);
  const months = /^months?$/i.test(step) ? 1 : /^(years?|yrs?)$/i.test(step) ? 12 : 0;
  if (epoch && months > 0) return axisInMonths(epoch, months, calendar);
  const seconds = tryUnitConversion(step, "s")?.scale;
  if (!epoch || seconds === undefined) {
    throw new InputError(
      `${subject} has the time unit "${units}", which gives no date in the ${calendar} calendar. ` +
        'Write it like "hours since 2001-01-15 00:00:00".',
    );
  }
  return {
    calendar,
    toDate: (value) =>
      Math.abs(value * seconds) < MAX_SECONDS ? addSeconds(epoch, value * seconds, calendar) : undefined,
    toValue: (date) => secondsBetween(epoch, date, calendar) / seconds,
  };
}

/** Files that count months or years mean those of the calendar, not the fixed lengths that UDUNITS gives them. */
function axisInMonths(epoch: CalendarDate, monthsPerUnit: number, calendar: Calendar): TimeAxis {
  const after = (months: number): CalendarDate => {
    const count = 12 * epoch.year + epoch.month - 1 + months;
    const year = Math.floor(count / 12);
    return { ...epoch, year, month: count - 12 * year + 1 };
  };
  const lengthOf = (months: number): number => secondsBetween(after(months), after(months + 1), calendar);
  return {
    calendar,
    toDate(value) {
      const months = value * monthsPerUnit;
      const whole = Math.floor(months);
      return Math.abs(months) < 1.2e8
        ? addSeconds(after(whole), (months - whole) * lengthOf(whole), calendar)
        : undefined;
    },
    toValue(date) {
      let whole = 12 * (date.year - epoch.year) + date.month - epoch.month;
      if (secondsBetween(after(whole), date, calendar) < 0) whole--;
      return (whole + secondsBetween(after(whole), date, calendar) / lengthOf(whole)) / monthsPerUnit;
    },
  };
}

function calendarAttribute(variable: Variable): string | undefined {
  return textAttribute(variable, "calendar") ?? textAttribute(variable, "calendar_type");
}

/** Undefined if the variable's unit has no epoch, as with plain "days". */
export function timeAxisOf(variable: Variable): TimeAxis | undefined {
  const units = textAttribute(variable, "units") ?? "";
  if (!isTimeUnit(units)) return undefined;
  return parseTimeAxis(units, calendarAttribute(variable), `${variable.file}: ${variable.name}`);
}

/** The dates of a time variable, whether it holds numbers or text. Where there is no date, the entry is undefined. */
export async function readDates(variable: Variable, slab?: Slab): Promise<(CalendarDate | undefined)[]> {
  const count = sizeOf((slab?.count ?? variable.shape).slice(0, variable.type === "char" ? -1 : undefined));
  if (count > MAX_DATES) {
    throw new InputError(
      `${variable.file}: the ${count} dates of ${variable.name} are too many to hold at once. ` +
        `Take fewer steps with ${setting("time")}. If the file should not have that many, its header is corrupt.`,
    );
  }
  if (variable.type === "char" || variable.type === "string") {
    const calendar = calendarNamed(calendarAttribute(variable));
    return (await readStrings(variable, slab)).map((text) => parseDate(text, calendar));
  }
  const axis = timeAxisOf(variable);
  return Array.from(await readValues(variable, slab), (value) => axis?.toDate(value));
}
