// Codecs in place of zarrita's. Its blosc and crc32c let damage pass, and its delta and shuffle ignore their settings.
import * as zarr from "zarrita";
import { crc32c } from "../dataset/checksum.js";
import { bytesOf, convertTo, type FixedType, swapBytes, viewAs } from "../dataset/data-types.js";
import { unshuffle } from "../dataset/shuffle.js";
import { decodeBlosc } from "./blosc.js";
import { typeOf } from "./metadata.js";

/** They have names of their own, since zarrita's list of codecs is shared with the rest of the program. */
const OWN_NAMES = new Map(["blosc", "crc32c", "delta", "shuffle"].map((name) => [name, `halocline.${name}`]));

const readOnly = (): never => {
  throw new Error("This codec only reads.");
};

interface Decompressor {
  fromConfig(configuration: object): { decode(bytes: Uint8Array): Promise<Uint8Array> };
}

async function decompress(codec: string, bytes: Uint8Array): Promise<Uint8Array> {
  const found = (await zarr.registry.get(codec)?.()) as unknown as Decompressor;
  return found.fromConfig({}).decode(bytes);
}

const BLOSC = {
  kind: "bytes_to_bytes",
  encode: readOnly,
  decode: (frame: Uint8Array): Promise<Uint8Array> => decodeBlosc(frame, decompress),
} as const;

const CHECKSUM = {
  kind: "bytes_to_bytes",
  encode: readOnly,
  computeEncodedSize: (size: number): number => size + 4,
  decode(bytes: Uint8Array): Uint8Array {
    const body = bytes.subarray(0, -4);
    if (new DataView(bytes.buffer, bytes.byteOffset).getUint32(body.length, true) !== crc32c(body))
      throw new Error("its checksum is wrong");
    return body;
  },
} as const;

/** The values are running sums, in `dtype`, of differences that are stored in `astype`. */
function delta({ dtype = "", astype = dtype }: { dtype?: string; astype?: string }): object {
  const [type, storedType] = [dtype, astype].map(typeOf);
  if (!type || !storedType || type === "string" || storedType === "string") throw new zarr.UnknownCodecError("delta");
  const decode = (bytes: Uint8Array): Uint8Array => {
    const stored = viewAs(storedType as FixedType, bytes.slice());
    if (astype.startsWith(">")) swapBytes(stored);
    const sums = convertTo(type as FixedType, stored) as Float64Array;
    for (let i = 1; i < sums.length; i++) sums[i] += sums[i - 1];
    if (dtype.startsWith(">")) swapBytes(sums);
    return bytesOf(sums);
  };
  return { kind: "bytes_to_bytes", encode: readOnly, decode };
}

function shuffle({ elementsize = 4 }: { elementsize?: number }): object {
  const decode = (planes: Uint8Array): Uint8Array => {
    if (elementsize <= 1) return planes;
    if (!Number.isInteger(elementsize) || planes.length % elementsize !== 0)
      throw new Error("it holds part of a value");
    const bytes = new Uint8Array(planes.length);
    unshuffle(planes, elementsize, bytes);
    return bytes;
  };
  return { kind: "bytes_to_bytes", encode: readOnly, decode };
}

/** An array's metadata as text for zarrita, with these codecs in place of its own. */
export function withOwnCodecs(metadata: object): string {
  const codecs: Record<string, (configuration: never) => object> = {
    blosc: () => BLOSC,
    crc32c: () => CHECKSUM,
    delta,
    shuffle,
  };
  for (const [name, own] of OWN_NAMES) {
    // Version 2 puts "numcodecs." before every name.
    for (const key of [own, `numcodecs.${own}`])
      zarr.registry.set(key, async () => ({ fromConfig: codecs[name] }) as never);
  }
  return JSON.stringify(metadata, (key, value) =>
    (key === "name" || key === "id") && typeof value === "string"
      ? (OWN_NAMES.get(value.replace(/^numcodecs\./, "")) ?? value)
      : value,
  );
}
