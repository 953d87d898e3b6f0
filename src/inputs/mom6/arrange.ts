import { InputError } from "../../errors.js";
import { sizeOf, stridesOf } from "../../formats/dataset/slab.js";
import type { FloatArray } from "../../grid/grid.js";
import { type Axis, type AxisKind, describeAxes, type Field } from "./field.js";

/** One axis of a rearranged array. */
export interface AxisChoice {
  readonly length: number;
  /** The axis of the source that it runs along. Without one, the values are repeated. */
  readonly from?: number;
  readonly reversed?: boolean;
}

export function emptyLike(values: FloatArray, length: number): FloatArray {
  return values instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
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
        `${kinds.join(", ") || "time"}. Select one index of ${extra.name}, or name another variable with --var.`,
    );
  }
  const shape = axes.map(({ length }) => length);
  return {
    ...field,
    axes: choices.map(({ from, length }, index): Axis => {
      return { name: from === undefined ? kinds[index] : axes[from].name, length, kind: kinds[index] };
    }),
    read: async (step) => rearranged(await field.read(step), shape, choices),
  };
}

/** The field repeated over the axes of another. Axes are matched by name, or else by kind. */
export function spreadOver(field: Field, lead: Field): Field {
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
  const shape = field.axes.map(({ length }) => length);
  return { ...field, axes: lead.axes, read: async (step) => rearranged(await field.read(step), shape, choices) };
}
