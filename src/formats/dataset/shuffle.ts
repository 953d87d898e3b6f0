/**
 * Undoes the shuffle filter, which stores the first bytes of all values, then the second bytes, and so on.
 * @param size Of a value [bytes]
 */
export function unshuffle(planes: Uint8Array, size: number, bytes: Uint8Array): void {
  const count = planes.length / size;
  const from = new DataView(planes.buffer, planes.byteOffset, planes.length);
  const to = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const inFours = size === 2 || size % 4 === 0 ? count - (count % 4) : 0;
  if (size === 2) weavePairs(from, to, count, inFours);
  for (let plane = 0; plane + 4 <= size; plane += 4) weaveFours(from, to, count, inFours, size, plane);
  for (let value = inFours; value < count; value++)
    for (let plane = 0; plane < size; plane++) bytes[value * size + plane] = planes[plane * count + value];
}

/** Four values of two bytes at a time. */
function weavePairs(from: DataView, to: DataView, count: number, end: number): void {
  for (let value = 0; value < end; value += 4) {
    const a = from.getInt32(value, true);
    const b = from.getInt32(count + value, true);
    const even = (a & 0x00ff00ff) | ((b & 0x00ff00ff) << 8);
    const odd = ((a >>> 8) & 0x00ff00ff) | (b & 0xff00ff00);
    to.setInt32(2 * value, (even & 0xffff) | (odd << 16), true);
    to.setInt32(2 * value + 4, (even >>> 16) | (odd & 0xffff0000), true);
  }
}

/** Four planes of four values at a time, as the transpose of a square of bytes. */
function weaveFours(from: DataView, to: DataView, count: number, end: number, size: number, plane: number): void {
  for (let value = 0, at = plane * count, out = plane; value < end; value += 4, at += 4, out += 4 * size) {
    const a = from.getInt32(at, true);
    const b = from.getInt32(at + count, true);
    const c = from.getInt32(at + 2 * count, true);
    const d = from.getInt32(at + 3 * count, true);
    const lowEven = (a & 0x00ff00ff) | ((b & 0x00ff00ff) << 8);
    const lowOdd = ((a >>> 8) & 0x00ff00ff) | (b & 0xff00ff00);
    const highEven = (c & 0x00ff00ff) | ((d & 0x00ff00ff) << 8);
    const highOdd = ((c >>> 8) & 0x00ff00ff) | (d & 0xff00ff00);
    to.setInt32(out, (lowEven & 0xffff) | (highEven << 16), true);
    to.setInt32(out + size, (lowOdd & 0xffff) | (highOdd << 16), true);
    to.setInt32(out + 2 * size, (lowEven >>> 16) | (highEven & 0xffff0000), true);
    to.setInt32(out + 3 * size, (lowOdd >>> 16) | (highOdd & 0xffff0000), true);
  }
}
