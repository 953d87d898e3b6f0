import { zlibSync } from "fflate";
import { crc32 } from "../formats/dataset/checksum.js";
import type { Bitmap } from "./paint.js";

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const TRUE_COLOUR = 2;
const FILTER_UP = 2;

/** An opaque 8-bit PNG, with `title` as its Title. */
export function encodePng({ width, height, data }: Bitmap, title: string): Uint8Array {
  const rows = new Uint8Array(height * (1 + 3 * width));
  for (let row = 0, to = 0; row < height; row++) {
    rows[to++] = FILTER_UP;
    for (let at = 4 * row * width; at < 4 * (row + 1) * width; at += 4) {
      for (let channel = at; channel < at + 3; channel++)
        rows[to++] = data[channel] - (row > 0 ? data[channel - 4 * width] : 0);
    }
  }
  return joined([
    SIGNATURE,
    chunk("IHDR", [...bigEndian(width), ...bigEndian(height), 8, TRUE_COLOUR, 0, 0, 0]),
    chunk("iTXt", new TextEncoder().encode(`Title\0\0\0\0\0${title}`)),
    chunk("IDAT", zlibSync(rows, { level: 1 })),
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
