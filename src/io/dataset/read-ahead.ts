import { bytesPerValue, newValues } from "./data-types.js";
import { copyOverlap, overlapOf, sizeOf, slabToRead } from "./slab.js";
import type { Slab, StoredValues, Variable } from "./types.js";

/** The most that one variable holds ahead of its reader [bytes]: six float32 steps of a quarter-degree globe. */
const WINDOW_BYTES = 24 * 2 ** 20;

/**
 * A variable of a chunked format. A chunk is decompressed whole however little of it is asked for, so a read that
 * ends inside chunks also takes the values that follow it there, and keeps them for the next reads.
 * @param fetch Reads a slab, which is known to be valid, from the file
 */
export function withReadAhead(
  description: Omit<Variable, "read">,
  fetch: (slab: Slab) => Promise<StoredValues>,
): Variable {
  const { type, shape, chunks } = description;
  let window: { box: Slab; values: Promise<StoredValues>; unread: number } | undefined;
  return {
    ...description,
    async read(asked) {
      const slab = slabToRead(description, asked);
      const size = sizeOf(slab.count);
      if (size === 0) return newValues(type, 0);
      if (!chunks || type === "string") return fetch(slab);
      if (!window || sizeOf(overlapOf(window.box, slab).count) < size) {
        const box = windowAround(slab, shape, chunks, WINDOW_BYTES / bytesPerValue(type));
        if (!box) return fetch(slab);
        window = { box, values: fetch(box), unread: sizeOf(box.count) };
      }
      const { box, values } = window;
      window.unread -= size;
      if (window.unread <= 0) window = undefined;
      const result = newValues(type, size);
      copyOverlap(await values, box, result, slab);
      return result;
    },
  };
}

/** The slab, grown towards the ends of its chunks within `limit` values. Undefined if it cannot or need not grow. */
function windowAround(
  slab: Slab,
  shape: readonly number[],
  chunks: readonly number[],
  limit: number,
): Slab | undefined {
  for (const [axis, first] of slab.start.entries()) {
    const chunkEnd = Math.min(shape[axis], Math.ceil((first + slab.count[axis]) / chunks[axis]) * chunks[axis]);
    // Later axes are taken whole, since a reader goes through all of them before it moves along this one.
    const layer = sizeOf(slab.count.slice(0, axis)) * sizeOf(shape.slice(axis + 1));
    const depth = Math.min(chunkEnd - first, Math.floor(limit / layer));
    if (depth <= slab.count[axis]) continue;
    return {
      start: slab.start.map((at, i) => (i <= axis ? at : 0)),
      count: [...slab.count.slice(0, axis), depth, ...shape.slice(axis + 1)],
    };
  }
  return undefined;
}
