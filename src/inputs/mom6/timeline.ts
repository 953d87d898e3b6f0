import { InputError } from "../../errors.js";
import {
  addSeconds,
  type Calendar,
  type CalendarDate,
  calendarNamed,
  formatDate,
  secondsBetween,
} from "../../formats/cf/calendar.js";
import { readValues } from "../../formats/cf/decode.js";
import { isTimeUnit, parseTimeAxis, type TimeAxis } from "../../formats/cf/time.js";
import { textAttribute } from "../../formats/dataset/attributes.js";
import type { NewAttributes, Variable } from "../../formats/dataset/types.js";

/** The times of a field. */
export interface Timeline {
  /** With a calendar, seconds from the start of year 1, which is MOM6's model time. Otherwise the file's numbers. */
  readonly instants: readonly number[];
  readonly calendar?: Calendar;
  /** Of a time coordinate in an output. Undefined if the input has none. */
  readonly attributes?: NewAttributes;
  /** The value of such a coordinate at an instant. */
  valueAt(instant: number): number;
}

export const MODEL_EPOCH: CalendarDate = { year: 1, month: 1, day: 1, hour: 0, minute: 0, second: 0 };
const MODEL_TIME_UNIT = "days since 0001-01-01 00:00:00";
/** Times that differ by less are one time [s]. MOM6 counts whole seconds. */
const SAME_TIME = 0.5;
/** Every time is held in memory. */
const MOST_STEPS = 2 ** 24;

/** MOM6's Gregorian calendar runs back to year 1 unchanged, whatever its files call it. */
export function modelCalendar(name: string | undefined): Calendar | undefined {
  const calendar = calendarNamed(name);
  return calendar === "standard" ? "proleptic_gregorian" : calendar;
}

export function checkStepCount(file: string, dimension: string, length: number): void {
  if (length <= MOST_STEPS) return;
  throw new InputError(
    `${file} has ${length} steps along ${dimension}, but this command takes ${MOST_STEPS} at most. Split the file.`,
    { file },
  );
}

/** Steps that are known only by their order. */
export function countedTimeline(length: number): Timeline {
  return { instants: Array.from({ length }, (_, index) => index), valueAt: (instant) => instant };
}

/** @param runCalendar For a restart file, whose time is in plain days and names no calendar. */
export async function readTimeline(variable: Variable, runCalendar: Calendar): Promise<Timeline> {
  const values = Array.from(await readValues(variable));
  const text = (name: string): string | undefined => textAttribute(variable, name);
  const isRestart = text("units") === "days" && (text("cartesian_axis") === "T" || variable.name === "Time");
  const units = isRestart ? MODEL_TIME_UNIT : text("units");
  const calendarName = text("calendar") ?? text("calendar_type") ?? (isRestart ? runCalendar : undefined);
  const attributes = { long_name: "Time", units, calendar: calendarName?.toLowerCase(), axis: "T" };
  const axis = datedAxis(units, calendarName);
  const instants = values.map((value) => {
    const date = axis?.toDate(value);
    return axis && date ? secondsBetween(MODEL_EPOCH, date, axis.calendar) : NaN;
  });
  if (!axis || instants.includes(NaN)) return { instants: values, attributes, valueAt: (instant) => instant };
  const { calendar } = axis;
  const timeline: Timeline = {
    instants,
    calendar,
    attributes,
    valueAt: (at) => values[indexOfInstant(timeline, at)] ?? axis.toValue(addSeconds(MODEL_EPOCH, at, calendar)),
  };
  return timeline;
}

/** Only tides need dates, so a time axis that gives none, as with MOM6's NO_CALENDAR, is no fault yet. */
function datedAxis(units: string | undefined, calendarName: string | undefined): TimeAxis | undefined {
  const calendar = modelCalendar(calendarName);
  if (units === undefined || !isTimeUnit(units) || calendar === undefined) return undefined;
  try {
    return parseTimeAxis(units, calendar, "time");
  } catch {
    return undefined;
  }
}

const INDICES = new WeakMap<readonly number[], Map<number, number>>();

/** Where a timeline has this instant, or -1. */
export function indexOfInstant({ instants, calendar }: Timeline, instant: number): number {
  const keyOf = (at: number): number => (calendar ? Math.round(at / SAME_TIME) : at);
  let indices = INDICES.get(instants);
  if (!indices) {
    indices = new Map();
    for (let index = instants.length - 1; index >= 0; index--) indices.set(keyOf(instants[index]), index);
    INDICES.set(instants, indices);
  }
  const key = keyOf(instant);
  const near = (calendar ? [key, key - 1, key + 1] : [key]).map((each) => indices.get(each) ?? -1);
  return near.find((index) => index >= 0 && Math.abs(instants[index] - instant) < SAME_TIME) ?? -1;
}

export function describeInstant({ calendar }: Timeline, instant: number): string {
  return calendar ? formatDate(addSeconds(MODEL_EPOCH, instant, calendar)) : `time ${instant}`;
}
