import { Damage, Unsupported } from "./faults.js";

export const HOUR = 3600;
export const DAY = 24 * HOUR;

/** The units of time on which the editions agree [s]. */
const SECONDS: Readonly<Record<number, number>> = { 0: 60, 1: HOUR, 2: DAY, 10: 3 * HOUR, 11: 6 * HOUR, 12: 12 * HOUR };
const BY_EDITION: Readonly<Record<1 | 2, typeof SECONDS>> = { 1: { 13: 900, 14: 1800, 254: 1 }, 2: { 13: 1 } };
const MONTHS: Readonly<Record<number, number>> = { 3: 1, 4: 12 };

/** [s since 1970] */
export function timeOf([year, month, day, hour, minute, second = 0]: readonly number[]): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day || hour > 24 || minute > 59 || second > 60)
    throw new Damage("has a date that cannot be");
  return date.getTime() / 1000 + hour * HOUR + minute * 60 + second;
}

/** The time `count` units after another [s since 1970]. */
export function later(time: number, count: number, unit: number, edition: 1 | 2): number {
  if (count === 0) return time;
  const seconds = SECONDS[unit] ?? BY_EDITION[edition][unit];
  if (!seconds && !MONTHS[unit])
    throw new Unsupported(`steps in time unit ${unit}`, "Download it with steps in hours.");
  const date = new Date(1000 * (time + count * (seconds ?? 0)));
  const result = date.setUTCMonth(date.getUTCMonth() + count * (MONTHS[unit] ?? 0)) / 1000;
  if (Number.isNaN(result)) throw new Damage("has a step that cannot be");
  return result;
}

/** The start of the month that is nearest, for a time within some days of one [s since 1970]. */
export function nearestMonth(time: number): number {
  const date = new Date(1000 * (time + 10 * DAY));
  return timeOf([date.getUTCFullYear(), date.getUTCMonth() + 1, 1, 0, 0]);
}

export function isoTime(time: number): string {
  return new Date(1000 * time).toISOString().replace(".000", "");
}
