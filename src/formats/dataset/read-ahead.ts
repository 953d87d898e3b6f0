// A chunk is decompressed whole, however little of it is asked for, and downloads often have chunks a hundred steps
// deep. So a read that ends inside chunks also takes the values that follow it there, and keeps them for the next.
import { bytesOf, bytesPerValue, type FixedType, type NumericArray, newArray, viewAs } from "./data-types.js";
import {
  blocksTouching,
  copyOverlap,
  copyPlaced,
  overlapOf,
  placementIn,
  positionOf,
  sizeOf,
  slabToRead,
  wholeChunks,
} from "./slab.js";
import { withSpareBytes } from "./spare.js";
import type { Dataset, Slab, Variable } from "./types.js";

/** A file for values that are too many for memory. It vanishes when it is closed. */
export interface ScratchFile {
  /** False if the disk did not take the bytes. */
  write(bytes: Uint8Array, position: number): Promise<boolean>;
  readInto(target: Uint8Array, position: number): Promise<void>;
  close(): Promise<void>;
}

/** Gives a file with room for `size` bytes, if there is a disk to spare. */
export type OpenScratch = (size: number) => Promise<ScratchFile | undefined>;

/** The most that one variable keeps in memory [bytes]: two float32 steps of a quarter-degree globe. */
const MEMORY_BYTES = 2 ** 23;
/** And on disk [bytes]. */
const DISK_BYTES = 2 ** 30;

/** Values that were read ahead. */
interface Window {
  readonly box: Slab;
  copyTo(target: NumericArray, slab: Slab): Promise<void>;
  close(): Promise<void>;
}

/** The same dataset, with chunked variables that are cheap to read in order, a step or some rows at a time. */
export function withReadAhead(dataset: Dataset, openScratch?: OpenScratch): Dataset {
  const readers: ReadAhead[] = [];
  const variables = new Map(dataset.variables);
  for (const [name, variable] of dataset.variables) {
    if (!variable.chunks || variable.type === "string") continue;
    const reader = new ReadAhead(variable, variable.type, variable.chunks, openScratch);
    readers.push(reader);
    variables.set(name, { ...variable, read: (slab) => reader.read(slab) });
  }
  const close = async (): Promise<void> => {
    for (const reader of readers) await reader.close();
    await dataset.close();
  };
  return { ...dataset, variables, close };
}

class ReadAhead {
  private window?: Window;
  private unread = 0;
  /** What was last taken from the file. */
  private previous?: Slab;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly variable: Variable,
    private readonly type: FixedType,
    private readonly chunks: readonly number[],
    private openScratch?: OpenScratch,
  ) {}

  read(slab?: Slab): Promise<NumericArray> {
    return this.inTurn(() => this.readNow(slabToRead(this.variable, slab)));
  }

  close(): Promise<void> {
    return this.inTurn(() => this.dropWindow());
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.turn.then(work);
    this.turn = result.then(
      () => {},
      () => {},
    );
    return result;
  }

  private async readNow(slab: Slab): Promise<NumericArray> {
    const size = sizeOf(slab.count);
    if (size === 0) return newArray(this.type, 0);
    if (!this.window || sizeOf(overlapOf(this.window.box, slab).count) < size) {
      await this.dropWindow();
      this.window = await this.windowFor(slab);
      this.previous = this.window?.box ?? slab;
      this.unread = sizeOf(this.previous.count);
    }
    if (!this.window) return this.fetch(slab);
    const values = newArray(this.type, size);
    await this.window.copyTo(values, slab);
    this.unread -= size;
    if (this.unread <= 0) await this.dropWindow();
    return values;
  }

  private fetch(slab: Slab): Promise<NumericArray> {
    return this.variable.read(slab) as Promise<NumericArray>;
  }

  private async dropWindow(): Promise<void> {
    await this.window?.close();
    this.window = undefined;
  }

  /** The disk is used only once the reader has moved on from one window to the next, and so is likely to go on. */
  private async windowFor(slab: Slab): Promise<Window | undefined> {
    const size = bytesPerValue(this.type);
    const [small, large] = [MEMORY_BYTES, DISK_BYTES].map((bytes) =>
      grown(slab, this.variable.shape, this.chunks, bytes / size),
    );
    const { start = [], count = [] } = this.previous ?? {};
    const isMovingOn = slab.start.some((at, axis) => at > start[axis] && at <= start[axis] + count[axis]);
    if (large && isMovingOn && sizeOf(large.count) * size > MEMORY_BYTES) {
      const spilled = await this.spill(large);
      if (spilled) return spilled;
      this.openScratch = undefined;
    }
    if (!small) return undefined;
    const values = await this.fetch(small);
    return {
      box: small,
      copyTo: async (target, part) => copyOverlap(values, small, target, part),
      close: async () => {},
    };
  }

  private async spill(box: Slab): Promise<Window | undefined> {
    const { type, chunks, variable } = this;
    const size = bytesPerValue(type);
    const file = await this.openScratch?.(sizeOf(box.count) * size);
    if (!file) return undefined;
    const blocks: SpilledBlock[] = [];
    let position = 0;
    try {
      for (const whole of blocksTouching(
        box,
        wholeChunks(variable.shape, chunks, MEMORY_BYTES / size),
        variable.shape,
      )) {
        const block = { ...overlapOf(whole, box), position };
        if (!(await file.write(bytesOf(await this.fetch(block)), position))) return undefined;
        blocks.push(block);
        position += sizeOf(block.count) * size;
      }
      return {
        box,
        copyTo: (target, slab) => copySpilled(file, blocks, type, target, slab),
        close: () => file.close(),
      };
    } finally {
      if (position < sizeOf(box.count) * size) await file.close();
    }
  }
}

interface SpilledBlock extends Slab {
  /** Where its values are in the scratch file [bytes]. */
  readonly position: number;
}

async function copySpilled(
  file: ScratchFile,
  blocks: readonly SpilledBlock[],
  type: FixedType,
  target: NumericArray,
  slab: Slab,
): Promise<void> {
  const copyFrom = async (block: SpilledBlock): Promise<void> => {
    const shared = overlapOf(block, slab);
    if (sizeOf(shared.count) === 0) return;
    const { offset, strides } = placementIn(block, shared);
    const last = shared.count.map((length) => length - 1);
    await withSpareBytes(positionOf({ offset: 1, strides }, last) * bytesPerValue(type), async (span) => {
      await file.readInto(span, block.position + offset * bytesPerValue(type));
      copyPlaced(shared.count, viewAs(type, span), { offset: 0, strides }, target, placementIn(slab, shared));
    });
  };
  for (const block of blocks) await copyFrom(block);
}

/** The slab, grown towards the ends of its chunks within `limit` values. Undefined if it cannot or need not grow. */
function grown(slab: Slab, shape: readonly number[], chunks: readonly number[], limit: number): Slab | undefined {
  for (const [axis, first] of slab.start.entries()) {
    // A reader goes through the later axes before it moves along this one, unless it has picked one level of them.
    const isWhole = (i: number): boolean => i > axis && slab.count[i] > 1;
    const layer = slab.count.map((length, i) => (i === axis ? 1 : isWhole(i) ? shape[i] : length));
    const chunkEnd = Math.min(shape[axis], Math.ceil((first + slab.count[axis]) / chunks[axis]) * chunks[axis]);
    const depth = Math.min(chunkEnd - first, Math.floor(limit / sizeOf(layer)));
    if (depth > slab.count[axis])
      return { start: slab.start.map((at, i) => (isWhole(i) ? 0 : at)), count: layer.with(axis, depth) };
  }
  return undefined;
}
