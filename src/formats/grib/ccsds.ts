// CCSDS packing (data representation template 5.42): the adaptive Rice code of CCSDS 121.0-B. Each block of samples
// has a coding option of its own, and a sample is a folded difference from the one before.
import { Damage, REPACK, Unsupported } from "./faults.js";
import type { BitReader, Octets } from "./octets.js";
import type { Packing } from "./types.js";

const FLAGS = { signed: 1, predicted: 8, restricted: 16, padded: 32 } as const;
/** A run of zero blocks ends with its segment, of this many blocks. */
const SEGMENT_BLOCKS = 64;
/** The length of a run of zero blocks that means "the rest of the segment". */
const REST_OF_SEGMENT = 5;

interface Coding {
  readonly sampleBits: number;
  readonly optionBits: number;
  readonly blockSize: number;
  /** Blocks from one reference sample to the next. */
  readonly interval: number;
  readonly isPredicted: boolean;
}

/** @param section Section 5 */
export function ccsdsUnpacker(section: Octets): Packing["unpack"] {
  const [sampleBits, flags, blockSize] = [20, 22, 23].map((octet) => section.unsigned(octet));
  if (sampleBits === 0) return undefined;
  const interval = section.unsigned(24, 2);
  if (flags & FLAGS.signed) throw new Unsupported("CCSDS packing of signed samples", REPACK);
  if (blockSize === 0 || blockSize % 2 === 1 || interval === 0) throw new Damage("has a CCSDS packing that cannot be");
  const fewest = flags & FLAGS.restricted ? 1 : 3;
  const optionBits = Math.max(fewest, Math.ceil(Math.log2(sampleBits)));
  const coding = { sampleBits, optionBits, blockSize, interval, isPredicted: (flags & FLAGS.predicted) !== 0 };
  return (bits, integers) => {
    const room = new Uint32Array(Math.min(integers.length, interval * blockSize));
    for (let first = 0; first < integers.length; first += room.length) {
      const samples = room.subarray(0, integers.length - first);
      for (let block = 0; block * blockSize < samples.length; ) block += readBlocks(bits, coding, samples, block);
      if (coding.isPredicted) unfold(samples, 2 ** sampleBits - 1);
      integers.set(samples, first);
      if (flags & FLAGS.padded) bits.toNextByte();
    }
  };
}

/**
 * Reads one block, or a run of zero blocks, and returns how many. The last block is coded whole, and what it holds
 * beyond the end of `samples` is dropped.
 */
function readBlocks(bits: BitReader, coding: Coding, samples: Uint32Array, block: number): number {
  const { sampleBits, optionBits, blockSize, interval } = coding;
  const option = bits.read(optionBits);
  const isPaired = option === 0 && bits.read(1) === 1;
  let at = block * blockSize;
  const end = at + blockSize;
  if (block === 0 && coding.isPredicted) samples[at++] = bits.read(sampleBits);

  if (option === (1 << optionBits) - 1) {
    while (at < end) samples[at++] = bits.read(sampleBits);
  } else if (option > 0) {
    // The high bits of all its samples come first, and then `option - 1` low bits of each.
    bits.readUnaries(samples, at, end);
    if (option > 1) bits.appendTo(samples, at, end, option - 1);
  } else if (isPaired) {
    // A pair (a, b) is coded as (a + b)(a + b + 1) / 2 + b.
    while (at < end) {
      const code = bits.readUnary();
      const sum = Math.floor((Math.sqrt(8 * code + 1) - 1) / 2);
      const second = code - (sum * (sum + 1)) / 2;
      if (at % 2 === 0) samples[at++] = sum - second;
      samples[at++] = second;
    }
  } else {
    const stated = bits.readUnary() + 1;
    const rest = Math.min(interval - block, SEGMENT_BLOCKS - (block % SEGMENT_BLOCKS));
    const run = stated === REST_OF_SEGMENT ? rest : stated - (stated > REST_OF_SEGMENT ? 1 : 0);
    if (block + run > interval) throw new Damage("has a run of zeros that is too long");
    samples.fill(0, at, (block + run) * blockSize);
    return run;
  }
  return 1;
}

/** Differences are folded as 0, -1, 1, -2 ... while both signs are possible, and counted straight on from there. */
function unfold(samples: Uint32Array, greatest: number): void {
  let previous = samples[0];
  for (let at = 1; at < samples.length; at++) {
    const folded = samples[at];
    if (folded > greatest) throw new Damage("has a packed value that is too large");
    const reach = (folded >>> 1) + (folded & 1);
    if (reach > previous || reach > greatest - previous)
      previous = 2 * previous < greatest ? folded : greatest - folded;
    else previous += (folded >>> 1) ^ -(folded & 1);
    samples[at] = previous;
  }
}
