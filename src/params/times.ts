import { InputError } from "../errors.js";
import { excerpt } from "./lines.js";
import { readFirst, readInteger, readList, readReal } from "./values.js";

/** A length of time, or the time since the start of year 1. */
export type Time = [days: number, seconds: number];
/** In the Julian calendar, which has a leap year every four. */
export type CalendarDate = [year: number, month: number, day: number, hour: number, minute: number, second: number];

const SECONDS_PER_DAY = 86_400;
const DAYS_IN_FOUR_YEARS = 1461;
const DATE_STAMP = /^(\d+)-(\d\d?)-(\d\d?)(?:[ T_]+(\d\d?)(?::(\d+)(?::(\d+(?:\.\d*)?))?)?)?$/;

/** Reads a number of days, a list `year, month, day[, hour, minute, second]`, or `year-month-day hour:minute:second`. */
export function readTime(text: string): Time | undefined {
  const seconds = readSeconds(text);
  return seconds === undefined ? undefined : [Math.floor(seconds / SECONDS_PER_DAY), seconds % SECONDS_PER_DAY];
}

/** Reads the same forms as `readTime`. */
export function readDate(text: string): CalendarDate | undefined {
  const time = readTime(text);
  if (time === undefined) return undefined;
  let [days, seconds] = time;
  let year = 1 + 4 * Math.floor(days / DAYS_IN_FOUR_YEARS);
  let month = 1;
  days %= DAYS_IN_FOUR_YEARS;
  while (days >= daysInMonth(year, month)) {
    days -= daysInMonth(year, month);
    [year, month] = month === 12 ? [year + 1, 1] : [year, month + 1];
  }
  return [year, month, days + 1, Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
}

function readSeconds(text: string): number | undefined {
  if (text.indexOf("-") < text.lastIndexOf("-")) return secondsAtStamp(text);
  if (text.includes(",")) {
    const [year, month, day, hour, minute, second, ticks] = readList(text, readInteger);
    if (ticks) throw new InputError(`${excerpt(text)} has a fraction of a second`);
    return secondsAt([year ?? NaN, month ?? NaN, day ?? NaN, hour ?? 0, minute ?? 0, second ?? 0], text);
  }
  const days = readFirst(text, readReal);
  if (days === undefined) return undefined;
  if (!(days >= 0 && days < 2 ** 31)) throw new InputError(`${excerpt(text)} is not a number of days from 0 up`);
  return Math.round(days * SECONDS_PER_DAY);
}

function secondsAtStamp(text: string): number {
  const match = DATE_STAMP.exec(text);
  if (!match) throw new InputError(`${excerpt(text)} is not a date like 1990-02-15 06:30:00, without quotes`);
  const [year, month, day, hour, minute, second] = match.slice(1).map((part) => Number(part ?? 0));
  // In this form alone, MOM6 takes year 0 for year 1.
  return secondsAt([Math.max(year, 1), month, day, hour, minute, Math.round(second)], text);
}

function secondsAt([year, month, day, hour, minute, second]: CalendarDate, text: string): number {
  const within = (value: number, first: number, last: number): boolean => value >= first && value <= last;
  const dateExists = year >= 1 && within(month, 1, 12) && within(day, 1, daysInMonth(year, month));
  if (!(dateExists && within(hour, 0, 23) && within(minute, 0, 59) && within(second, 0, 59))) {
    throw new InputError(`${excerpt(text)} is not a date that exists`);
  }
  let days = 365 * (year - 1) + Math.floor((year - 1) / 4) + day - 1;
  for (let earlier = 1; earlier < month; earlier++) days += daysInMonth(year, earlier);
  return days * SECONDS_PER_DAY + 3600 * hour + 60 * minute + second;
}

function daysInMonth(year: number, month: number): number {
  return [31, year % 4 === 0 ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1];
}
