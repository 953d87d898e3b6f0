// Complex packing (data representation templates 5.2 and 5.3): runs of values share a base and a width in bits, and
// may be differences of the first or second order.
import { Damage } from "./faults.js";
import { type BitReader, type Octets, withSignBit } from "./octets.js";
import type { Packing } from "./types.js";

const MAX_BITS = 32;

interface Groups {
  readonly count: number;
  /** How many of the highest codes of each width mean "missing": 0, 1 or 2. */
  readonly missingCodes: number;
  readonly baseBits: number;
  readonly leastWidth: number;
  readonly widthBits: number;
  readonly leastLength: number;
  readonly lengthStep: number;
  readonly lastLength: number;
  readonly lengthBits: number;
}

/** @param section Section 5 */
export function complexUnpacker(section: Octets, isDifferenced: boolean): Packing["unpack"] {
  const groups: Groups = {
    baseBits: section.unsigned(20),
    missingCodes: section.unsigned(23),
    count: section.unsigned(32, 4),
    leastWidth: section.unsigned(36),
    widthBits: section.unsigned(37),
    leastLength: section.unsigned(38, 4),
    lengthStep: section.unsigned(42),
    lastLength: section.unsigned(43, 4),
    lengthBits: section.unsigned(47),
  };
  if (groups.count === 0) return undefined;
  const [order, seedBits] = isDifferenced ? [section.unsigned(48), 8 * section.unsigned(49)] : [0, 0];
  if (order > 2 || groups.missingCodes > 2 || Math.max(seedBits, groups.widthBits, groups.lengthBits) > MAX_BITS)
    throw new Damage("has a complex packing that cannot be");
  return (bits, integers) => {
    const seeds = Array.from({ length: order }, () => bits.read(seedBits));
    const least = order > 0 ? withSignBit(bits.read(seedBits), seedBits) : 0;
    readGroups(bits, groups, integers);
    if (order > 0) integrate(integers, seeds, least);
  };
}

function readGroups(bits: BitReader, groups: Groups, integers: Float64Array): void {
  const { count, missingCodes, baseBits } = groups;
  if (count > integers.length + 1) throw new Damage("has more groups than values");
  const readList = (width: number, least = 0, step = 1): Float64Array => {
    const list = new Float64Array(count);
    for (let group = 0; group < count; group++) list[group] = least + step * bits.read(width);
    bits.toNextByte();
    return list;
  };
  const bases = readList(baseBits);
  const widths = readList(groups.widthBits, groups.leastWidth);
  const lengths = readList(groups.lengthBits, groups.leastLength, groups.lengthStep);
  lengths[count - 1] = groups.lastLength;
  if (lengths.reduce((sum, length) => sum + length) !== integers.length || widths.some((width) => width > MAX_BITS))
    throw new Damage("has groups that do not fit its values");
  for (let group = 0, at = 0; group < count; group++) {
    const base = bases[group];
    const width = widths[group] | 0;
    const end = at + lengths[group];
    if (width === 0) integers.fill(base >= 2 ** baseBits - missingCodes ? NaN : base, at, end);
    else {
      const firstMissing = 2 ** width - missingCodes;
      for (; at < end; at++) {
        const code = bits.read(width);
        integers[at] = code < firstMissing ? base + code : NaN;
      }
    }
    at = end;
  }
}

/** Sums the differences in place, stepping over missing values. */
function integrate(integers: Float64Array, seeds: readonly number[], least: number): void {
  const keepsSlope = seeds.length === 2 ? 1 : 0;
  let previous = 0;
  let slope = 0;
  for (let at = 0, seen = 0; at < integers.length; at++) {
    if (Number.isNaN(integers[at])) continue;
    slope = seen < seeds.length ? seeds[seen++] - previous : keepsSlope * slope + integers[at] + least;
    previous += slope;
    integers[at] = previous;
  }
}
