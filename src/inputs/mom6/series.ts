// One field from the same variable in several files.
import { InputError } from "../../errors.js";
import { mergeTimes } from "../find/join-times.js";
import { describeAxes, type Field, inUnit } from "./field.js";
import { recordAt } from "./source.js";
import { describeInstant, type Timeline } from "./timeline.js";

export function describeList(names: readonly string[]): string {
  return names.length > 4 ? `${names.slice(0, 3).join(", ")} and ${names.length - 3} more files` : names.join(", ");
}

/** The parts in order of time. Without times they repeat one another, as a grid's metrics do, and the first serves. */
export function seriesOf(parts: readonly Field[]): Field {
  const [first, second] = parts;
  if (!second) return first;
  if (parts.every(({ timeline }) => timeline?.attributes)) return joined(parts, first.timeline as Timeline);
  if (first.axes.length < 3) return first;
  throw new InputError(`There is both ${first.origin} and ${second.origin}, with no times to order them. Give one.`, {
    code: "ambiguous",
  });
}

function joined(given: readonly Field[], firstLine: Timeline): Field {
  const [first] = given;
  const odd = given.find(
    ({ axes, timeline }) =>
      describeAxes(axes) !== describeAxes(first.axes) || timeline?.calendar !== firstLine.calendar,
  );
  if (odd) {
    throw new InputError(
      `${odd.origin}, ${describeAxes(odd.axes)}, cannot follow ${first.origin}, ${describeAxes(first.axes)}: ` +
        "their dimensions or calendars differ.",
      { code: "mismatch", file: odd.file },
    );
  }
  const unit = given.find((part) => part.unit !== undefined)?.unit;
  const parts = given.map((part) => (unit === undefined ? part : inUnit(part, unit)));
  const records = mergeTimes(
    first.variable ?? "",
    parts.map((field) => ({ field, origin: field.file ?? "", instants: field.timeline?.instants ?? [] })),
    (instant) => describeInstant(firstLine, instant),
  );
  const origin = `${first.variable} in ${describeList(given.map(({ file = "" }) => file))}`;
  const timeline = { ...firstLine, instants: records.map(({ instant }) => instant) };
  return {
    ...first,
    origin,
    unit,
    timeline,
    async read(step, slab) {
      const { part, index, instant } = records[recordAt(origin, timeline, step)];
      return part.field.read({ index, instant }, slab);
    },
  };
}
