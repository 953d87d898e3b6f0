import { chmod } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import * as h5 from "h5wasm/node";
import { messageOf } from "../../errors.js";
import { Chunker, chunksLike } from "../dataset/chunker.js";
import { bytesOf, type FixedType, type NumericArray, newArray } from "../dataset/data-types.js";
import type { Plan, PlannedVariable } from "../dataset/plan.js";
import type { Attributes, Slab } from "../dataset/types.js";
import { type Encoder, orAbort } from "../dataset/writer.js";
import { unwritable } from "../output/faults.js";
import { modeOf, stage } from "../output/staging.js";
import { checkOutput } from "../output/target.js";
import { BARE_DIMENSION, causeOf, NON_COORDINATE, selectionOf, strictly, withMemory } from "./library.js";

const DEFLATE_LEVEL = 1;

const DTYPES: Readonly<Record<FixedType, string>> = {
  int8: "<b",
  uint8: "<B",
  int16: "<h",
  uint16: "<H",
  int32: "<i",
  uint32: "<I",
  int64: "<q",
  uint64: "<Q",
  float32: "<f",
  float64: "<d",
  char: "A1",
};

/** The library reports a fault of the disk only in the text of its trace. */
const DISK_FAULTS = {
  ENOSPC: "No space left",
  EDQUOT: "Quota exceeded",
  EFBIG: "File too large",
  EACCES: "Permission denied",
};

/** Starts a deflated NetCDF-4 file that appears under its name whole or not at all. */
export async function hdf5Encoder(path: string, plan: Plan, inputs?: readonly string[]): Promise<Encoder> {
  const target = await checkOutput(path, "file", inputs);
  await h5.ready;
  const staging = await stage(target);
  let file: Netcdf4File | undefined;
  const attempt = async (work: (file: Netcdf4File) => void): Promise<void> => {
    // The library blocks, so this is where a signal gets its turn.
    await setImmediate();
    if (!file) throw new Error("The output is already closed.");
    const open = file;
    explaining(path, () => work(open));
  };
  const chunker: Chunker = new Chunker(chunksLike, (variable, values, slab) =>
    attempt((open) => open.write(variable, values, slab)),
  );
  const encoder: Encoder = {
    store: chunker.store,
    async commit() {
      chunker.checkComplete();
      await attempt((open) => open.finish());
      file = undefined;
      const mode = await modeOf(target);
      if (mode !== undefined) await chmod(staging.path, mode);
      staging.publish();
    },
    async abort() {
      await attempt((open) => open.close()).catch(() => {});
      file = undefined;
      staging.discard();
    },
  };
  await orAbort(encoder, async () => {
    file = explaining(path, () => new Netcdf4File(staging.path, plan, chunker));
  });
  return encoder;
}

function explaining<Result>(path: string, work: () => Result): Result {
  try {
    return strictly(h5, work);
  } catch (cause) {
    const trace = messageOf(cause);
    // The trace passes through a temporary file, so it comes out empty when that disk is full too.
    const code = trace === "" ? "ENOSPC" : Object.entries(DISK_FAULTS).find(([, text]) => trace.includes(text))?.[0];
    throw unwritable(path, Object.assign(new Error(`Cannot write ${path}: ${causeOf(cause)}.`, { cause }), { code }));
  }
}

/** NetCDF-4's data model, laid over an HDF5 file. */
class Netcdf4File {
  private readonly file: h5.File;
  private readonly nodes = new Map<PlannedVariable, h5.Dataset>();

  constructor(
    path: string,
    private readonly plan: Plan,
    private readonly chunker: Chunker,
  ) {
    this.file = new h5.File(path, "x", { track_order: true });
  }

  write(variable: PlannedVariable, values: NumericArray, slab: Slab): void {
    const { file_id, path } = this.nodeOf(variable);
    withMemory(h5, values.byteLength, (address, view) => {
      view().set(bytesOf(values));
      h5.Module.set_dataset_data(file_id, path, ...selectionOf(slab), address);
    });
  }

  /** Adds the dimensions and the attributes, and closes the file. */
  finish(): void {
    const { dimensions, variables, attributes } = this.plan;
    for (const [name, length] of dimensions) {
      const coordinate = variables.find((variable) => variable.name === name && isCoordinate(variable));
      const scale = coordinate ? this.nodeOf(coordinate) : this.create(name, "float32", [name], [Math.max(1, length)]);
      scale.make_scale(coordinate ? name : BARE_DIMENSION + `${length}`.padStart(10));
    }
    for (const variable of variables) {
      const node = this.nodeOf(variable);
      const scales = isCoordinate(variable) ? [] : variable.dimensions;
      for (const [axis, name] of scales.entries()) node.attach_scale(axis, `/${name}`);
      addAttributes(node, variable.attributes);
    }
    addAttributes(this.file, attributes);
    this.close();
  }

  close(): void {
    this.file.close();
  }

  /** A variable is made at its first write, which is when its chunks are known. */
  private nodeOf(variable: PlannedVariable): h5.Dataset {
    const { name, type, dimensions } = variable;
    const key = this.plan.dimensions.has(name) && !isCoordinate(variable) ? NON_COORDINATE + name : name;
    const node = this.nodes.get(variable) ?? this.create(key, type, dimensions, this.chunker.shapeOf(variable));
    this.nodes.set(variable, node);
    return node;
  }

  private create(name: string, type: FixedType, dimensions: readonly string[], chunks: readonly number[]): h5.Dataset {
    const common = { name, dtype: DTYPES[type], track_order: true };
    if (dimensions.length === 0) {
      return this.file.create_dataset({ ...common, data: type === "char" ? "" : newArray(type, 1), shape: [] });
    }
    const shape = dimensions.map((dimension) => this.plan.dimensions.get(dimension) ?? 0);
    // h5wasm wants all the values when it makes a dataset, so this one starts empty and grows.
    const node = this.file.create_dataset({
      ...common,
      data: newArray(type, 0),
      shape: shape.map(() => 0),
      maxshape: shape.map((length, axis) => (dimensions[axis] === this.plan.unlimited || length === 0 ? null : length)),
      chunks: [...chunks],
      compression: "gzip",
      compression_opts: DEFLATE_LEVEL,
    });
    node.resize(shape);
    return node;
  }
}

function isCoordinate({ name, dimensions }: PlannedVariable): boolean {
  return dimensions.length === 1 && dimensions[0] === name;
}

/** Text has a fixed length, so that NetCDF sees characters, which older tools need, and not a string. */
function addAttributes(node: h5.Dataset | h5.Group, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "string") node.create_attribute(name, value, [], `A${Math.max(1, Buffer.byteLength(value))}`);
    else if (value.length > 0) node.create_attribute(name, value, [value.length]);
  }
}
