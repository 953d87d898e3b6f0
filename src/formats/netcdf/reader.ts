import { bytesOf, type NumericArray, newArray, swapBytes } from "../dataset/data-types.js";
import { sizeOf, slabToRead } from "../dataset/slab.js";
import type { ByteSource } from "../dataset/source.js";
import type { Dataset, Slab, Variable } from "../dataset/types.js";
import { recordSizeOf, type VariableLayout } from "./layout.js";
import { readHeader } from "./parse-header.js";
import { piecesOf } from "./pieces.js";

const FORMATS = { 1: "NetCDF classic", 2: "NetCDF 64-bit offset", 5: "NetCDF CDF-5" } as const;

/** Opens a classic, 64-bit offset or CDF-5 file. Only the header is read. */
export async function openNetcdf(source: ByteSource): Promise<Dataset> {
  const { version, dimensions, unlimited, attributes, variables: layouts } = await readHeader(source);
  const recordSize = recordSizeOf(layouts);
  const variables = new Map<string, Variable>();
  for (const layout of layouts) {
    const { begin: _begin, isRecord: _isRecord, ...description } = layout;
    const variable: Variable = {
      ...description,
      file: source.name,
      read: async (slab) => readSlab(source, layout, recordSize, slabToRead(variable, slab)),
    };
    variables.set(layout.name, variable);
  }
  const close = (): Promise<void> => source.close();
  return { name: source.name, format: FORMATS[version], dimensions, unlimited, attributes, variables, close };
}

async function readSlab(
  source: ByteSource,
  layout: VariableLayout,
  recordSize: number,
  slab: Slab,
): Promise<NumericArray> {
  const values = newArray(layout.type, sizeOf(slab.count));
  for (const { position, span, bytes, gather } of piecesOf(layout, recordSize, slab, bytesOf(values))) {
    const target = span === bytes.length ? bytes : new Uint8Array(span);
    await source.readInto(target, position);
    if (target !== bytes) gather(target);
  }
  swapBytes(values);
  return values;
}
