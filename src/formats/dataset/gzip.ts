import { InputError, messageOf } from "../../errors.js";
import { type ByteSource, readBytes } from "./source.js";

/** Deflate can grow a piece a thousand times, and all of that is held [bytes]. */
const PIECE_BYTES = 2 ** 16;

export async function isGzip(source: ByteSource): Promise<boolean> {
  const [first, second] = await readBytes(source, 0, 2);
  return first === 0x1f && second === 0x8b;
}

/** Up to `length` bytes from the start of what a gzip file holds. */
export async function gunzippedHead(source: ByteSource, length: number): Promise<Uint8Array> {
  const head = new Uint8Array(length);
  let filled = 0;
  for await (const piece of inflated(source)) {
    head.set(piece.subarray(0, length - filled), filled);
    filled = Math.min(length, filled + piece.length);
    if (filled === length) break;
  }
  return head.subarray(0, filled);
}

/**
 * What a gzip file holds, in flat memory. It is inflated once to check and measure it, and again as it is read.
 * A read that starts before the last one did begins again at the top.
 */
export async function gunzipped(source: ByteSource): Promise<ByteSource> {
  let size = 0;
  for await (const piece of inflated(source)) size += piece.length;
  let pieces = inflated(source);
  let held: { bytes: Uint8Array; start: number }[] = [];
  let end = 0;
  const readNow = async (target: Uint8Array, position: number): Promise<void> => {
    if (position < (held[0]?.start ?? end)) {
      await pieces.return();
      [pieces, held, end] = [inflated(source), [], 0];
    }
    held = held.filter(({ bytes, start }) => start + bytes.length > position);
    while (end < position + target.length) {
      const { value: bytes } = await pieces.next();
      if (!bytes) throw new InputError(`${source.name} was cut short while it was being read.`);
      if (end + bytes.length > position) held.push({ bytes, start: end });
      end += bytes.length;
    }
    for (const { bytes, start } of held) {
      if (start >= position + target.length) break;
      const from = Math.max(0, position - start);
      target.set(bytes.subarray(from, position + target.length - start), start + from - position);
    }
  };
  let turn = Promise.resolve();
  return {
    name: source.name,
    size,
    readInto(target, position) {
      const read = turn.then(() => readNow(target, position));
      turn = read.catch(() => {});
      return read;
    },
    close: () => source.close(),
  };
}

/** Node's stream would take in hundreds of megabytes if it were let, so it is fed only when it has run dry. */
async function* inflated(source: ByteSource): AsyncGenerator<Uint8Array, void> {
  const stream = new DecompressionStream("gzip");
  const [writer, reader] = [stream.writable.getWriter(), stream.readable.getReader()];
  let position = 0;
  const feed = async (): Promise<undefined> => {
    const bytes = await readBytes(source, position, PIECE_BYTES);
    position += PIECE_BYTES;
    await writer.write(bytes as Uint8Array<ArrayBuffer>);
    if (position >= source.size) await writer.close();
  };
  try {
    let feeding: Promise<undefined> | undefined = feed();
    for (let next = reader.read(); ; ) {
      const result = await (feeding ? Promise.race([next, feeding]) : next);
      if (result?.done) return;
      if (result) {
        yield result.value;
        next = reader.read();
      } else feeding = position < source.size ? feed() : undefined;
    }
  } catch (problem) {
    if (problem instanceof InputError) throw problem;
    const cause = messageOf((problem as Error).cause ?? problem);
    throw new InputError(`${source.name} is a truncated or damaged gzip file (${cause}). Download or copy it again.`);
  } finally {
    await reader.cancel().catch(() => {});
  }
}
