// Where a dataset's chunks lie in the file, which h5wasm does not tell. This reads the one kind of index that the
// NetCDF library writes: a version 3 layout message and a version 1 B-tree (sections IV.A and III.A.1 of the HDF5 File
// Format Specification). At anything else it gives up, and the library reads the chunk.
import { type ByteSource, readBytes } from "../dataset/source.js";

/** [bytes] */
export interface ChunkPlace {
  readonly offset: number;
  readonly length: number;
}

const MESSAGES = { layout: 8, continuation: 16 } as const;
const CHUNKED = 2;
const NODE_HEADER_BYTES = 24;
/** The writer of a header decides how many pieces it has, but the layout comes early. */
const MAX_HEADER_PIECES = 64;
const MAX_PIECE_BYTES = 2 ** 20;
const MAX_KEPT_NODES = 64;

export class ChunkIndex {
  private root?: Promise<number | undefined>;
  private readonly nodes = new Map<number, Promise<DataView>>();
  /** A key holds a chunk's size, its filter mask, and its start along each axis and along the bytes of a value. */
  private readonly keyBytes: number;

  /** @param header The address of the dataset's object header */
  constructor(
    private readonly header: number,
    rank: number,
  ) {
    this.keyBytes = 8 + 8 * (rank + 1);
  }

  /** Undefined if the chunk was never written, skipped a filter, or cannot be found this way. */
  async find(source: ByteSource, start: readonly number[]): Promise<ChunkPlace | undefined> {
    try {
      this.root ??= findRoot(source, this.header);
      const root = await this.root;
      return root === undefined ? undefined : await this.descend(source, root, start, Infinity);
    } catch (problem) {
      if (problem instanceof RangeError) return undefined;
      throw problem;
    }
  }

  private async descend(
    source: ByteSource,
    address: number,
    start: readonly number[],
    above: number,
  ): Promise<ChunkPlace | undefined> {
    const node = await this.node(source, address);
    const level = node.getUint8(5);
    if (!startsWith(node, "TREE\x01") || level >= above) return undefined;
    for (let entry = node.getUint16(6, true) - 1; entry >= 0; entry--) {
      const key = NODE_HEADER_BYTES + entry * (this.keyBytes + 8);
      const ahead = start.reduce((order, at, axis) => order || longAt(node, key + 8 + 8 * axis) - at, 0);
      if (ahead > 0) continue;
      const child = longAt(node, key + this.keyBytes);
      if (level > 0) return this.descend(source, child, start, level);
      const isPlain = ahead === 0 && node.getUint32(key + 4, true) === 0;
      return isPlain ? { offset: child, length: node.getUint32(key, true) } : undefined;
    }
    return undefined;
  }

  private node(source: ByteSource, address: number): Promise<DataView> {
    const node =
      this.nodes.get(address) ??
      viewAt(source, address, 8).then((head) =>
        viewAt(source, address, NODE_HEADER_BYTES + head.getUint16(6, true) * (this.keyBytes + 8)),
      );
    this.nodes.delete(address);
    this.nodes.set(address, node);
    if (this.nodes.size > MAX_KEPT_NODES) this.nodes.delete(this.nodes.keys().next().value as number);
    return node;
  }
}

async function findRoot(source: ByteSource, header: number): Promise<number | undefined> {
  const superblock = await viewAt(source, 0, 16);
  const hasLongAddresses = superblock.getUint16(superblock.getUint8(8) < 2 ? 13 : 9) === 0x0808;
  if (!startsWith(superblock, "\x89HDF") || !hasLongAddresses) return undefined;
  const prefix = await viewAt(source, header, 40);
  const isNew = startsWith(prefix, "OHDR");
  const flags = prefix.getUint8(5);
  const messageHeader = !isNew ? 8 : flags & 4 ? 6 : 4;
  const pieces = [isNew ? firstPiece(prefix, header) : { offset: header + 16, length: prefix.getUint32(8, true) }];
  for (let index = 0; index < Math.min(pieces.length, MAX_HEADER_PIECES); index++) {
    const piece = await viewAt(source, pieces[index].offset, pieces[index].length);
    for (let at = 0; at + messageHeader <= piece.byteLength; ) {
      const type = isNew ? piece.getUint8(at) : piece.getUint16(at, true);
      const body = at + messageHeader;
      if (type === MESSAGES.layout)
        return piece.getUint8(body) === 3 && piece.getUint8(body + 1) === CHUNKED ? longAt(piece, body + 3) : undefined;
      if (type === MESSAGES.continuation) {
        // In the newer header a piece has a signature before it and a checksum after it.
        const frame = isNew ? 4 : 0;
        pieces.push({ offset: longAt(piece, body) + frame, length: longAt(piece, body + 8) - 2 * frame });
      }
      at = body + piece.getUint16(at + (isNew ? 1 : 2), true);
    }
  }
  return undefined;
}

/** The flags say whether times and attribute limits come first, and how many bytes the length has. */
function firstPiece(prefix: DataView, header: number): ChunkPlace {
  const flags = prefix.getUint8(5);
  const at = 6 + (flags & 32 ? 16 : 0) + (flags & 16 ? 4 : 0);
  const width = 1 << (flags & 3);
  return { offset: header + at + width, length: prefix.getUint32(at, true) % 256 ** width };
}

async function viewAt(source: ByteSource, offset: number, length: number): Promise<DataView> {
  return new DataView((await readBytes(source, offset, Math.min(length, MAX_PIECE_BYTES))).buffer);
}

function longAt(view: DataView, at: number): number {
  return view.getUint32(at, true) + 2 ** 32 * view.getUint32(at + 4, true);
}

function startsWith(view: DataView, signature: string): boolean {
  return [...signature].every((letter, at) => view.getUint8(at) === letter.charCodeAt(0));
}
