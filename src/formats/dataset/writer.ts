// What every writer does around the work of its own format.
import { numberAttribute } from "./attributes.js";
import { convertTo, type NumericArray } from "./data-types.js";
import { convertExactly } from "./exact.js";
import type { Plan, PlannedVariable } from "./plan.js";
import { blockShape, blocksTouching, checkSlab, placementIn, sizeOf, wholeSlab } from "./slab.js";
import type { DatasetWriter, Slab } from "./types.js";

/** Takes values of the variable's type, and keeps the array. */
export type StoreValues = (variable: PlannedVariable, values: NumericArray, slab: Slab) => Promise<void>;

/** One format's way to store values. */
export interface Encoder extends Pick<DatasetWriter, "commit" | "abort"> {
  readonly store: StoreValues;
}

/** The most values that an encoder is given at once. One step of a quarter-degree globe just fits. */
export const BLOCK_VALUES = 2 ** 20;

/** The contiguous blocks of an array of this shape. */
function blocksOf(shape: readonly number[]): Iterable<Slab> {
  return blocksTouching(wholeSlab(shape), blockShape(shape, BLOCK_VALUES), shape);
}

/** Converts and stores a block at a time, so that a large array is never held twice. */
async function storeInBlocks(
  variable: PlannedVariable,
  values: NumericArray | readonly number[],
  slab: Slab,
  store: StoreValues,
  convert = (part: NumericArray | readonly number[]): NumericArray => convertTo(variable.type, part),
): Promise<void> {
  checkSlab(variable.name, variable.shape, slab);
  if (values.length !== sizeOf(slab.count)) {
    throw new RangeError(`${values.length} values were given for a slab [${slab.count}] of ${variable.name}.`);
  }
  for (const block of blocksOf(slab.count)) {
    const first = placementIn(wholeSlab(slab.count), block).offset;
    const end = first + sizeOf(block.count);
    const part = "subarray" in values ? values.subarray(first, end) : values.slice(first, end);
    const start = block.start.map((at, axis) => at + slab.start[axis]);
    await store(variable, convert(part), { start, count: block.count });
  }
}

/** Stores the values that come with a variable's definition. One that its type cannot hold is refused. */
export async function storeGivenData(variable: PlannedVariable, store: StoreValues): Promise<void> {
  const { data, name, shape } = variable;
  if (data === undefined) return;
  const missing = numberAttribute(variable, "_FillValue") ?? numberAttribute(variable, "missing_value");
  const convert = (part: NumericArray | readonly number[]): NumericArray =>
    convertExactly(variable.type, part, name, missing);
  if (!("read" in data)) return storeInBlocks(variable, data, wholeSlab(shape), store, convert);
  for (const block of blocksOf(shape)) {
    const values = await data.read(block);
    if (Array.isArray(values)) throw new TypeError(`${name} must be given as numbers or characters.`);
    await storeInBlocks(variable, values, block, store, convert);
  }
}

/** A writer that checks each call and hands it to an encoder. */
export function writerOver(plan: Plan, encoder: Encoder): DatasetWriter {
  return {
    async write(name, values, slab) {
      const variable = plan.variables.find((candidate) => candidate.name === name);
      if (variable === undefined) throw new RangeError(`The output has no variable ${name}.`);
      await storeInBlocks(variable, values, slab ?? wholeSlab(variable.shape), encoder.store);
    },
    commit: () => orAbort(encoder, () => encoder.commit()),
    abort: () => encoder.abort(),
  };
}

/** Stores the values that the plan brings, and returns a writer that lets only a complete output be committed. */
export async function startWriter(plan: Plan, encoder: Encoder): Promise<DatasetWriter> {
  const unwritten = new Map(plan.variables.map((variable) => [variable, sizeOf(variable.shape)]));
  const store: StoreValues = (variable, values, slab) => {
    unwritten.set(variable, (unwritten.get(variable) ?? 0) - values.length);
    return encoder.store(variable, values, slab);
  };
  const commit = async (): Promise<void> => {
    for (const [{ name }, left] of unwritten) {
      if (left > 0) throw new Error(`${left} values of ${name} were never written.`);
    }
    await encoder.commit();
  };
  await orAbort(encoder, async () => {
    for (const variable of plan.variables) await storeGivenData(variable, store);
  });
  return writerOver(plan, { store, commit, abort: () => encoder.abort() });
}

export async function orAbort(output: Pick<Encoder, "abort">, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (problem) {
    await output.abort();
    throw problem;
  }
}
