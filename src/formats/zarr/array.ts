// One array of a store, decoded by zarrita, with the checks on its chunks that zarrita leaves out.
import * as zarr from "zarrita";
import { codeForMissing } from "../dataset/attributes.js";
import { bytesOf, type DataType, newValues, viewAs } from "../dataset/data-types.js";
import { blocksTouching, copyPlaced, MAX_READ_BYTES, overlapOf, placementIn, sizeOf } from "../dataset/slab.js";
import type { Attributes, Slab, StoredValues } from "../dataset/types.js";
import { withOwnCodecs } from "./codecs.js";
import { fillValueOf, type JsonObject } from "./metadata.js";
import type { Store } from "./store.js";

export interface StoredArray {
  readonly shape: readonly number[];
  readonly chunks: readonly number[];
  fetch(slab: Slab): Promise<StoredValues>;
}

export interface ArrayDescription {
  readonly name: string;
  readonly type: DataType;
  /** Its .zarray or zarr.json. */
  readonly metadata: JsonObject;
  readonly attributes: Attributes;
  /** A chunk that is absent holds the fill value, but a coordinate cannot repeat one value. */
  readonly isCoordinate: boolean;
}

/** Chunks are fetched several at a time, up to about this many values in all. */
const VALUES_IN_FLIGHT = 2 ** 21;
const CHUNKS_IN_FLIGHT = 8;

export async function openArray(store: Store, described: ArrayDescription): Promise<StoredArray> {
  const { name, type, metadata, isCoordinate } = described;
  const fill = absentValue(described);
  const fill_value = typeof fill === "number" && !Number.isFinite(fill) ? String(fill) : (fill ?? 0);
  const description = new TextEncoder().encode(withOwnCodecs({ ...metadata, attributes: {}, fill_value }));
  const files: zarr.AsyncReadable = {
    async get(key) {
      if (key === "/.zarray" || key === "/zarr.json") return description;
      const bytes = await store.get(name + key);
      if (!bytes && (fill === undefined || (isCoordinate && chunks[0] > 1 && shape[0] % chunks[0] !== 1)))
        throw new Error(`${name}${key} is missing`);
      return bytes;
    },
    async getRange(key, range) {
      const part = "suffixLength" in range ? { offset: -range.suffixLength, length: range.suffixLength } : range;
      const bytes = await store.get(name + key, part);
      if (bytes && bytes.length !== part.length) throw new Error(`${name}${key} is truncated`);
      return bytes;
    },
  };
  const array = await (metadata.zarr_format === 3
    ? zarr.open.v3(files, { kind: "array" })
    : zarr.open.v2(files, { kind: "array", attrs: false }));
  const { shape, chunks } = array;
  const isSound =
    [...shape, ...chunks].every((n) => Number.isSafeInteger(n) && n >= 0) && shape.length === chunks.length;
  if (!isSound || (sizeOf(chunks) === 0 && sizeOf(shape) > 0) || sizeOf(chunks) > MAX_READ_BYTES / 8) {
    throw new Error(`it claims chunks of [${chunks}] in a shape of [${shape}]`);
  }
  return { shape, chunks, fetch: (slab) => readSlab(array, type, slab) };
}

/**
 * What an absent chunk holds. With no fill value that is not defined, so it is missing, or an error if the type has
 * no code for that. But some writers leave out a lone zero, as in a scalar or the first time.
 */
function absentValue({ type, metadata, attributes, isCoordinate }: ArrayDescription): unknown {
  const stated = fillValueOf(metadata, type);
  if (stated !== null && stated !== undefined) return stated;
  if (type === "string" || type === "char") return "";
  if (isCoordinate || String(metadata.shape) === "") return 0;
  return type.startsWith("float") ? NaN : type === "uint64" ? undefined : codeForMissing({ type, attributes });
}

/** The name of the codec that a failure was for want of, if it was. */
export function missingCodec(problem: unknown): string | undefined {
  return problem instanceof zarr.UnknownCodecError ? problem.codec : undefined;
}

async function readSlab(array: zarr.Array<zarr.DataType>, type: DataType, slab: Slab): Promise<StoredValues> {
  const { shape, chunks } = array;
  const values = newValues(type, sizeOf(slab.count));
  const blocks = blocksTouching(slab, chunks, shape);
  const readBlocks = async (): Promise<void> => {
    for (const block of blocks) {
      const { data, stride } = await array.getChunk(block.start.map((at, axis) => at / chunks[axis]));
      if (data.length !== sizeOf(chunks))
        throw new Error(`a chunk has ${data.length} values instead of ${sizeOf(chunks)}`);
      const source =
        type === "string"
          ? Array.from(data as Iterable<unknown>, String)
          : viewAs(type, bytesOf(data as ArrayBufferView));
      const shared = overlapOf(block, slab);
      const offset = stride.reduce((sum, step, axis) => sum + step * (shared.start[axis] - block.start[axis]), 0);
      copyPlaced(shared.count, source, { offset, strides: stride }, values, placementIn(slab, shared));
    }
  };
  const readers = Math.min(CHUNKS_IN_FLIGHT, Math.ceil(VALUES_IN_FLIGHT / sizeOf(chunks)));
  await Promise.all(Array.from({ length: readers }, readBlocks));
  return values;
}
