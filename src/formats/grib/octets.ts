import { Damage } from "./faults.js";

/** The start of a section. Its octets are numbered from 1, as in the WMO's Manual on Codes. */
export class Octets {
  constructor(readonly bytes: Uint8Array) {}

  unsigned(first: number, length = 1): number {
    if (first < 1 || first - 1 + length > this.bytes.length) throw new Damage("has a section that is too short");
    let value = 0;
    for (let at = first - 1; at < first - 1 + length; at++) value = value * 256 + this.bytes[at];
    return value;
  }

  /** GRIB writes a sign bit and a magnitude, not a two's complement. */
  signed(first: number, length = 1): number {
    return withSignBit(this.unsigned(first, length), 8 * length);
  }

  isMissing(first: number, length = 1): boolean {
    return this.unsigned(first, length) === 256 ** length - 1;
  }

  /** A power of ten to divide by in one octet, then a value in four. */
  scaled(first: number): number | undefined {
    if (this.isMissing(first + 1, 4)) return undefined;
    return this.signed(first + 1, 4) / 10 ** (this.isMissing(first) ? 0 : this.signed(first));
  }

  ieeeFloat(first: number): number {
    return new Float32Array(Uint32Array.of(this.unsigned(first, 4)).buffer)[0];
  }

  ibmFloat(first: number): number {
    const head = this.unsigned(first);
    return (head & 128 ? -1 : 1) * this.unsigned(first + 1, 3) * 2 ** (4 * ((head & 127) - 64) - 24);
  }
}

export function withSignBit(value: number, bits: number): number {
  const half = 2 ** (bits - 1);
  return value < half ? value : half - value;
}

/** Bits are taken four bytes at a time, so their array must be longer than they are [bytes]. */
export const SLACK_BYTES = 4;

/** Reads a stream of bits, the most significant first. */
export class BitReader {
  private position = 0;
  private readonly end: number;
  private readonly view: DataView;

  /** @param padded The stream, which is under 256 MB, and then SLACK_BYTES of zeros */
  constructor(padded: Uint8Array) {
    this.view = new DataView(padded.buffer, padded.byteOffset, padded.length);
    this.end = 8 * (padded.length - SLACK_BYTES);
  }

  /** An unsigned number of 0 to 32 bits. */
  read(bits: number): number {
    if (bits > 24) return this.read(bits - 16) * 65536 + this.read(16);
    const at = this.position;
    this.skip(bits);
    return bits === 0 ? 0 : (this.view.getUint32(at >>> 3) << (at & 7)) >>> (32 - bits);
  }

  /** The number of zeros before the next one, which is read too. */
  readUnary(): number {
    for (let zeros = 0; ; zeros += 24) {
      const leading = Math.clz32(this.view.getUint32(this.position >>> 3) << (this.position & 7));
      this.skip(Math.min(leading + 1, 24));
      if (leading < 24) return zeros + leading;
    }
  }

  /** Fills a range with unary numbers, taking as many from each word as it holds. */
  readUnaries(target: Uint32Array, first: number, end: number): void {
    for (let at = first; at < end; ) {
      let word = this.view.getInt32(this.position >>> 3) << (this.position & 7);
      let used = 0;
      while (word !== 0 && at < end) {
        const zeros = Math.clz32(word);
        target[at++] = zeros;
        word = (word << zeros) << 1;
        used += zeros + 1;
      }
      if (used > 0) this.skip(used);
      else target[at++] = this.readUnary();
    }
  }

  /** Appends the next `bits` bits, 1 to 31, to each number of a range in turn. */
  appendTo(target: Uint32Array, first: number, end: number, bits: number): void {
    if (bits > 24) {
      for (let at = first; at < end; at++) target[at] = (target[at] << bits) | this.read(bits);
      return;
    }
    const { view } = this;
    let position = this.position;
    this.skip(bits * (end - first));
    for (let at = first; at < end; at++, position += bits)
      target[at] = (target[at] << bits) | ((view.getInt32(position >>> 3) << (position & 7)) >>> (32 - bits));
  }

  toNextByte(): void {
    this.skip(-this.position & 7);
  }

  private skip(bits: number): void {
    this.position += bits;
    if (this.position > this.end) throw new Damage("has too few packed values");
  }
}
