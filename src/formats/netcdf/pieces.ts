// Where the values of a slab lie in a NetCDF-3 file, in pieces that each take one read or write.
import { bytesPerValue, viewAs } from "../dataset/data-types.js";
import {
  blocksTouching,
  copyPlaced,
  type Placement,
  placementIn,
  positionOf,
  sizeOf,
  stridesOf,
  wholeSlab,
} from "../dataset/slab.js";
import type { Slab } from "../dataset/types.js";
import type { VariableLayout } from "./layout.js";

/** Stepping over less than this costs more, in calls, than passing through it [bytes]. */
const MAX_GAP = 2 ** 14;
/** The longest piece that has gaps, and so needs a buffer of its own [bytes]. */
const MAX_SPAN = 2 ** 21;

export interface Piece {
  /** Where its first value is in the file, and the distance from there to the end of its last [bytes]. */
  readonly position: number;
  readonly span: number;
  /** Its part of the slab's bytes. That is shorter than the span if other values lie between its own. */
  readonly bytes: Uint8Array;
  /** Copies its values out of, or into, the bytes of its span. */
  gather(span: Uint8Array): void;
  scatter(span: Uint8Array): void;
}

/** @param dense The bytes of the whole slab */
export function* piecesOf(
  variable: VariableLayout,
  recordSize: number,
  slab: Slab,
  dense: Uint8Array,
): Generator<Piece> {
  const size = bytesPerValue(variable.type);
  const strides = stridesOf(variable.shape, size);
  if (variable.isRecord) strides[0] = recordSize;
  const inFile = { offset: positionOf({ offset: variable.begin, strides }, slab.start), strides };
  const whole = wholeSlab(slab.count);
  for (const block of blocksTouching(whole, pieceShape(slab.count, strides, size), slab.count)) {
    const first = size * placementIn(whole, block).offset;
    const bytes = dense.subarray(first, first + size * sizeOf(block.count));
    const last = block.count.map((length) => length - 1);
    yield {
      position: positionOf(inFile, block.start),
      span: positionOf({ offset: size, strides }, last),
      bytes,
      gather: (span) => copyStrided(block.count, size, span, strides, bytes, stridesOf(block.count, size)),
      scatter: (span) => copyStrided(block.count, size, bytes, stridesOf(block.count, size), span, strides),
    };
  }
}

/** Takes in one axis after another, fastest first, until a gap or the span grows too long. */
function pieceShape(count: readonly number[], strides: readonly number[], size: number): number[] {
  const shape = count.map(() => 1);
  for (let axis = count.length - 1, span = size; axis >= 0; axis--) {
    if (count[axis] <= 1) continue;
    if (strides[axis] - span > MAX_GAP) break;
    const isContiguous = strides[axis] === size * sizeOf(shape);
    const fitting = isContiguous ? count[axis] : Math.max(1, Math.floor(MAX_SPAN / strides[axis]));
    shape[axis] = Math.min(count[axis], fitting);
    span += (shape[axis] - 1) * strides[axis];
    if (shape[axis] < count[axis]) break;
  }
  return shape;
}

/** Records are aligned to four bytes only, so an eight-byte value moves as two words. */
function copyStrided(
  count: readonly number[],
  size: number,
  source: Uint8Array,
  from: readonly number[],
  target: Uint8Array,
  to: readonly number[],
): void {
  const word = size === 1 ? "uint8" : size === 2 ? "uint16" : "int32";
  const inWords = (strides: readonly number[]): Placement => ({
    offset: 0,
    strides: [...strides.map((bytes) => bytes / bytesPerValue(word)), 1],
  });
  copyPlaced(
    [...count, size / bytesPerValue(word)],
    viewAs(word, source),
    inWords(from),
    viewAs(word, target),
    inWords(to),
  );
}
