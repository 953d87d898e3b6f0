// A GRIB file is a run of messages with no table of contents. Their headers are read once, and their values left.
import { type ByteSource, endedEarly, readBytes } from "../dataset/source.js";
import { parseEdition1 } from "./edition1.js";
import { parseEdition2 } from "./edition2.js";
import { Damage, explained, Unsupported } from "./faults.js";
import { Octets } from "./octets.js";
import type { Mesh, Message, Peek, Product } from "./types.js";

/** One read takes in the end of a message and the headers of the next [bytes]. */
const WINDOW_BYTES = 2 ** 13;
/** The longest header is a reduced grid's list of rows [bytes]. */
const MAX_PEEK_BYTES = 2 ** 17;
/** Between messages may stand zeros, and this much of a bulletin's heading [bytes]. */
const MAX_HEADING_BYTES = 1024;
const START = 0x47524942;
const END = 0x37373737;

export interface Inventory {
  readonly messages: readonly Message[];
  /** The first field of each kind that is not read. */
  readonly unsupported: readonly Unsupported[];
}

export async function scan(source: ByteSource): Promise<Inventory> {
  const peek = windowOn(source);
  const messages: Message[] = [];
  const unsupported = new Map<string, Unsupported>();
  const meshes = new Map<string, Mesh>();
  const kinds = new Map<string, Product>();
  let offset = 0;
  try {
    for (let next = await nextStart(peek, 0, source.size); next !== undefined; ) {
      offset = next;
      const head = await peek({ offset, length: 16 });
      const edition = head.unsigned(8);
      if (edition !== 1 && edition !== 2) throw new Damage(`claims to be of edition ${edition}`);
      const { length, fields } = await (edition === 1 ? parseEdition1 : parseEdition2)(peek, offset, head);
      if ((await peek({ offset: offset + length - 4, length: 4 })).unsigned(1, 4) !== END)
        throw new Damage("lacks its end mark");
      for (const field of fields) {
        if (field instanceof Unsupported) unsupported.set(field.kind, field);
        else {
          // A record has a great many messages, so each is a compact object that shares what it can.
          const { edition, reference, start, end, statistic, member, scanning, alongMesh, packing, bitmap, data } =
            field;
          const mesh = firstSeen(meshes, field.mesh.key, field.mesh);
          const { code, level } = firstSeen(kinds, JSON.stringify([field.code, field.level]), field);
          messages.push({
            source,
            offset,
            edition,
            code,
            level,
            reference,
            start,
            end,
            statistic,
            member,
            mesh,
            scanning,
            alongMesh,
            packing,
            bitmap,
            data,
          });
        }
      }
      offset += length;
      next = await nextStart(peek, offset, source.size);
    }
  } catch (problem) {
    throw explained(problem, source.name, offset);
  }
  return { messages, unsupported: [...unsupported.values()] };
}

function firstSeen<Value>(seen: Map<string, Value>, key: string, value: Value): Value {
  if (!seen.has(key)) seen.set(key, value);
  return seen.get(key) as Value;
}

function windowOn(source: ByteSource): Peek {
  let window: Uint8Array = new Uint8Array(0);
  let first = 0;
  return async ({ offset, length }) => {
    if (offset + length > source.size) throw endedEarly(source.name, source.size, offset + length);
    const wanted = Math.min(length, MAX_PEEK_BYTES);
    if (offset < first || offset + wanted > first + window.length)
      [window, first] = [await readBytes(source, offset, Math.max(wanted, WINDOW_BYTES)), offset];
    return new Octets(window.slice(offset - first, offset - first + wanted));
  };
}

/** Where the next message starts. What is stepped over must not be a message that has lost its first bytes. */
async function nextStart(peek: Peek, from: number, size: number): Promise<number | undefined> {
  for (let offset = from, word = 0, heading = 0; offset < size; ) {
    const { bytes } = await peek({ offset, length: Math.min(size - offset, 256) });
    for (const byte of bytes) {
      word = (word << 8) | byte;
      offset++;
      if (word === START) return offset - 4;
      if (word === END || (byte !== 0 && ++heading > MAX_HEADING_BYTES)) throw new Damage("lacks its start mark");
    }
  }
  return undefined;
}
