// Blosc's frame: blocks, each shuffled and then compressed as one stream or as one for each byte of a value.
// The library's own decoder ignores a stream that fails, and gives whatever its memory held.
import { unshuffle } from "../dataset/shuffle.js";
import { MAX_READ_BYTES } from "../dataset/slab.js";

/** Decodes bytes with the Zarr codec of that name. */
export type Decode = (codec: string, bytes: Uint8Array) => Promise<Uint8Array>;

const HEADER_BYTES = 16;
const FLAGS = { shuffled: 1, stored: 2, bitShuffled: 4, unsplit: 16 } as const;
const COMPRESSORS = ["blosclz", "lz4", "snappy", "zlib", "zstd"];
/** A block is split only if its values have at most this many bytes, and are at least this many. */
const SPLIT = { valueBytes: 16, values: 128 } as const;

export async function decodeBlosc(frame: Uint8Array, decode: Decode): Promise<Uint8Array> {
  if (frame.length < HEADER_BYTES) throw new Error("a chunk is truncated");
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  const [version, , flags, valueBytes] = frame;
  const [total, blockBytes, frameBytes] = [4, 8, 12].map((at) => view.getUint32(at, true));
  const compressor = COMPRESSORS[flags >> 5];
  if (frameBytes > frame.length) throw new Error("a chunk is truncated");
  if (version !== 2 || !compressor || valueBytes === 0 || blockBytes === 0 || total > MAX_READ_BYTES)
    throw new Error("a chunk has a damaged Blosc header");
  if (flags & FLAGS.stored) return frame.slice(HEADER_BYTES, HEADER_BYTES + total);
  if (compressor === "snappy") return decode("blosc", frame);

  const bytes = new Uint8Array(total);
  const planes = new Uint8Array(Math.min(blockBytes, total));
  const maySplit =
    !(flags & FLAGS.unsplit) && valueBytes <= SPLIT.valueBytes && blockBytes >= SPLIT.values * valueBytes;
  for (let block = 0; block * blockBytes < total; block++) {
    const target = bytes.subarray(block * blockBytes, (block + 1) * blockBytes);
    const size = maySplit && target.length === blockBytes ? blockBytes / valueBytes : target.length;
    for (let at = view.getUint32(HEADER_BYTES + 4 * block, true), filled = 0; filled < target.length; filled += size) {
      const stream = frame.subarray(at + 4, at + 4 + view.getUint32(at, true));
      const plain = stream.length === size ? stream : await decodeStream(compressor, stream, size, decode);
      if (plain.length !== size) throw new Error("a chunk has a damaged Blosc block");
      planes.set(plain, filled);
      at += 4 + stream.length;
    }
    unshuffleBlock(planes.subarray(0, target.length), flags, valueBytes, target);
  }
  return bytes;
}

async function decodeStream(compressor: string, stream: Uint8Array, size: number, decode: Decode): Promise<Uint8Array> {
  if (compressor === "blosclz") return decodeBloscLz(stream, size);
  if (compressor !== "lz4") return decode(compressor, stream);
  // Zarr's LZ4 codec wants the size in front.
  const sized = new Uint8Array(4 + stream.length);
  new DataView(sized.buffer).setUint32(0, size, true);
  sized.set(stream, 4);
  return decode(compressor, sized);
}

/** Each token has a length in its three high bits: 0 for a run of literals, and else that of a copy from earlier. */
function decodeBloscLz(stream: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  for (let at = 0; at < stream.length; ) {
    const token = at === 0 ? stream[at++] & 31 : stream[at++];
    if (token < 32) {
      bytes.set(stream.subarray(at, at + token + 1), filled);
      at += token + 1;
      filled += token + 1;
    } else {
      let length = (token >> 5) + 2;
      for (let more = length === 9 ? 255 : 0; more === 255; length += more) more = stream[at++];
      let distance = ((token & 31) << 8) + stream[at++] + 1;
      if (distance === 2 ** 13) distance += (stream[at++] << 8) + stream[at++];
      if (!(distance <= filled && filled + length <= size)) return bytes.subarray(0, 0);
      for (const end = filled + length; filled < end; filled++) bytes[filled] = bytes[filled - distance];
    }
    if (at > stream.length) return bytes.subarray(0, 0);
  }
  return bytes.subarray(0, filled);
}

function unshuffleBlock(planes: Uint8Array, flags: number, valueBytes: number, target: Uint8Array): void {
  const values = Math.floor(planes.length / valueBytes);
  const byBits = !(flags & FLAGS.shuffled && valueBytes > 1) && flags & FLAGS.bitShuffled && values % 8 === 0;
  const length = byBits || flags & FLAGS.shuffled ? values * valueBytes : 0;
  const whole = planes.subarray(0, length);
  unshuffle(byBits ? bytePlanes(whole, values) : whole, valueBytes, target);
  target.set(planes.subarray(length), length);
}

/** From a plane for each bit of the values to one for each byte. */
function bytePlanes(bitPlanes: Uint8Array, values: number): Uint8Array {
  const planes = new Uint8Array(bitPlanes.length);
  const words = new Int32Array(planes.buffer);
  const rowBytes = values / 8;
  for (let first = 0, word = 0; first < planes.length; first += values) {
    for (let column = 0; column < rowBytes; column++, word += 2) {
      for (let bit = 0; bit < 8; bit++) {
        const eight = bitPlanes[first + bit * rowBytes + column];
        // The product puts each of four bits in a byte of its own.
        words[word] |= (((eight & 15) * 0x204081) & 0x01010101) << bit;
        words[word + 1] |= (((eight >> 4) * 0x204081) & 0x01010101) << bit;
      }
    }
  }
  return planes;
}
