// The time of each row of a table, and the day and hour of each step.
import { addSeconds, type CalendarDate, hasDate, secondsBetween } from "../../formats/cf/calendar.js";
import { isTimeUnit, parseDate } from "../../formats/cf/time.js";
import { textAttribute } from "../../formats/dataset/attributes.js";
import type { Slab, Variable } from "../../formats/dataset/types.js";
import { type Column, ROW_DIMENSION, type TableDataset } from "../../formats/table/types.js";
import { keyOf } from "../find/candidate.js";
import { calendarOf, datesOf, EPOCH } from "../find/times.js";
import { between, computed } from "../find/views.js";

/** Names as `keyOf` gives them, in English, German, French and Spanish. */
const DATE_OR_TIME =
  /^(valid|obs|utc|iso)?(date|times?|datetime|timestamp|datum|(uhr)?zeit|datumzeit|heure|fecha|hora|utc)(utc|gmt)?$/;
const PARTS = [
  /^(year|yr|yy|yyyy)$/,
  /^(month|mon?|mm)$/,
  /^(day|dd)$/,
  /^(hour|hr|hh)$/,
  /^(minute|min|mn|mm2?)$/,
  /^(second|sec)$/,
];
const DAY_OF_YEAR = /^(jd|yday|doy|yearday|dayofyear)$/;
/** For a table that counts the days of a year that it does not name. */
const SOME_YEAR = 2001;
const CALENDAR = "proleptic_gregorian";

/** From a column of CF times, of dates as text with or without one of hours, or from columns of year, month and so on. */
export function tableTime({ columns, rows, name: file }: TableDataset): Variable | undefined {
  const counted = columns.find((it) => it.type !== "string" && isTimeUnit(textAttribute(it, "units")));
  if (counted) return counted;
  const free = [...columns];
  const take = (names: RegExp): Column | undefined => {
    const at = free.findIndex(({ name }) => names.test(keyOf(name)));
    return at < 0 ? undefined : free.splice(at, 1)[0];
  };
  const texts = columns.filter((it) => DATE_OR_TIME.test(keyOf(it.name))).slice(0, 2);
  const parts = PARTS.map(take);
  const dayOfYear = take(DAY_OF_YEAR);

  const fromTexts = async (slab: Slab): Promise<(CalendarDate | undefined)[]> => {
    const [first, second] = await Promise.all(texts.map((it) => it.readText(slab)));
    return first.map(
      (text, i) => (second && (dateIn(`${text} ${second[i]}`) ?? dateIn(`${second[i]} ${text}`))) ?? dateIn(text),
    );
  };
  const fromParts = async (slab: Slab): Promise<(CalendarDate | undefined)[]> => {
    const hasMonth = parts[1] && parts[2];
    const numbers = await Promise.all([...parts, hasMonth ? undefined : dayOfYear].map((it) => it?.readNumbers(slab)));
    return Array.from({ length: slab.count[0] }, (_, i) => {
      const [given = SOME_YEAR, month = 1, day = 1, hour = 0, minute = 0, second = 0, days = 1] = numbers.map(
        (it) => it?.[i],
      );
      // NDBC's two-digit years ended with 1998.
      const date = { ...EPOCH, year: given < 100 ? given + (given < 70 ? 2000 : 1900) : given, month, day };
      const seconds = 86400 * ((parts[3] ? Math.floor(days) : days) - 1) + 3600 * hour + 60 * minute + second;
      const isDate = Number.isInteger(given + month + day) && Math.abs(given) < 1e5 && Math.abs(seconds) < 1e9;
      return isDate && hasDate(CALENDAR, date) ? addSeconds(date, seconds, CALENDAR) : undefined;
    });
  };
  const hasParts = parts.slice(0, 3).every(Boolean);
  const isText = texts.some(({ type }) => type === "string");
  const read = hasParts || (dayOfYear && !isText) ? fromParts : texts.length > 0 ? fromTexts : undefined;
  const attributes = { units: "seconds since 1970-01-01", calendar: CALENDAR };
  const like = { name: "time", file, type: "float64", dimensions: [ROW_DIMENSION], shape: [rows], attributes } as const;
  const seconds = (date?: CalendarDate): number => (date ? secondsBetween(EPOCH, date, CALENDAR) : NaN);
  return read && computed(like, async (slab) => Float64Array.from(await read(slab), seconds));
}

/** With the year first, or as 15.01.2001. Other orders cannot be told apart. */
function dateIn(text: string): CalendarDate | undefined {
  const ordered = text.trim().replace(/^(\d\d?)\.(\d\d?)\.(\d{4})/, "$3-$2-$1");
  return /^\d{4}[-/]\d|^\d{8}(?!\d)/.test(ordered) ? parseDate(ordered, CALENDAR) : undefined;
}

/** The day of the year, from 1, or the time of day [s], in UTC, at each of some times. */
export function clockVariable(
  time: Variable,
  name: "day_of_year" | "time_of_day",
  origin: Variable["attributes"],
): Variable {
  const rank = time.shape.length - (time.type === "char" ? 1 : 0);
  const [dimensions, shape] = [time.dimensions.slice(0, rank), time.shape.slice(0, rank)];
  const like = { name, file: time.file, type: "float64", dimensions, shape, attributes: origin } as const;
  return computed(like, async ({ start, count }) => {
    const part = dimensions.reduce((cut, it, axis) => between(cut, it, start[axis], start[axis] + count[axis]), time);
    const dates = await datesOf(part);
    const calendar = dates.length > 0 ? calendarOf(time) : CALENDAR;
    return Float64Array.from({ length: count.reduce((a, b) => a * b, 1) }, (_, i) => {
      const date = dates[i];
      const seconds = date ? secondsBetween({ ...EPOCH, year: date.year }, date, calendar) : NaN;
      return name === "day_of_year" ? Math.floor(seconds / 86400) + 1 : seconds % 86400;
    });
  });
}
