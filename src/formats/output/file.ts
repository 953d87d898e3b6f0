import { type FileHandle, open } from "node:fs/promises";
import { rejectAsUnwritable } from "./faults.js";
import { modeOf, stage } from "./staging.js";
import { checkOutput } from "./target.js";
import { WriteQueue } from "./write-queue.js";

export interface OutputOptions {
  /** Every file and folder that the run reads. An output that would harm one is refused. */
  readonly inputs?: readonly string[];
}

/** A file that appears under its name whole or not at all. */
export interface OutputFile {
  /**
   * Writes at `position`, or else after the last byte so far. The disk works in the background, so the bytes must not
   * be changed afterwards, and a fault may reject a later call.
   */
  write(data: Uint8Array | string, position?: number): Promise<void>;
  /** Reads a stretch back, lets `change` alter it, and writes it again. No other call may overlap this one. */
  update(position: number, length: number, change: (bytes: Uint8Array) => void): Promise<void>;
  commit(): Promise<void>;
  /** Removes what was written. It does nothing after `commit`, so it suits a `finally` block. */
  abort(): Promise<void>;
}

/** Node refuses a single write of 2 GB or more. */
const MAX_WRITE_BYTES = 2 ** 30;

export async function createOutputFile(path: string, { inputs }: OutputOptions = {}): Promise<OutputFile> {
  const target = await checkOutput(path, "file", inputs);
  const staging = await stage(target);
  const explain = rejectAsUnwritable(path);
  const handle = await open(staging.path, "wx+", await modeOf(target)).catch((problem: unknown) => {
    staging.discard();
    return explain(problem);
  });
  const queue = new WriteQueue();
  let size = 0;
  const abort = async (): Promise<void> => {
    await queue.close();
    await handle.close().catch(() => {});
    staging.discard();
  };
  return {
    write(data, position = size) {
      const bytes = typeof data === "string" ? Buffer.from(data) : data;
      size = Math.max(size, position + bytes.length);
      return queue.add(bytes.length, () => writeFully(handle, bytes, position)).catch(explain);
    },
    async update(position, length, change) {
      const bytes = new Uint8Array(length);
      try {
        await queue.drain();
        await readUpToEnd(handle, bytes, position);
        change(bytes);
        await writeFully(handle, bytes, position);
      } catch (problem) {
        await explain(problem);
      }
    },
    async commit() {
      try {
        await queue.drain();
        await handle.close();
        staging.publish();
      } catch (problem) {
        await explain(problem);
      } finally {
        await abort();
      }
    },
    abort,
  };
}

/** Writes a whole file at once, with the care of `createOutputFile`. */
export async function writeOutputFile(path: string, data: Uint8Array | string, options?: OutputOptions): Promise<void> {
  const file = await createOutputFile(path, options);
  await file.write(data);
  await file.commit();
}

async function readUpToEnd(handle: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let done = 0, bytesRead = -1; done < bytes.length && bytesRead !== 0; done += bytesRead) {
    ({ bytesRead } = await handle.read(bytes, done, bytes.length - done, position + done));
  }
}

async function writeFully(handle: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < bytes.length; ) {
    const length = Math.min(bytes.length - done, MAX_WRITE_BYTES);
    done += (await handle.write(bytes, done, length, position + done)).bytesWritten;
  }
}
