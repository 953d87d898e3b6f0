import { InputError } from "../../errors.js";
import { bytesPerValue } from "./data-types.js";
import type { Slab, StoredValues, Variable } from "./types.js";

/** The most that one read may return [bytes]. Larger variables are read in slabs. */
export const MAX_READ_BYTES = 2 ** 31 - 1;

/** The number of values in an array of this shape. */
export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((size, length) => size * length, 1);
}

export function wholeSlab(shape: readonly number[]): Slab {
  return { start: shape.map(() => 0), count: shape };
}

/** One index, or a range with its end left out, for each of some dimensions. */
export type Selection = Readonly<Record<string, number | readonly [first: number, end: number]>>;

/**
 * The slab that takes the selected part of the named dimensions, and all of the others.
 * Names that the variable lacks are ignored, so one selection serves fields with and without a time.
 */
export function slabOf(variable: Pick<Variable, "dimensions" | "shape">, selection: Selection): Slab {
  const ranges = variable.dimensions.map((name, axis) => {
    const chosen = Object.hasOwn(selection, name) ? selection[name] : [0, variable.shape[axis]];
    return typeof chosen === "number" ? [chosen, chosen + 1] : chosen;
  });
  return { start: ranges.map(([first]) => first), count: ranges.map(([first, end]) => end - first) };
}

export function checkSlab(name: string, shape: readonly number[], { start, count }: Slab): void {
  const isIndex = (value: number): boolean => Number.isInteger(value) && value >= 0;
  const fits = shape.every((length, i) => isIndex(start[i]) && isIndex(count[i]) && start[i] + count[i] <= length);
  if (!fits || start.length !== shape.length || count.length !== shape.length) {
    throw new RangeError(`Start [${start}] and count [${count}] do not fit ${name}, whose shape is [${shape}].`);
  }
}

/** The slab that a call to `read` means, once it is known to be inside the variable and to fit in memory. */
export function slabToRead(variable: Omit<Variable, "read">, slab = wholeSlab(variable.shape)): Slab {
  checkSlab(variable.name, variable.shape, slab);
  const bytes = sizeOf(slab.count) * (variable.type === "string" ? 64 : bytesPerValue(variable.type));
  if (bytes > MAX_READ_BYTES) {
    throw new InputError(
      `${variable.file}: ${slab.count.join(" x ")} values of ${variable.name} are too many to read at once ` +
        "(the limit is 2 GB). If the file should not be that large, its header is corrupt.",
    );
  }
  return slab;
}

/** The distance between neighbours along each axis, last axis fastest, in units of `size`. */
export function stridesOf(shape: readonly number[], size = 1): number[] {
  return shape.map((_, axis) => size * sizeOf(shape.slice(axis + 1)));
}

/** Every index of an array of this shape, in storage order. */
export function* indicesOf(shape: readonly number[]): Generator<number[]> {
  const index = shape.map(() => 0);
  for (let left = sizeOf(shape); left > 0; left--) {
    yield [...index];
    for (let axis = shape.length - 1; axis >= 0 && ++index[axis] === shape[axis]; axis--) index[axis] = 0;
  }
}

/** The largest block of at most `limit` values that is contiguous in an array of this shape. */
export function blockShape(shape: readonly number[], limit: number): number[] {
  return stridesOf(shape).map((stride, axis) => Math.max(1, Math.min(shape[axis], Math.floor(limit / stride) || 1)));
}

/** A block of as many whole chunks as fit in `limit` values, and of one at least. */
export function wholeChunks(shape: readonly number[], chunks: readonly number[], limit: number): number[] {
  const grid = shape.map((length, axis) => Math.ceil(length / chunks[axis]));
  return blockShape(grid, limit / sizeOf(chunks)).map((count, axis) => count * chunks[axis]);
}

/** The blocks of a regular grid that a slab touches, each cut off at the edge of the array. */
export function* blocksTouching(slab: Slab, block: readonly number[], shape: readonly number[]): Generator<Slab> {
  if (sizeOf(slab.count) === 0) return;
  const first = slab.start.map((start, i) => Math.floor(start / block[i]));
  const counts = first.map((index, i) => Math.ceil((slab.start[i] + slab.count[i]) / block[i]) - index);
  for (const index of indicesOf(counts)) {
    const start = index.map((offset, i) => (first[i] + offset) * block[i]);
    yield { start, count: start.map((at, i) => Math.min(block[i], shape[i] - at)) };
  }
}

export function overlapOf(a: Slab, b: Slab): Slab {
  const start = a.start.map((at, i) => Math.max(at, b.start[i]));
  const count = start.map((at, i) => Math.max(0, Math.min(a.start[i] + a.count[i], b.start[i] + b.count[i]) - at));
  return { start, count };
}

/** Where the values of a box lie: the position of the first, and the step along each axis. */
export interface Placement {
  readonly offset: number;
  readonly strides: readonly number[];
}

/** Where a slab lies in a dense array that holds `box`. */
export function placementIn(box: Slab, slab: Slab): Placement {
  const strides = stridesOf(box.count);
  return { offset: strides.reduce((sum, stride, i) => sum + stride * (slab.start[i] - box.start[i]), 0), strides };
}

export function positionOf({ offset, strides }: Placement, index: readonly number[]): number {
  return index.reduce((sum, at, axis) => sum + at * strides[axis], offset);
}

/** The length of the runs that are contiguous in both layouts, and the number of axes that are left outside them. */
function contiguousPart(count: readonly number[], from: Placement, to: Placement): { outer: number; length: number } {
  let [outer, length] = [count.length, 1];
  const continues = (axis: number): boolean =>
    count[axis] === 1 || (from.strides[axis] === length && to.strides[axis] === length);
  while (outer > 0 && continues(outer - 1)) length *= count[--outer];
  return { outer, length };
}

/** The longest runs that carry `count` values from one layout to another. */
export function* runsBetween(
  count: readonly number[],
  from: Placement,
  to: Placement,
): Generator<{ from: number; to: number; length: number }> {
  if (sizeOf(count) === 0) return;
  const { outer, length } = contiguousPart(count, from, to);
  for (const index of indicesOf(count.slice(0, outer)))
    yield { from: positionOf(from, index), to: positionOf(to, index), length };
}

/** Below this many values, a loop copies a run faster than a call does. */
const SHORT_RUN = 32;

/** Copies `count` values between two layouts. The arrays are of one type. */
export function copyPlaced(
  count: readonly number[],
  source: StoredValues,
  from: Placement,
  target: StoredValues,
  to: Placement,
): void {
  if (sizeOf(count) === 0) return;
  const [a, b] = [source, target] as Float64Array[];
  const { outer, length: run } = contiguousPart(count, from, to);
  if (run >= SHORT_RUN && !Array.isArray(source)) {
    const [runs = 1, fromStep = 0, toStep = 0] = [count, from.strides, to.strides].map((each) => each[outer - 1]);
    for (const index of indicesOf(count.slice(0, Math.max(0, outer - 1)))) {
      const [first, place] = [positionOf(from, index), positionOf(to, index)];
      for (let i = 0; i < runs; i++)
        b.set(a.subarray(first + i * fromStep, first + i * fromStep + run), place + i * toStep);
    }
    return;
  }
  const longest = count.indexOf(Math.max(...count));
  const [length = 1, fromStep = 0, toStep = 0] = [count[longest], from.strides[longest], to.strides[longest]];
  for (const index of indicesOf(count.map((n, axis) => (axis === longest ? 1 : n)))) {
    const [first, place] = [positionOf(from, index), positionOf(to, index)];
    for (let i = 0; i < length; i++) b[place + i * toStep] = a[first + i * fromStep];
  }
}

/** Copies the values that two boxes share. Each array holds its box densely. */
export function copyOverlap(source: StoredValues, from: Slab, target: StoredValues, to: Slab): void {
  const shared = overlapOf(from, to);
  copyPlaced(shared.count, source, placementIn(from, shared), target, placementIn(to, shared));
}
