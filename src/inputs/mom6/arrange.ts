import { InputError } from "../../errors.js";
import { sizeOf, stridesOf } from "../../formats/dataset/slab.js";
import type { FloatArray } from "../../grid/grid.js";
import { setting } from "../../mention.js";
import { type Axis, type AxisKind, describeAxes, emptyLike, type Field, shapeOf, wholeOf } from "./field.js";

/** One axis of a rearranged array. */
export interface AxisChoice {
  readonly length: number;
  /** The axis of the source that it runs along. Without one, the values are repeated. */
  readonly from?: number;
  readonly reversed?: boolean;
}

/** Transposes, reverses and repeats an array of this shape. If nothing moves, the array itself comes back. */
export function rearranged(values: FloatArray, shape: readonly number[], choices: readonly AxisChoice[]): FloatArray {
  const sourceStrides = stridesOf(shape);
  const axes = choices
    .filter(({ length }) => length > 1)
    .map(({ length, from, reversed }) => ({
      length,
      stride: from === undefined ? 0 : sourceStrides[from] * (reversed ? -1 : 1),
    }));
  const lengths = axes.map(({ length }) => length);
  const strides = stridesOf(lengths);
  if (axes.every(({ stride }, axis) => stride === strides[axis])) return values;

  const result = emptyLike(values, sizeOf(lengths));
  const copy = (axis: number, from: number, to: number): void => {
    const { length, stride } = axes[axis];
    const first = stride < 0 ? from - (length - 1) * stride : from;
    if (axis === axes.length - 1) for (let i = 0; i < length; i++) result[to + i] = values[first + i * stride];
    else for (let i = 0; i < length; i++) copy(axis + 1, first + i * stride, to + i * strides[axis]);
  };
  copy(0, 0, 0);
  return result;
}

/** An array of `a` by `b` by the rest, as one of `b` by `a` by the rest. */
export function swapped(values: FloatArray, a: number, b: number): FloatArray {
  const shape = [a, b, values.length / (a * b)];
  return rearranged(
    values,
    shape,
    [1, 0, 2].map((from) => ({ length: shape[from], from })),
  );
}

/** The field on new axes, each of which runs along one of its own or repeats it. */
function onAxes(field: Field, axes: readonly Axis[], choices: readonly AxisChoice[]): Field {
  return {
    ...field,
    axes,
    async read(step, { start, count } = wholeOf(axes)) {
      const own = { start: field.axes.map(() => 0), count: shapeOf(field.axes) };
      for (const [axis, { from, length, reversed }] of choices.entries()) {
        if (from === undefined) continue;
        own.start[from] = reversed ? length - start[axis] - count[axis] : start[axis];
        own.count[from] = count[axis];
      }
      const cut = choices.map((choice, axis) => ({ ...choice, length: count[axis] }));
      return rearranged(await field.read(step, own), own.count, cut);
    },
  };
}

/**
 * The field with exactly these kinds of axis, in this order. An axis of unknown kind is placed by its position, as
 * MOM6 would order it. A kind that the field lacks gets length 1, and any other axis must have length 1.
 */
export function oriented(field: Field, kinds: readonly AxisKind[], reversed: readonly AxisKind[] = []): Field {
  const { axes } = field;
  const unknown = axes.flatMap(({ kind }, index) => (kind === undefined ? [index] : []));
  const choices: AxisChoice[] = [];
  for (const kind of kinds.toReversed()) {
    const known = axes.findLastIndex((axis) => axis.kind === kind);
    const from = known >= 0 ? known : unknown.pop();
    choices.unshift({ length: from === undefined ? 1 : axes[from].length, from, reversed: reversed.includes(kind) });
  }
  const extra = axes.find(({ length }, index) => length > 1 && !choices.some(({ from }) => from === index));
  if (extra) {
    throw new InputError(
      `${field.origin} has the dimensions ${describeAxes(axes)}, but should vary only with ` +
        `${kinds.join(", ") || "time"}. Select one index of ${extra.name}, or name another variable with ${setting("var")}.`,
    );
  }
  const named = choices.map(({ from, length }, index): Axis => {
    return { name: from === undefined ? kinds[index] : axes[from].name, length, kind: kinds[index] };
  });
  return onAxes(field, named, choices);
}

/** The field repeated over the axes of another. Axes are matched by name, or else by kind. */
export function spreadOver(field: Field, lead: Pick<Field, "axes" | "origin">): Field {
  const choices = lead.axes.map(({ name, kind, length }): AxisChoice => {
    const named = field.axes.findIndex((axis) => axis.name === name);
    const from = named >= 0 ? named : field.axes.findIndex((axis) => kind !== undefined && axis.kind === kind);
    return { length, from: from >= 0 && field.axes[from].length === length ? from : undefined };
  });
  if (field.axes.some(({ length }, index) => length > 1 && !choices.some(({ from }) => from === index))) {
    throw new InputError(
      `${field.origin} has the dimensions ${describeAxes(field.axes)}, which do not match ` +
        `${describeAxes(lead.axes)} of ${lead.origin}.`,
    );
  }
  return onAxes(field, lead.axes, choices);
}
