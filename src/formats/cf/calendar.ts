// The calendars of the CF conventions (section 4.4). Years are counted as astronomers do, with a year 0.

export type Calendar = "standard" | "proleptic_gregorian" | "julian" | "noleap" | "all_leap" | "360_day";

/** A date and time in UTC. Month and day count from 1. */
export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

const DAY_SECONDS = 86400;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

const NAMES: Readonly<Record<Calendar, RegExp>> = {
  standard: /^(standard|gregorian|)$/,
  proleptic_gregorian: /^prolepticgregorian$/,
  julian: /^julian$/,
  noleap: /^(noleap|365(days?)?)$/,
  all_leap: /^(allleap|366(days?)?)$/,
  "360_day": /^(360(days?)?|thirtydaymonths)$/,
};

/** The calendar that an attribute names, in CF's spelling or that of GFDL's models. */
export function calendarNamed(name = ""): Calendar | undefined {
  const plain = name.toLowerCase().replace(/[\s_-]/g, "");
  return (Object.keys(NAMES) as Calendar[]).find((calendar) => NAMES[calendar].test(plain));
}

/** Days from 1 January of year 0. The three real calendars give one day the same number. */
function dayNumber(calendar: Calendar, year: number, month: number, day: number): number {
  if (calendar === "360_day") return 360 * year + 30 * (month - 1) + day - 1;
  const common = 365 * year + DAYS_BEFORE_MONTH[month - 1] + day - 1;
  if (calendar === "noleap") return common;
  const lastFebruary = month > 2 ? year : year - 1;
  const yearsDivisibleBy = (n: number): number => Math.floor(lastFebruary / n) + 1;
  if (calendar === "all_leap") return common + yearsDivisibleBy(1);
  const isJulian = calendar === "julian" || (calendar === "standard" && year * 1e4 + month * 100 + day < 1582_10_15);
  return common + yearsDivisibleBy(4) + (isJulian ? -2 : yearsDivisibleBy(400) - yearsDivisibleBy(100));
}

function dateOfDay(calendar: Calendar, days: number): [year: number, month: number, day: number] {
  const firstOf = (year: number, month: number): number => dayNumber(calendar, year, month, 1);
  const meanYear = (firstOf(days > 0 ? 4000 : -4000, 1) - firstOf(0, 1)) / (days > 0 ? 4000 : -4000);
  let year = Math.floor(days / meanYear);
  while (firstOf(year, 1) > days) year--;
  while (firstOf(year + 1, 1) <= days) year++;
  let month = 12;
  while (firstOf(year, month) > days) month--;
  const day = days - firstOf(year, month) + 1;
  // In 1582, 15 October came straight after 4 October.
  return [year, month, calendar === "standard" && year === 1582 && month === 10 && day > 4 ? day + 10 : day];
}

/** Whether the calendar has this day. */
export function hasDate(calendar: Calendar, { year, month, day }: CalendarDate): boolean {
  if (month < 1 || month > 12) return false;
  return `${dateOfDay(calendar, dayNumber(calendar, year, month, day))}` === `${[year, month, day]}`;
}

function secondOfDay({ hour, minute, second }: CalendarDate): number {
  return 3600 * hour + 60 * minute + second;
}

/** From `start` to `end` [s]. */
export function secondsBetween(start: CalendarDate, end: CalendarDate, calendar: Calendar): number {
  const days =
    dayNumber(calendar, end.year, end.month, end.day) - dayNumber(calendar, start.year, start.month, start.day);
  return days * DAY_SECONDS + secondOfDay(end) - secondOfDay(start);
}

/** The date some seconds later, to the nearest millisecond. */
export function addSeconds(date: CalendarDate, seconds: number, calendar: Calendar): CalendarDate {
  const milliseconds = Math.round((secondOfDay(date) + seconds) * 1000);
  const days = Math.floor(milliseconds / (DAY_SECONDS * 1000));
  const rest = milliseconds - days * DAY_SECONDS * 1000;
  const [year, month, day] = dateOfDay(calendar, dayNumber(calendar, date.year, date.month, date.day) + days);
  return {
    year,
    month,
    day,
    hour: Math.floor(rest / 3.6e6),
    minute: Math.floor(rest / 6e4) % 60,
    second: (rest % 6e4) / 1000,
  };
}

/** ISO 8601, such as 2001-01-15T06:00:00Z. */
export function formatDate({ year, month, day, hour, minute, second }: CalendarDate): string {
  const two = (value: number): string => (value < 10 ? `0${value}` : `${value}`);
  const years = `${year < 0 ? "-" : ""}${String(Math.abs(year)).padStart(4, "0")}`;
  return `${years}-${two(month)}-${two(day)}T${two(hour)}:${two(minute)}:${two(second)}Z`;
}
