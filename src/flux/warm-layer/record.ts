// What the times of a record mean for the warm layer.
import { DAY } from "../coare/sun.js";
import { DAWN } from "./constants.js";

const HOUR = 3600;
/** Longer steps cannot follow a day's sunlight [s]. */
const LONGEST_STEP = 3 * HOUR;

/**
 * A layer forgets all at the start of its day, but for whether the record has had a step before dawn. A whole day of
 * steps that are no further apart than midnight and dawn settles both, at every longitude.
 */
export function firstStep(times: ArrayLike<number>, start: number): number {
  let end = start;
  for (let step = start - 1; step > 0; step--) {
    const interval = times[step + 1] - times[step];
    if (!(interval > 0 && interval <= DAWN)) end = step;
    else if (times[end] - times[step] > DAY) return step;
  }
  return 0;
}

export function recordWarnings(times: ArrayLike<number>): string[] {
  const known = Array.from(times).filter(Number.isFinite);
  const intervals = known.slice(1).map((time, step) => time - known[step]);
  const count = (test: (interval: number) => boolean): number => intervals.filter(test).length;
  const [backward, long, days] = [count((it) => it < 0), count((it) => it > LONGEST_STEP), count((it) => it >= DAY)];
  const span = intervals.reduce((sum, interval) => sum + Math.abs(interval), 0);
  return [
    backward > 0 &&
      `Time runs backward at ${backward} of the steps. The warm layer needs one place's record, in order.`,
    long > 0 &&
      `${long} of the ${intervals.length} intervals between steps are longer than ${LONGEST_STEP / HOUR} hours` +
        `${days > 0 ? `, ${days} of them a day or more` : ""}. The warm layer is unreliable for the rest of such a day.`,
    span < DAY &&
      "The record is shorter than a day. No warm layer forms until it has had a step before 06:00 local time.",
  ].filter((warning) => warning !== false);
}
