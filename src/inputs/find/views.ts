// Variables and datasets that are worked out from others as they are read.
import { readValues } from "../../formats/cf/decode.js";
import { convertTo, type FloatArray } from "../../formats/dataset/data-types.js";
import { sizeOf, stridesOf, wholeSlab } from "../../formats/dataset/slab.js";
import type { Attributes, Dataset, Slab, Variable } from "../../formats/dataset/types.js";

/** Attributes that describe a file's way of storing values. */
const STORAGE = /^(scale_factor|add_offset|_FillValue|missing_value|valid_(min|max|range)|actual_range|_Unsigned)$/;

/** Whether float32 holds all of a variable's physical values. */
export function isSingle({ type, attributes }: Pick<Variable, "type" | "attributes">): boolean {
  return type === "float32" && !("scale_factor" in attributes || "add_offset" in attributes);
}

/** A variable that is described like another, and whose physical values come from a function. */
export function computed(like: Omit<Variable, "read">, values: (slab: Slab) => Promise<FloatArray>): Variable {
  const { name, file, dimensions, shape } = like;
  const [type, bytes] = isSingle(like) ? (["float32", 4] as const) : (["float64", 8] as const);
  const attributes = Object.fromEntries(Object.entries(like.attributes).filter(([key]) => !STORAGE.test(key)));
  const read = async (slab = wholeSlab(shape)): Promise<FloatArray> => {
    const found = await values(slab);
    return found.BYTES_PER_ELEMENT === bytes ? found : (convertTo(type, found) as FloatArray);
  };
  return { name, file, type, dimensions, shape, attributes, read };
}

export function withAttributes<V extends Variable>(variable: V, attributes: Attributes): V {
  return { ...variable, attributes: { ...variable.attributes, ...attributes } };
}

/** The dataset with some variables added or replaced. */
export function withVariables(dataset: Dataset, variables: readonly Variable[]): Dataset {
  if (variables.length === 0) return dataset;
  return { ...dataset, variables: new Map([...dataset.variables, ...variables.map((it) => [it.name, it] as const)]) };
}

/** A variable at one index of a dimension, and without that dimension. */
export function atIndex(whole: Variable, dimension: string | undefined, index: number): Variable {
  const axis = whole.dimensions.indexOf(dimension ?? "");
  if (axis < 0) return whole;
  const shape = whole.shape.toSpliced(axis, 1);
  const read: Variable["read"] = ({ start, count } = wholeSlab(shape)) =>
    whole.read({ start: start.toSpliced(axis, 0, index), count: count.toSpliced(axis, 0, 1) });
  return { ...whole, dimensions: whole.dimensions.toSpliced(axis, 1), shape, chunks: undefined, read };
}

/** A variable from one index of a dimension up to another. */
export function between(whole: Variable, dimension: string | undefined, first: number, end: number): Variable {
  const axis = whole.dimensions.indexOf(dimension ?? "");
  if (axis < 0 || end - first === whole.shape[axis]) return whole;
  const shape = whole.shape.with(axis, end - first);
  const read: Variable["read"] = ({ start, count } = wholeSlab(shape)) =>
    whole.read({ start: start.with(axis, start[axis] + first), count });
  return { ...whole, shape, chunks: undefined, read };
}

/** A variable with a new first dimension, along which it stays the same. */
export function repeated(variable: Variable, dimension: string, length: number): Variable {
  const like = { ...variable, dimensions: [dimension, ...variable.dimensions], shape: [length, ...variable.shape] };
  return computed(like, async ({ start, count }) => {
    const once = await readValues(variable, { start: start.slice(1), count: count.slice(1) });
    return gather(once, count, [0, ...stridesOf(count.slice(1))]);
  });
}

/** A dense array of this shape, from values that lie `strides` apart along its axes. */
export function gather(values: FloatArray, shape: readonly number[], strides: readonly number[]): FloatArray {
  if (stridesOf(shape).every((stride, axis) => shape[axis] === 1 || stride === strides[axis])) return values;
  const size = sizeOf(shape);
  const result = values instanceof Float32Array ? new Float32Array(size) : new Float64Array(size);
  const inner = shape.findLastIndex((length) => length > 1);
  const [length, stride] = [shape[inner], strides[inner]];
  const index = shape.map(() => 0);
  for (let to = 0, from = 0; to < size; ) {
    for (let i = 0; i < length; i++) result[to++] = values[from + i * stride];
    for (let axis = inner - 1; axis >= 0; axis--) {
      from += strides[axis];
      if (++index[axis] < shape[axis]) break;
      from -= strides[axis] * shape[axis];
      index[axis] = 0;
    }
  }
  return result;
}
