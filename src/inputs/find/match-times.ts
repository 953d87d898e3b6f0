// Where one record's times lie among another's, and reading it at those times.
import { textAttribute } from "../../formats/dataset/attributes.js";
import { sizeOf } from "../../formats/dataset/slab.js";
import type { Slab } from "../../formats/dataset/types.js";
import type { FloatArray } from "../../grid/grid.js";
import { type AlignedReader, inHalves, type Located, lengthOf } from "./align.js";
import { instantsOf, timeLabels } from "./times.js";

/** For each of the leader's steps: a field's steps before and after it (-1 if it has none), and the weight of the second. */
export interface StepMap {
  readonly before: Int32Array;
  readonly after: Int32Array;
  readonly weight: Float64Array;
  /** The leader's steps from the field's first time to its last. */
  readonly span: readonly [first: number, end: number];
  /** Whether any step lies between two. */
  readonly isBetween: boolean;
}

export interface TimeDifference {
  readonly difference: string;
  /** Whether interpolation would mend it. */
  readonly overlaps: boolean;
}

/** Days in float32, or printed to a few places, miss the second [s]. */
const SAME_TIME = 1;
/** A gap of more than this many usual steps is a hole in the record, and is not bridged. */
const LONGEST_GAP = 3.5;
/** The most values that are read at once. */
const MOST_VALUES = 2 ** 20;
const KEPT_STEPS = 3;

/** Undefined if the field's steps are the leader's, or if it has no time. */
export async function matchTimes(
  lead: Located,
  field: Located,
  interpolates: boolean,
): Promise<StepMap | TimeDifference | undefined> {
  const [{ time, timeDimension }, leads] = [field.axes, lead.axes.time];
  const isMoment = time?.shape.length === 0 && leads?.shape.length === 0;
  if (!isMoment && (timeDimension === undefined || lead.axes.timeDimension === undefined)) return undefined;
  const [length, steps] = [lengthOf(field.variable, timeDimension), lengthOf(lead.variable, lead.axes.timeDimension)];
  const counts = { difference: `it has ${length} time steps, against ${steps}`, overlaps: false };
  if (!time || !leads || time === leads) return length === steps ? undefined : counts;

  const wanted = await instantsOf(leads);
  const own = await instantsOf(time, wanted.calendar);
  const tolerance = wanted.calendar ? SAME_TIME : 1e-6;
  const isSame = (at: number, i: number): boolean =>
    Math.abs(own.values[i] - at) <= tolerance || Object.is(at, own.values[i]);
  if (length === steps && wanted.values.every(isSame)) return undefined;
  const isDated = wanted.calendar !== undefined && own.calendar !== undefined;
  const isComparable =
    isDated || (wanted.calendar === own.calendar && textAttribute(time, "units") === textAttribute(leads, "units"));
  const map = stepMap(wanted.values, own.values, tolerance, interpolates);
  const overlaps = isComparable && !isMoment && map.span[1] > map.span[0];
  if (overlaps && map.stray < 0) return map;

  const [a, b] = await Promise.all([timeLabels(time), timeLabels(leads)]);
  const describe = (labels: string[]): string =>
    labels.length > 1 ? `${labels.length} steps from ${labels[0]} to ${labels.at(-1)}` : labels[0];
  const stray = overlaps ? `, and nothing at ${b[map.stray]}` : "";
  return { difference: `the times differ, as it has ${describe(a)}${stray}, against ${describe(b)}`, overlaps };
}

/** `stray` is the first step that would need interpolation where none is allowed, or -1. */
function stepMap(
  wanted: Float64Array,
  own: Float64Array,
  tolerance: number,
  interpolates: boolean,
): StepMap & { stray: number } {
  const order = Int32Array.from(own.keys())
    .filter((i) => !Number.isNaN(own[i]))
    .sort((a, b) => own[a] - own[b]);
  const sorted = Float64Array.from(order, (i) => own[i]);
  const [ownStep, leadStep] = [sorted, wanted].map(usualStep);
  const [before, after] = [0, 1].map(() => new Int32Array(wanted.length).fill(-1));
  const weight = new Float64Array(wanted.length);
  let [first, end, stray, isBetween] = [-1, 0, -1, false];
  for (const [step, at] of wanted.entries()) {
    const next = firstNotBelow(sorted, at - tolerance);
    const isHit = sorted[next] <= at + tolerance;
    if (!isHit && !(next > 0 && next < sorted.length)) continue;
    if (first < 0) first = step;
    end = step + 1;
    const [since, until] = [at - sorted[next - 1], sorted[next] - at];
    if (isHit) before[step] = after[step] = order[next];
    else if (!interpolates) {
      // A record that only lacks some of the same steps has gaps, and needs no interpolation.
      const isGap = ownStep < 1.2 * leadStep && Math.min(since, until) > 0.75 * ownStep;
      if (!isGap && stray < 0) stray = step;
    } else if (since + until <= LONGEST_GAP * ownStep) {
      [before[step], after[step], weight[step], isBetween] = [
        order[next - 1],
        order[next],
        since / (since + until),
        true,
      ];
    }
  }
  return { before, after, weight, span: [Math.max(first, 0), end], isBetween, stray };
}

/** The median. NaN for a single time. */
function usualStep(times: Float64Array): number {
  const gaps = times.map((at, i) => Math.abs(at - times[i - 1])).filter((gap) => gap > 0);
  return gaps.sort()[(gaps.length - 1) >> 1] ?? NaN;
}

/** The index of the first of some rising values that is at least `value`, or their number. */
export function firstNotBelow(sorted: ArrayLike<number>, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Turns a reader of a field's own steps into one of the leader's. It keeps no more than three of the field's steps. */
export function atSteps(
  read: AlignedReader,
  axis: number,
  { before, after, weight, isBetween }: StepMap,
): AlignedReader {
  const kept = new Map<number, Map<string, Promise<FloatArray>>>();
  const box = ({ start, count }: Slab, first: number, length: number): Slab => ({
    start: start.with(axis, first),
    count: count.with(axis, length),
  });
  const readKept = (slab: Slab, step: number): Promise<FloatArray> => {
    const own = box(slab, step, 1);
    const boxes = kept.get(step) ?? new Map<string, Promise<FloatArray>>();
    const key = `${own.start} ${own.count}`;
    const values = boxes.get(key) ?? read(own);
    kept.set(step, boxes.set(key, values));
    return values;
  };
  const reader: AlignedReader = async (slab) => {
    const [first, length] = [slab.start[axis], slab.count[axis]];
    let [least, greatest, isInOrder] = [Infinity, -1, true];
    for (let step = first; step < first + length; step++) {
      isInOrder &&= before[step] >= 0 && after[step] === before[step] && before[step] - before[first] === step - first;
      if (before[step] < 0) continue;
      least = Math.min(least, before[step], after[step]);
      greatest = Math.max(greatest, before[step], after[step]);
    }
    const size = sizeOf(slab.count);
    if (greatest < 0) return new Float64Array(size).fill(NaN);
    const held = greatest - least + 1;
    // A few steps that many lie between are kept from one box to the next.
    const isKept = isBetween && (length === 1 || held <= KEPT_STEPS);
    if (isInOrder && !isKept) return read(box(slab, least, length));
    if (!isKept && (held * size) / length > MOST_VALUES && length > 1) return inHalves(reader, slab, axis);
    const needed = isKept
      ? new Set([before, after].flatMap((it) => [...it.subarray(first, first + length)]))
      : new Set<number>();
    needed.delete(-1);
    for (const step of kept.keys()) if (!needed.has(step)) kept.delete(step);
    const planes = new Map(
      await Promise.all([...needed].map(async (step) => [step, await readKept(slab, step)] as const)),
    );
    const all = isKept ? undefined : await read(box(slab, least, held));
    const values = new Float64Array(size).fill(NaN);
    const inner = sizeOf(slab.count.slice(axis + 1));
    for (let to = 0, row = 0; to < size; to += inner, row++) {
      const step = first + (row % length);
      if (before[step] < 0) continue;
      const outer = Math.floor(row / length);
      const early = all ?? (planes.get(before[step]) as FloatArray);
      const late = all ?? (planes.get(after[step]) as FloatArray);
      const a = (all ? outer * held + before[step] - least : outer) * inner;
      const b = (all ? outer * held + after[step] - least : outer) * inner;
      const share = weight[step];
      for (let i = 0; i < inner; i++) values[to + i] = early[a + i] + share * (late[b + i] - early[a + i]);
    }
    return values;
  };
  return reader;
}
