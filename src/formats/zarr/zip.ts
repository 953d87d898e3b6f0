// Reads ZIP and ZIP64 archives member by member, after PKWARE's APPNOTE.TXT.
import { inflateSync } from "fflate";
import { InputError, messageOf } from "../../errors.js";
import { crc32 } from "../dataset/checksum.js";
import { MAX_READ_BYTES } from "../dataset/slab.js";
import { type ByteSource, readBytes } from "../dataset/source.js";
import { type Part, startOf } from "./store.js";

export interface Zip {
  readonly names: readonly string[];
  read(name: string, part?: Part): Promise<Uint8Array | undefined>;
}

interface Member {
  readonly name: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  /** Where its local header is [bytes]. */
  readonly offset: number;
}

const SIGNATURES = { end: 0x06054b50, zip64Locator: 0x07064b50, member: 0x02014b50 } as const;
const METHODS = { stored: 0, deflated: 8 } as const;
/** The end record, with the longest comment that may follow it and the ZIP64 locator that may precede it [bytes]. */
const TAIL_BYTES = 22 + 65535 + 20;
/** Deflate cannot shrink anything by more than this. */
const MAX_RATIO = 1032;

export async function openZip(source: ByteSource): Promise<Zip> {
  const explain = (problem: unknown): Promise<never> => {
    if (problem instanceof InputError) return Promise.reject(problem);
    const fault = problem instanceof RangeError ? "a record lies outside the file" : messageOf(problem);
    const message = `${source.name} is a truncated or corrupt ZIP archive: ${fault}. Download or copy it again.`;
    return Promise.reject(new InputError(message, { cause: problem }));
  };
  const members = new Map((await readDirectory(source).catch(explain)).map((member) => [member.name, member]));
  return {
    names: [...members.keys()],
    async read(name, part) {
      const member = members.get(name);
      return member && readMember(source, member, part).catch(explain);
    },
  };
}

async function readView(source: ByteSource, position: number, length: number): Promise<DataView> {
  return new DataView((await readBytes(source, position, length)).buffer);
}

function longAt(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

async function readDirectory(source: ByteSource): Promise<Member[]> {
  const tail = await readView(source, Math.max(0, source.size - TAIL_BYTES), TAIL_BYTES);
  let end = tail.byteLength - 22;
  while (end >= 0 && tail.getUint32(end, true) !== SIGNATURES.end) end--;
  if (end < 0) throw new Error("the list of contents at its end is missing");
  let [size, offset] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (end >= 20 && tail.getUint32(end - 20, true) === SIGNATURES.zip64Locator) {
    const record = await readView(source, longAt(tail, end - 12), 56);
    [size, offset] = [longAt(record, 40), longAt(record, 48)];
  }
  if (offset + size > source.size || size > MAX_READ_BYTES) throw new RangeError();
  const directory = await readView(source, offset, size);
  const members: Member[] = [];
  for (let at = 0; at < size; ) {
    if (directory.getUint32(at, true) !== SIGNATURES.member) throw new Error("its list of contents is damaged");
    members.push(parseMember(directory, at));
    at += [28, 30, 32].reduce((length, field) => length + directory.getUint16(at + field, true), 46);
  }
  return members;
}

function parseMember(view: DataView, at: number): Member {
  const [flags, method, nameLength, extraLength] = [8, 10, 28, 30].map((field) => view.getUint16(at + field, true));
  const name = new TextDecoder().decode(new Uint8Array(view.buffer, at + 46, nameLength)).replaceAll("\\", "/");
  const extraEnd = at + 46 + nameLength + extraLength;
  let extra = at + 46 + nameLength;
  while (extra + 4 <= extraEnd && view.getUint16(extra, true) !== 1) extra += 4 + view.getUint16(extra + 2, true);
  // The fields that overflow follow in this order in the ZIP64 extra field.
  let overflowed = 0;
  const [size, packedSize, offset] = [24, 20, 42]
    .map((field) => view.getUint32(at + field, true))
    .map((value) => (value === 0xffffffff ? longAt(view, extra + 4 + 8 * overflowed++) : value));
  return {
    name,
    isEncrypted: (flags & 1) === 1,
    method,
    checksum: view.getUint32(at + 16, true),
    size,
    packedSize,
    offset,
  };
}

async function readMember(source: ByteSource, member: Member, part?: Part): Promise<Uint8Array> {
  const { name, method, size, packedSize, offset } = member;
  if (member.isEncrypted || (method !== METHODS.stored && method !== METHODS.deflated)) {
    throw new InputError(`${source.name} is encrypted, or packed by a method other than deflate. Unzip it first.`);
  }
  const header = await readView(source, offset, 30);
  const begin = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  if (begin + packedSize > source.size) throw new RangeError();
  const first = part ? startOf(part, size) : 0;
  if (part && method === METHODS.stored) return readBytes(source, begin + first, Math.min(part.length, size - first));
  if (size > Math.min(MAX_READ_BYTES, MAX_RATIO * packedSize)) throw new Error(`${name} claims ${size} bytes`);
  const packed = await readBytes(source, begin, packedSize);
  const bytes = method === METHODS.stored ? packed : inflateSync(packed, { out: new Uint8Array(size) });
  if (crc32(bytes) !== member.checksum) throw new Error(`${name} fails its checksum`);
  return part ? bytes.slice(first, first + part.length) : bytes;
}
