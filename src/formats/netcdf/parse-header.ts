import { InputError } from "../../errors.js";
import { decodeText } from "../dataset/attributes.js";
import { bytesPerValue, type FixedType, swapBytes, viewAs } from "../dataset/data-types.js";
import { type ByteSource, endedEarly, readBytes } from "../dataset/source.js";
import type { Attributes, AttributeValue } from "../dataset/types.js";
import {
  CLASSIC_TYPES,
  endOf,
  extentOf,
  type Header,
  padded,
  recordSizeOf,
  TAGS,
  TYPES,
  type VariableLayout,
  type Version,
} from "./layout.js";

const FIRST_READ_BYTES = 2 ** 16;
const MAX_HEADER_BYTES = 2 ** 26;
const MAX_NAME_BYTES = 1024;
const MAX_RANK = 1024;

/** The header goes on past the bytes read so far. */
class MoreNeeded extends Error {
  constructor(readonly end: number) {
    super("The header is longer than the bytes given.");
  }
}

/** Reads a header, and checks that the file holds all that it claims. */
export async function readHeader(source: ByteSource): Promise<Header> {
  for (let length = FIRST_READ_BYTES; ; ) {
    try {
      return parseHeader(new Cursor(await readBytes(source, 0, length), source));
    } catch (problem) {
      if (!(problem instanceof MoreNeeded)) throw problem;
      length = Math.min(MAX_HEADER_BYTES, Math.max(problem.end, 8 * length));
    }
  }
}

class Cursor {
  position = 4;
  readonly version: Version;
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    readonly source: ByteSource,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.require(0);
    const version = bytes[3];
    if (version !== 1 && version !== 2 && version !== 5) throw this.corrupt(`format version ${version} is unknown`);
    this.version = version;
  }

  corrupt(fault: string): InputError {
    return new InputError(`${this.source.name} has a corrupt NetCDF header: ${fault}. Download or write it again.`);
  }

  private require(length: number): void {
    const end = this.position + length;
    if (end > this.source.size) throw endedEarly(this.source.name, this.source.size, end);
    if (end > MAX_HEADER_BYTES) throw this.corrupt(`it claims ${end} bytes, and the limit is ${MAX_HEADER_BYTES}`);
    if (end > this.bytes.length) throw new MoreNeeded(end);
  }

  take(length: number): Uint8Array {
    this.require(padded(length));
    const start = this.position;
    this.position += padded(length);
    return this.bytes.subarray(start, start + length);
  }

  word(): number {
    this.require(4);
    this.position += 4;
    return this.view.getUint32(this.position - 4);
  }

  count(): number {
    return this.version === 5 ? this.word() * 2 ** 32 + this.word() : this.word();
  }

  offset(): number {
    return this.version === 1 ? this.word() : this.word() * 2 ** 32 + this.word();
  }

  name(): string {
    const length = this.count();
    if (length === 0 || length > MAX_NAME_BYTES) {
      throw this.corrupt(`a name near byte ${this.position} claims ${length} characters`);
    }
    return decodeText(this.take(length));
  }

  type(owner: string): FixedType {
    const code = this.word();
    const type = (this.version === 5 ? TYPES : CLASSIC_TYPES)[code - 1];
    if (type === undefined) throw this.corrupt(`${owner} has the unknown type ${code}`);
    return type;
  }

  list<Item>(kind: keyof typeof TAGS, item: () => Item): Item[] {
    const tag = this.word();
    const length = this.count();
    if (tag !== TAGS[kind] && (tag !== 0 || length !== 0)) {
      throw this.corrupt(`no list of ${kind}s is found near byte ${this.position}`);
    }
    this.require(8 * length);
    const items: Item[] = [];
    while (items.length < length) items.push(item());
    return items;
  }
}

function parseHeader(cursor: Cursor): Header {
  const claimedRecords = cursor.count();
  const declared = cursor.list("dimension", () => [cursor.name(), cursor.count()] as const);
  const attributes = parseAttributes(cursor);
  const layouts = cursor.list("variable", () => parseVariable(cursor, declared));
  const dimensions = new Map(declared);
  if (dimensions.size < declared.length || new Set(layouts.map(({ name }) => name)).size < layouts.length) {
    throw cursor.corrupt("a name is used twice");
  }
  const [unlimited, ...others] = declared.filter(([, length]) => length === 0).map(([name]) => name);
  if (others.length > 0) throw cursor.corrupt(`both ${unlimited} and ${others[0]} are record dimensions`);

  // A writer that could not seek leaves all bits set in place of the number of records.
  const isStreamed = claimedRecords === (cursor.version === 5 ? 2 ** 64 : 2 ** 32 - 1);
  const records = isStreamed ? recordsThatFit(layouts, cursor.source.size) : claimedRecords;
  if (unlimited !== undefined) dimensions.set(unlimited, records);
  const variables = layouts.map((v) => (v.isRecord ? { ...v, shape: [records, ...v.shape.slice(1)] } : v));
  checkPlaces(cursor, variables);
  return { version: cursor.version, dimensions, unlimited, attributes, variables };
}

function parseAttributes(cursor: Cursor): Attributes {
  const parseOne = (): [string, AttributeValue] => {
    const name = cursor.name();
    const type = cursor.type(`attribute ${name}`);
    const bytes = cursor.take(cursor.count() * bytesPerValue(type));
    if (type === "char") return [name, decodeText(bytes)];
    const values = viewAs(type, bytes.slice());
    swapBytes(values);
    return [name, values];
  };
  return Object.fromEntries(cursor.list("attribute", parseOne));
}

function parseVariable(cursor: Cursor, declared: readonly (readonly [string, number])[]): VariableLayout {
  const name = cursor.name();
  const rank = cursor.count();
  if (rank > MAX_RANK) throw cursor.corrupt(`${name} claims ${rank} dimensions`);
  const own = Array.from({ length: rank }, () => declared[cursor.count()]);
  if (own.some((dimension) => dimension === undefined)) throw cursor.corrupt(`${name} has an undeclared dimension`);
  const shape = own.map(([, length]) => length);
  if (shape.lastIndexOf(0) > 0) throw cursor.corrupt(`the record dimension of ${name} is not its first`);
  const attributes = parseAttributes(cursor);
  const type = cursor.type(name);
  cursor.count(); // The stated size is redundant, and wraps around for large variables.
  const dimensions = own.map(([dimension]) => dimension);
  return { name, type, dimensions, shape, attributes, isRecord: shape[0] === 0, begin: cursor.offset() };
}

function recordsThatFit(variables: readonly VariableLayout[], fileSize: number): number {
  const first = variables.find(({ isRecord }) => isRecord);
  return first ? Math.max(0, Math.floor((fileSize - first.begin) / recordSizeOf(variables))) : 0;
}

/** Variables must lie inside the file, and clear of the header and of each other. */
function checkPlaces(cursor: Cursor, variables: readonly VariableLayout[]): void {
  const recordSize = recordSizeOf(variables);
  const stored = variables.filter((variable) => variable.shape[0] !== 0).sort((a, b) => a.begin - b.begin);
  const { name, size } = cursor.source;
  const end = stored.reduce((last, variable) => Math.max(last, endOf(variable, recordSize)), 0);
  if (!(end <= size)) throw endedEarly(name, size, end);
  let free = cursor.position;
  for (const variable of stored) {
    if (variable.begin < free) throw cursor.corrupt(`the values of ${variable.name} overlap what comes before them`);
    free = variable.begin + extentOf(variable);
  }
}
