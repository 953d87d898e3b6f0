import { type NumericArray, newArray } from "./data-types.js";
import type { PlannedVariable } from "./plan.js";
import { blocksTouching, copyOverlap, overlapOf, sizeOf } from "./slab.js";
import type { Slab } from "./types.js";
import type { StoreValues } from "./writer.js";

/** Smaller chunks than this cost more to keep track of than to store. */
const SMALL_CHUNK_VALUES = 2 ** 17;

/** Chunks shaped like the first slab written, so that later slabs fill whole ones. Small slabs are grouped. */
export function chunksLike({ shape }: PlannedVariable, { count }: Slab): number[] {
  const chunks = count.map((length) => Math.max(1, length));
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const slabs = Math.floor(SMALL_CHUNK_VALUES / sizeOf(chunks));
    chunks[axis] = Math.max(chunks[axis], Math.min(shape[axis], chunks[axis] * slabs));
  }
  return chunks;
}

/** Gathers slabs into whole chunks, for the formats that store a chunk at once. */
export class Chunker {
  private readonly shapes = new Map<PlannedVariable, readonly number[]>();
  private readonly partial = new Map<string, { values: NumericArray; missing: number }>();

  /** @param emit Takes each chunk when it is complete, cut off at the edge of its variable */
  constructor(
    private readonly choose: (variable: PlannedVariable, first: Slab) => readonly number[],
    private readonly emit: StoreValues,
  ) {}

  /** A variable's chunk shape, which the first call fixes. */
  shapeOf(variable: PlannedVariable, first: Slab = { start: [], count: variable.shape }): readonly number[] {
    const chunks = this.shapes.get(variable) ?? this.choose(variable, first);
    this.shapes.set(variable, chunks);
    return chunks;
  }

  readonly store: StoreValues = async (variable, values, slab) => {
    for (const chunk of blocksTouching(slab, this.shapeOf(variable, slab), variable.shape)) {
      const size = sizeOf(chunk.count);
      const given = sizeOf(overlapOf(chunk, slab).count);
      if (given === size && size === values.length) return this.emit(variable, values, chunk);
      const key = `${variable.name}[${chunk.start}]`;
      const gathered = this.partial.get(key) ?? { values: newArray(variable.type, size), missing: size };
      copyOverlap(values, slab, gathered.values, chunk);
      gathered.missing -= given;
      this.partial.set(key, gathered);
      if (gathered.missing > 0) continue;
      this.partial.delete(key);
      await this.emit(variable, gathered.values, chunk);
    }
  };

  checkComplete(): void {
    const [key] = this.partial.keys();
    if (key !== undefined) throw new Error(`Only part of the chunk at ${key} was written.`);
  }
}
