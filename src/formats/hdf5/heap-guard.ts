// A global heap holds a NetCDF-4 file's strings and the links from variables to dimensions. It has no checksum, and
// the HDF5 library loops for ever on one with an object of no size, which is what a stretch of zeros leaves. Nothing
// says where the heaps are until the library reads one, so that is when each is checked.
// The layout is section III.E of the HDF5 File Format Specification.

type Read = (
  stream: { position: number },
  buffer: Int8Array,
  offset: number,
  length: number,
  position?: number,
) => number;

/** "GCOL", version 1, and three reserved bytes. */
const SIGNATURE = [0x47, 0x43, 0x4f, 0x4c, 1, 0, 0, 0];
/** Of the heap, and of each object in it. Both have their size in the second half. */
const HEADER_BYTES = 16;
const MAX_HEAP_BYTES = 2 ** 28;

/** Runs `work` while the library sees each damaged heap with a wrong signature, which it does refuse. */
export function withHeapsChecked<Result>(fileSystem: object, work: () => Result): Result {
  const files = fileSystem as { read: Read };
  const read = files.read;
  files.read = (stream, buffer, offset, length, position) => {
    const start = position ?? stream.position;
    const count = read(stream, buffer, offset, length, position);
    if (count < HEADER_BYTES || SIGNATURE.some((byte, i) => buffer[offset + i] !== byte)) return count;
    const size = new DataView(buffer.buffer, buffer.byteOffset + offset).getUint32(8, true);
    const heap = new Int8Array(Math.min(size, MAX_HEAP_BYTES));
    if (read(stream, heap, 0, heap.length, start) < size || !isSound(new DataView(heap.buffer))) buffer[offset] = 0;
    return count;
  };
  try {
    return work();
  } finally {
    files.read = read;
  }
}

function isSound(heap: DataView): boolean {
  for (let at = HEADER_BYTES; at + HEADER_BYTES <= heap.byteLength; ) {
    const size = heap.getUint32(at + 8, true);
    const isFreeSpace = heap.getUint16(at, true) === 0;
    const step = isFreeSpace ? size : HEADER_BYTES + 8 * Math.ceil(size / 8);
    at += step;
    if (step < HEADER_BYTES || at > heap.byteLength) return false;
  }
  return true;
}
