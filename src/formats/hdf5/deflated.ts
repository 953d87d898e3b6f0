// Deflated chunks, inflated by Node's zlib on its own threads. The HDF5 library would do it several times more slowly,
// and on the main thread.
import { promisify } from "node:util";
import { inflate } from "node:zlib";
import { bytesOf, bytesPerValue, type NumericArray, swapBytes, viewAs } from "../dataset/data-types.js";
import type { WatchedFile } from "../dataset/file-source.js";
import { unshuffle } from "../dataset/shuffle.js";
import { blocksTouching, copyPlaced, MAX_READ_BYTES, overlapOf, placementIn, sizeOf } from "../dataset/slab.js";
import type { ByteSource } from "../dataset/source.js";
import { withSpareBytes } from "../dataset/spare.js";
import type { Slab } from "../dataset/types.js";
import { ChunkIndex } from "./chunk-index.js";
import type { Entry } from "./describe.js";
import type { Shortcut } from "./reader.js";

const FILTERS = { deflate: 1, shuffle: 2 } as const;
/** A smaller chunk is not worth a trip to another thread [bytes]. */
const LEAST_CHUNK_BYTES = 2 ** 14;
/** As many as Node has threads, within this much memory [bytes]. */
const CHUNKS_IN_FLIGHT = 4;
const BYTES_IN_FLIGHT = 2 ** 26;

/** Undefined for a variable that is stored in any other way. */
export function deflatedChunks(file: WatchedFile, { node, type }: Entry): Shortcut | undefined {
  const { chunks, littleEndian, shape } = node.metadata;
  if (!chunks || !shape || type === "string") return undefined;
  const chunkBytes = sizeOf(chunks) * bytesPerValue(type);
  const filters = String(node.filters.map(({ id }) => id));
  const isShuffled = filters === `${FILTERS.shuffle},${FILTERS.deflate}`;
  if (!isShuffled && filters !== `${FILTERS.deflate}`) return undefined;
  if (chunkBytes < LEAST_CHUNK_BYTES || chunkBytes > MAX_READ_BYTES / 2) return undefined;
  const address = Array.from(node.create_reference().ref_data).reduceRight((sum, byte) => 256 * sum + byte, 0);
  const index = new ChunkIndex(address, shape.length);

  const inflated = async (source: ByteSource, chunk: Slab): Promise<Uint8Array | undefined> => {
    const place = await index.find(source, chunk.start);
    if (!place || place.length > 2 * chunkBytes || place.offset + place.length > source.size) return undefined;
    // With room to spare for its output, the thread finishes without waiting for this one.
    const options = { chunkSize: chunkBytes + 64, maxOutputLength: chunkBytes };
    const bytes = await withSpareBytes(place.length, async (packed) => {
      await source.readInto(packed, place.offset);
      return promisify(inflate)(packed, options).catch(() => undefined);
    });
    return bytes?.length === chunkBytes ? bytes : undefined;
  };

  const restore = (bytes: Uint8Array, values: NumericArray): NumericArray => {
    if (isShuffled) unshuffle(bytes, bytesPerValue(type), bytesOf(values));
    else bytesOf(values).set(bytes);
    if (!littleEndian) swapBytes(values);
    return values;
  };

  const put = async (bytes: Uint8Array, chunk: Slab, target: NumericArray, box: Slab): Promise<void> => {
    // A chunk is stored at full size, though the variable may end inside it.
    const [whole, shared] = [{ start: chunk.start, count: chunks }, overlapOf(chunk, box)];
    const to = placementIn(box, shared);
    const isOneRun = chunks.every(
      (length, axis) => length === shared.count[axis] && (axis === 0 || length === box.count[axis]),
    );
    if (isOneRun) restore(bytes, target.subarray(to.offset, to.offset + sizeOf(chunks)));
    else {
      await withSpareBytes(chunkBytes, (spare) =>
        copyPlaced(shared.count, restore(bytes, viewAs(type, spare)), placementIn(whole, shared), target, to),
      );
    }
  };

  return (part, target, box) =>
    file.borrow(async (source) => {
      const left: Slab[] = [];
      const touched = blocksTouching(part, chunks, shape);
      const work = async (): Promise<void> => {
        for (const chunk of touched) {
          const bytes = await inflated(source, chunk);
          if (bytes) await put(bytes, chunk, target, box);
          else left.push(overlapOf(chunk, part));
        }
      };
      const workers = Array.from({ length: Math.min(CHUNKS_IN_FLIGHT, Math.ceil(BYTES_IN_FLIGHT / chunkBytes)) }, work);
      await Promise.allSettled(workers);
      await Promise.all(workers);
      return left;
    });
}
