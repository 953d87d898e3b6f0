// From a message's packed bits to its values, row by row.
import { sizeOf } from "../dataset/slab.js";
import { readBytes } from "../dataset/source.js";
import { Damage, explained, Unsupported } from "./faults.js";
import { SCANNING } from "./meshes.js";
import { BitReader, SLACK_BYTES } from "./octets.js";
import type { Message, Packing } from "./types.js";

const MAX_DATA_BYTES = 2 ** 28 - 8;

export function checkWidth(bits: number): number {
  if (bits > 32) throw new Damage(`claims ${bits} bits for each value`);
  return bits;
}

export function simpleUnpacker(width: number): Packing["unpack"] {
  if (checkWidth(width) === 0) return undefined;
  return (bits, integers) => {
    for (let at = 0; at < integers.length; at++) integers[at] = bits.read(width);
  };
}

/** The step between the values that a message can hold. */
export function precisionOf({ packing }: Message): number {
  return packing instanceof Unsupported || !packing.unpack ? 0 : 2 ** packing.binaryScale / 10 ** packing.decimalScale;
}

/** The values as the message has them, in the order of its mesh, with NaN where one is missing. */
export async function decode(message: Message): Promise<Float64Array> {
  try {
    return inRows(await unpack(message), message);
  } catch (problem) {
    throw explained(problem, message.source.name, message.offset);
  }
}

async function unpack({ source, packing, mesh, bitmap, data }: Message): Promise<Float64Array> {
  if (packing instanceof Unsupported) throw packing;
  const points = sizeOf(mesh.shape);
  if (bitmap && 8 * bitmap.length < points) throw new Damage("has a bitmap that is too short");
  if (data.length > MAX_DATA_BYTES) throw new Unsupported("a field of over 256 MB", "Download a smaller area.");
  const map = bitmap && (await readBytes(source, bitmap.offset, Math.ceil(points / 8)));
  const count = map ? countPresent(map, points) : points;
  if (count !== (packing.count ?? count)) throw new Damage(`has ${packing.count} values for ${count} points`);

  const values = new Float64Array(points);
  const present = values.subarray(0, count);
  if (packing.unpack && count > 0) {
    const padded = new Uint8Array(data.length + SLACK_BYTES);
    await source.readInto(padded.subarray(0, data.length), data.offset);
    packing.unpack(new BitReader(padded), present);
    rescale(present, packing.reference, 2 ** packing.binaryScale, decimalFactor(packing.decimalScale));
  } else {
    // Encoders leave the value of a constant field unscaled.
    present.fill(packing.reference);
  }
  if (map) spread(values, count, map);
  return values;
}

/** Built up a digit at a time, which rounds as ecCodes does. */
function decimalFactor(scale: number): number {
  let factor = 1;
  for (let digit = 0; digit < Math.abs(scale); digit++) factor = scale > 0 ? factor / 10 : factor * 10;
  return factor;
}

function rescale(values: Float64Array, reference: number, binary: number, decimal: number): void {
  if (!Number.isFinite((reference + binary) * decimal)) throw new Damage("has a scale that cannot be");
  for (let at = 0; at < values.length; at++) values[at] = (values[at] * binary + reference) * decimal;
}

function countPresent(map: Uint8Array, points: number): number {
  let count = 0;
  for (let at = 0; at < points; at++) count += (map[at >> 3] >> (~at & 7)) & 1;
  return count;
}

/** Moves the first `count` values to the points that the bitmap marks. */
function spread(values: Float64Array, count: number, map: Uint8Array): void {
  for (let at = values.length - 1, from = count; at >= 0; at--)
    values[at] = (map[at >> 3] >> (~at & 7)) & 1 ? values[--from] : NaN;
}

function inRows(values: Float64Array, { mesh, scanning }: Message): Float64Array {
  const [rows, columns] = mesh.shape;
  const run = scanning & SCANNING.byColumns ? rows : columns;
  if (scanning & SCANNING.alternating)
    for (let first = run; first < values.length; first += 2 * run) values.subarray(first, first + run).reverse();
  if (!(scanning & SCANNING.byColumns)) return values;
  return values.map((_, at) => values[(at % columns) * rows + Math.floor(at / columns)]);
}
