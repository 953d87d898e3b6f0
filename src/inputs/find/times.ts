import { InputError } from "../../errors.js";
import { type Calendar, type CalendarDate, formatDate, secondsBetween } from "../../formats/cf/calendar.js";
import { readStrings, readValues } from "../../formats/cf/decode.js";
import { readDates, timeAxisOf } from "../../formats/cf/time.js";
import type { Variable } from "../../formats/dataset/types.js";

export const EPOCH: CalendarDate = { year: 1970, month: 1, day: 1, hour: 0, minute: 0, second: 0 };

/** The calendar that a time is counted in. */
export function calendarOf(time: Variable): Calendar {
  const calendar = timeAxisOf(time)?.calendar ?? "standard";
  // They differ only before 1582, and products switch between the two names.
  return calendar === "standard" ? "proleptic_gregorian" : calendar;
}

/** Empty if its unit or calendar gives no dates, as in some climatologies. */
export function datesOf(time: Variable): Promise<(CalendarDate | undefined)[]> {
  return readDates(time).catch((problem: unknown) => {
    if (problem instanceof InputError) return [];
    throw problem;
  });
}

/** Each time in ISO 8601. One that is no date is given as it is stored. */
export async function timeLabels(time: Variable): Promise<string[]> {
  const dates = await datesOf(time);
  return (await readStrings(time)).map((stored, i) => {
    const date = dates[i];
    return date ? formatDate(date) : stored;
  });
}

/** The times of a coordinate as numbers. */
export interface Instants {
  /** With a calendar, seconds since 1970, and NaN where there is no date. Without one, the file's own numbers. */
  readonly values: Float64Array;
  readonly calendar?: Calendar;
}

/** @param wanted The calendar to count the dates in, if not their own */
export async function instantsOf(time: Variable, wanted?: Calendar): Promise<Instants> {
  const dates = await datesOf(time);
  if (dates.some(Boolean)) {
    const calendar = wanted ?? calendarOf(time);
    return { values: Float64Array.from(dates, (it) => (it ? secondsBetween(EPOCH, it, calendar) : NaN)), calendar };
  }
  const isText = time.type === "char" || time.type === "string";
  return { values: Float64Array.from(isText ? (await readStrings(time)).map(Number) : await readValues(time)) };
}
