import { InputError } from "../../errors.js";
import { formatDate } from "../../formats/cf/calendar.js";
import { readStrings } from "../../formats/cf/decode.js";
import { readDates } from "../../formats/cf/time.js";
import type { Variable } from "../../formats/dataset/types.js";

/** Each time in ISO 8601. One that is no date, as in some climatologies, is given as it is stored. */
export async function timeLabels(time: Variable): Promise<string[]> {
  const dates = await readDates(time).catch((problem: unknown) => {
    if (problem instanceof InputError) return [];
    throw problem;
  });
  return (await readStrings(time)).map((stored, i) => {
    const date = dates[i];
    return date ? formatDate(date) : stored;
  });
}

/** What differs between two time axes, if anything does. Either may have a length but no coordinate. */
export async function compareTimes(
  own: Variable | undefined,
  length: number,
  other: Variable | undefined,
  otherLength: number,
): Promise<string | undefined> {
  if (own === other && length === otherLength) return undefined;
  const [a, b] = await Promise.all([own, other].map((time) => time && timeLabels(time)));
  if (length !== otherLength) {
    const span = (labels?: string[]): string => (labels?.length ? ` (${labels[0]} to ${labels.at(-1)})` : "");
    return `it has ${length} time steps${span(a)}, against ${otherLength}${span(b)}`;
  }
  if (!a || !b) return undefined;
  // Days in float32 or printed to a few places miss the second.
  const at = a.findIndex((label, i) => label !== b[i] && !(Math.abs(Date.parse(label) - Date.parse(b[i])) <= 1000));
  return at < 0 ? undefined : `the times differ, as step ${at} is ${a[at]}, against ${b[at]}`;
}
