import { InputError } from "../../errors.js";
import { bytesOf, swapBytes } from "../dataset/data-types.js";
import { type Plan, planOf } from "../dataset/plan.js";
import type { DatasetWriter, Schema } from "../dataset/types.js";
import { type Encoder, type StoreValues, startWriter } from "../dataset/writer.js";
import { encodeHeader, layOut } from "./encode-header.js";
import { endOf, padded, recordSizeOf } from "./layout.js";
import { piecesOf } from "./pieces.js";

/** Somewhere to put bytes, in any order. It keeps the arrays that it is given. */
export interface ByteSink extends Pick<DatasetWriter, "commit" | "abort"> {
  write(bytes: Uint8Array, position: number): Promise<void>;
  /** Changes some of the bytes in a stretch, which holds zeros where nothing was written. */
  update(position: number, length: number, change: (bytes: Uint8Array) => void): Promise<void>;
}

/**
 * Starts a 64-bit offset or CDF-5 file.
 * @param openSink Is told the size that the file will have [bytes]
 */
export async function netcdfEncoder(plan: Plan, openSink: (size: number) => Promise<ByteSink>): Promise<Encoder> {
  const header = layOut(plan);
  const headerBytes = encodeHeader(header);
  const recordSize = recordSizeOf(header.variables);
  const end = header.variables.reduce((last, v) => Math.max(last, endOf(v, recordSize)), headerBytes.length);
  const sink = await openSink(padded(end));
  const store: StoreValues = async (variable, values, slab) => {
    swapBytes(values);
    const layout = header.variables[plan.variables.indexOf(variable)];
    for (const { position, span, bytes, scatter } of piecesOf(layout, recordSize, slab, bytesOf(values))) {
      await (span === bytes.length ? sink.write(bytes, position) : sink.update(position, span, scatter));
    }
  };
  // An update rewrites its neighbours' bytes, so calls that overlap must take turns.
  let turn = Promise.resolve();
  return {
    store(...call) {
      turn = turn.then(() => store(...call));
      return turn;
    },
    async commit() {
      await turn;
      // The header comes last, so that what a killed run leaves behind opens in no tool.
      if (end < padded(end)) await sink.write(new Uint8Array(padded(end) - end), end);
      await sink.write(headerBytes, 0);
      await sink.commit();
    },
    abort: () => sink.abort(),
  };
}

/** The bytes of a NetCDF file. Every variable of the schema must come with its `data`. */
export async function encodeNetcdf(schema: Schema): Promise<Uint8Array<ArrayBuffer>> {
  let file = new Uint8Array(0);
  if (
    !Array.isArray(schema?.variables) ||
    !schema.dimensions ||
    schema.variables.some((v) => !Array.isArray(v?.dimensions))
  )
    throw new InputError(
      "A schema has `dimensions` with their lengths, and a list of `variables`, each with a list of `dimensions`.",
    );
  const plan = planOf(schema);
  const empty = plan.variables.find(({ data, shape }) => data === undefined && !shape.includes(0));
  if (empty) throw new InputError(`${empty.name} has no data.`);
  const encoder = await netcdfEncoder(plan, async (size) => {
    file = new Uint8Array(size);
    return {
      write: async (bytes, position) => file.set(bytes, position),
      update: async (position, length, change) => change(file.subarray(position, position + length)),
      commit: async () => {},
      abort: async () => {},
    };
  });
  await (await startWriter(plan, encoder)).commit();
  return file;
}
