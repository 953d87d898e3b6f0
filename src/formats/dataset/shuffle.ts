import { viewAs } from "./data-types.js";

/** Every other byte of a word. */
const EVEN = 0x00ff00ff;

/**
 * Undoes the shuffle filter, which stores the first bytes of all values, then the second bytes, and so on.
 * @param size Of a value [bytes]
 */
export function unshuffle(planes: Uint8Array, size: number, bytes: Uint8Array): void {
  const count = planes.length / size;
  // Whole words carry a byte each of four values.
  const fours = (size === 2 || size % 4 === 0) && bytes.byteOffset % 4 === 0 ? count >> 2 : 0;
  if (fours > 0) {
    const words = viewAs("int32", bytes) as Int32Array;
    const plane = (index: number): Int32Array =>
      viewAs("int32", planes.subarray(index * count, index * count + 4 * fours)) as Int32Array;
    if (size === 2) weaveTwo(plane(0), plane(1), words);
    for (let at = 0; at + 4 <= size; at += 4)
      weaveFour(plane(at), plane(at + 1), plane(at + 2), plane(at + 3), words.subarray(at / 4), size >> 2);
  }
  if (size === 1) bytes.set(planes);
  else {
    for (let value = 4 * fours; value < count; value++)
      for (let plane = 0; plane < size; plane++) bytes[value * size + plane] = planes[plane * count + value];
  }
}

function weaveTwo(a: Int32Array, b: Int32Array, words: Int32Array): void {
  for (let at = 0; at < a.length; at++) {
    const even = (a[at] & EVEN) | ((b[at] & EVEN) << 8);
    const odd = ((a[at] >> 8) & EVEN) | (b[at] & ~EVEN);
    words[2 * at] = (even & 0xffff) | (odd << 16);
    words[2 * at + 1] = (even >>> 16) | (odd & ~0xffff);
  }
}

/** Transposes squares of four by four bytes. @param step From one value to the next [words] */
function weaveFour(a: Int32Array, b: Int32Array, c: Int32Array, d: Int32Array, words: Int32Array, step: number): void {
  for (let at = 0, out = 0; at < a.length; at++, out += 4 * step) {
    const lowEven = (a[at] & EVEN) | ((b[at] & EVEN) << 8);
    const lowOdd = ((a[at] >> 8) & EVEN) | (b[at] & ~EVEN);
    const highEven = (c[at] & EVEN) | ((d[at] & EVEN) << 8);
    const highOdd = ((c[at] >> 8) & EVEN) | (d[at] & ~EVEN);
    words[out] = (lowEven & 0xffff) | (highEven << 16);
    words[out + step] = (lowOdd & 0xffff) | (highOdd << 16);
    words[out + 2 * step] = (lowEven >>> 16) | (highEven & ~0xffff);
    words[out + 3 * step] = (lowOdd >>> 16) | (highOdd & ~0xffff);
  }
}
