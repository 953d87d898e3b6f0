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
const CHUNK_BYTES = 1 << 21;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/**
 * A file's text, chunk by chunk. UTF-16 is known by its byte-order mark or its zero bytes. Anything else is UTF-8,
 * except for letters that are not valid in it: those are read as Windows-1252, and `onLegacyText` is called.
 */
export async function* readText(source: ByteSource, onLegacyText: () => void): AsyncGenerator<TextChunk> {
  let wide: TextDecoder | undefined;
  for (let offset = 0; offset < source.size; ) {
    const length = Math.min(offset === 0 ? HEAD_BYTES : CHUNK_BYTES, source.size - offset);
    let bytes = await readBytes(source, offset, length);
    if (offset === 0) wide = wideDecoder(bytes, source.name);
    const last = offset + length === source.size;
    // A chunk that ends with a line cannot end inside a character.
    const lineEnd = last || wide ? 0 : Math.max(bytes.lastIndexOf(LINE_FEED), bytes.lastIndexOf(CARRIAGE_RETURN)) + 1;
    if (lineEnd > 0) bytes = bytes.subarray(0, lineEnd);
    offset += lineEnd || length;
    yield { text: wide?.decode(bytes, { stream: !last }) ?? decodeNarrow(bytes, onLegacyText), offset, last };
  }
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
