import { zlibSync } from "fflate";
import type { Bitmap } from "./paint.js";

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const TRUE_COLOUR = 2;
const FILTER_UP = 2;

/** An opaque 8-bit PNG, with `title` as its Title. */
export function encodePng({ width, height, data }: Bitmap, title: string): Uint8Array {
  const rows = new Uint8Array(height * (1 + 3 * width));
  for (let row = 0, to = 0; row < height; row++) {
    rows[to++] = FILTER_UP;
    for (let at = 4 * row * width; at < 4 * (row + 1) * width; at++) {
      if (at % 4 < 3) rows[to++] = data[at] - (row > 0 ? data[at - 4 * width] : 0);
    }
  }
  return joined([
    SIGNATURE,
    chunk("IHDR", [...bigEndian(width), ...bigEndian(height), 8, TRUE_COLOUR, 0, 0, 0]),
    chunk("iTXt", new TextEncoder().encode(`Title\0\0\0\0\0${title}`)),
    chunk("IDAT", zlibSync(rows)),
    chunk("IEND", []),
  ]);
}

function chunk(type: string, body: ArrayLike<number>): Uint8Array {
  const checked = joined([new TextEncoder().encode(type), body]);
  return joined([bigEndian(body.length), checked, bigEndian(crc32(checked))]);
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

function joined(parts: readonly ArrayLike<number>[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xedb88320 & -(crc & 1));
  }
  return ~crc;
}
