import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { deflate } from "node:zlib";
import { Chunker, chunksLike } from "../dataset/chunker.js";
import { bytesOf, type NumericArray, newArray } from "../dataset/data-types.js";
import type { Plan, PlannedVariable } from "../dataset/plan.js";
import { copyOverlap, sizeOf } from "../dataset/slab.js";
import type { Slab } from "../dataset/types.js";
import { type Encoder, orAbort } from "../dataset/writer.js";
import { rejectAsUnwritable } from "../output/faults.js";
import { stage } from "../output/staging.js";
import { checkOutput } from "../output/target.js";
import { WriteQueue } from "../output/write-queue.js";
import { type ArrayStorage, chunkKey, DEFLATE_LEVEL, metadataFiles } from "./layout.js";

/** Compresses and saves whole chunks behind the computation. */
export class ChunkWriter {
  readonly chunker: Chunker;
  readonly storage: ArrayStorage;
  readonly queue = new WriteQueue();

  constructor(
    compress: boolean,
    choose: (variable: PlannedVariable, first: Slab) => readonly number[],
    save: (key: string, bytes: Uint8Array) => Promise<void>,
  ) {
    this.storage = { compress, chunksOf: (variable) => this.chunker.shapeOf(variable) };
    this.chunker = new Chunker(choose, (variable, values, slab) => {
      const chunks = this.storage.chunksOf(variable);
      const whole = padded(variable, values, slab, chunks);
      return this.queue.add(whole.byteLength, async () => {
        const bytes = compress ? await compressed(whole) : bytesOf(whole);
        await save(chunkKey(variable, slab.start, chunks), bytes);
      });
    });
  }

  async finish(): Promise<void> {
    await this.queue.drain();
    this.chunker.checkComplete();
  }
}

/** Zarr stores a chunk at the edge of an array at full size. */
function padded({ type }: PlannedVariable, values: NumericArray, slab: Slab, chunks: readonly number[]): NumericArray {
  if (values.length === sizeOf(chunks)) return values;
  const whole = newArray(type, sizeOf(chunks));
  copyOverlap(values, slab, whole, { start: slab.start, count: chunks });
  return whole;
}

/** Deflates on Node's thread pool, with the first bytes of all values first, then the second bytes, and so on. */
function compressed(values: NumericArray): Promise<Uint8Array> {
  const bytes = bytesOf(values);
  const shuffled = new Uint8Array(bytes.length);
  const size = values.BYTES_PER_ELEMENT;
  for (let byte = 0, to = 0; byte < size; byte++) {
    for (let from = byte; from < bytes.length; from += size) shuffled[to++] = bytes[from];
  }
  // With small output buffers, the thread would stop after each and wait for this one to finish computing.
  return promisify(deflate)(shuffled, { level: DEFLATE_LEVEL, chunkSize: bytes.length + 1024 });
}

export async function makeFolders(root: string, plan: Plan): Promise<void> {
  await mkdir(root);
  for (const { name } of plan.variables) await mkdir(join(root, name));
}

export async function writeMetadata(root: string, plan: Plan, storage: ArrayStorage): Promise<void> {
  for (const [key, text] of metadataFiles(plan, storage)) await writeFile(join(root, key), `${text}\n`);
}

/** Starts a store that appears under its name whole or not at all. */
export async function zarrEncoder(
  path: string,
  plan: Plan,
  compress: boolean,
  inputs?: readonly string[],
): Promise<Encoder> {
  const staging = await stage(await checkOutput(path, "store", inputs));
  const writer = new ChunkWriter(compress, chunksLike, (key, bytes) => writeFile(join(staging.path, key), bytes));
  const explain = rejectAsUnwritable(path);
  const publish = async (): Promise<void> => {
    await writer.finish();
    await writeMetadata(staging.path, plan, writer.storage);
    // A long run leaves time for something else to take the name.
    await checkOutput(path, "store");
    staging.publish();
  };
  const encoder: Encoder = {
    store: (variable, values, slab) => writer.chunker.store(variable, values, slab).catch(explain),
    commit: () => publish().catch(explain),
    async abort() {
      await writer.queue.close();
      staging.discard();
    },
  };
  await orAbort(encoder, () => makeFolders(staging.path, plan).catch(explain));
  return encoder;
}
