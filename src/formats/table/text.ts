import { InputError } from "../../errors.js";
import { type ByteSource, readBytes } from "../dataset/source.js";

export interface TextChunk {
  readonly text: string;
  /** Bytes read so far. */
  readonly offset: number;
  readonly last: boolean;
}

/** The first chunk is where the header is looked for [bytes]. */
export const HEAD_BYTES = 1 << 17;
const CHUNK_BYTES = 1 << 20;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/**
 * A file's text, chunk by chunk. UTF-16 is known by its byte-order mark or its zero bytes. Anything else is UTF-8,
 * except for letters that are not valid in it: those are read as Windows-1252, and `onLegacyText` is called.
 */
export async function* readText(source: ByteSource, onLegacyText: () => void): AsyncGenerator<TextChunk> {
  const chunkAt = await textReader(source, onLegacyText);
  for (let offset = 0; offset < source.size; ) {
    const chunk = await chunkAt(offset);
    offset = chunk.offset;
    yield chunk;
  }
}

/** As `readText`, in any order: gives the chunk that starts at 0, or where another ended. */
export async function textReader(
  source: ByteSource,
  onLegacyText: () => void,
): Promise<(start: number) => Promise<TextChunk>> {
  const wide = wideDecoder(await readBytes(source, 0, 4), source.name);
  return async (start) => {
    const bytes = await readBytes(source, start, start === 0 ? HEAD_BYTES : CHUNK_BYTES);
    const last = start + bytes.length === source.size;
    const whole = last ? bytes : bytes.subarray(0, wholeCharacters(bytes, wide));
    return { text: wide?.decode(whole) ?? decodeNarrow(whole, onLegacyText), offset: start + whole.length, last };
  };
}

/** A length at which no character is cut in two. */
function wholeCharacters(bytes: Uint8Array, wide: TextDecoder | undefined): number {
  if (!wide) return Math.max(bytes.lastIndexOf(LINE_FEED), bytes.lastIndexOf(CARRIAGE_RETURN)) + 1 || bytes.length;
  const highByte = bytes[bytes.length - (wide.encoding === "utf-16le" ? 1 : 2)];
  return highByte >> 2 === 0xd8 >> 2 ? bytes.length - 2 : bytes.length;
}

function wideDecoder([first, second, third, fourth]: Uint8Array, name: string): TextDecoder | undefined {
  if ((first === 0xff && second === 0xfe && third === 0 && fourth === 0) || (first === 0 && second === 0)) {
    throw new InputError(`${name} is neither UTF-8 nor UTF-16 text. If it is a table, save it as UTF-8.`);
  }
  if ((first === 0xff && second === 0xfe) || (second === 0 && fourth === 0)) return new TextDecoder("utf-16le");
  if ((first === 0xfe && second === 0xff) || (first === 0 && third === 0)) return new TextDecoder("utf-16be");
  return undefined;
}

function decodeNarrow(bytes: Uint8Array, onLegacyText: () => void): string {
  const utf8 = new TextDecoder();
  const text = utf8.decode(bytes);
  if (!text.includes("\ufffd")) return text;
  onLegacyText();
  const legacy = new TextDecoder("windows-1252");
  // Windows-1252 has one character for each byte, so a place in its text is a place in the bytes.
  return legacy.decode(bytes).replace(/[\x80-\uffff]+/g, (run, at: number) => {
    const asUtf8 = utf8.decode(bytes.subarray(at, at + run.length));
    return asUtf8.includes("\ufffd") ? run : asUtf8;
  });
}
