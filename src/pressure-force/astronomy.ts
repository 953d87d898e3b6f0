// Where the moon and the sun stand on a date, by MOM6's fits, which it credits to Kowalik and Luick (2019).

/** The calendars of MOM6's time manager, and CF's all_leap. Its Gregorian calendar has no switch in 1582. */
export const CALENDARS = ["GREGORIAN", "JULIAN", "NOLEAP", "ALL_LEAP", "THIRTY_DAY_MONTHS"] as const;
export type ModelCalendar = (typeof CALENDARS)[number];

/** Year, month and day. */
export type ModelDate = readonly number[];

const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The leap days in the years from 1 to `year`. */
function leapDays(calendar: ModelCalendar, year: number): number {
  const every = (n: number): number => Math.floor(year / n);
  if (calendar === "GREGORIAN") return every(4) - every(100) + every(400);
  return calendar === "JULIAN" ? every(4) : calendar === "ALL_LEAP" ? year : 0;
}

function daysInMonth(calendar: ModelCalendar, year: number, month: number): number {
  if (calendar === "THIRTY_DAY_MONTHS") return 30;
  return MONTH_DAYS[month - 1] + (month === 2 ? leapDays(calendar, year) - leapDays(calendar, year - 1) : 0);
}

export function isDate(calendar: ModelCalendar, [year, month, day]: ModelDate): boolean {
  return year >= 1 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(calendar, year, month);
}

function daysSinceYearOne(calendar: ModelCalendar, [year, month, day]: ModelDate): number {
  let days = (calendar === "THIRTY_DAY_MONTHS" ? 360 : 365) * (year - 1) + leapDays(calendar, year - 1) + day - 1;
  for (let earlier = 1; earlier < month; earlier++) days += daysInMonth(calendar, year, earlier);
  return days;
}

/** Mean longitudes [rad]. */
export interface Longitudes {
  readonly moon: number;
  readonly sun: number;
  /** Of the moon's perigee. */
  readonly perigee: number;
  /** Of the moon's ascending node, which goes round in 18.6 years. */
  readonly node: number;
}

/** At the start of a day. */
export function longitudesOn(calendar: ModelCalendar, date: ModelDate): Longitudes {
  // MOM6's differences of times have no sign, so a date before 1900 counts as one as long after it.
  const centuries = Math.abs(daysSinceYearOne(calendar, date) - daysSinceYearOne(calendar, [1900, 1, 1])) / 36525;
  const angle = (start: number, rate: number, drift: number): number =>
    (((start + rate * centuries + drift * centuries ** 2) % 360) * Math.PI) / 180;
  return {
    moon: angle(277.0248, 481267.8906, 0.0011),
    sun: angle(280.1895, 36000.7689, 3.031e-4),
    perigee: angle(334.3853, 4069.034, -0.0103),
    node: angle(259.1568, -1934.142, 0.0021),
  };
}
