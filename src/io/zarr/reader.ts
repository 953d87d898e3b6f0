import * as zarr from "zarrita";
import { InputError, messageOf } from "../../errors.js";
import { bytesOf, type DataType, isFixedType, newValues, viewAs } from "../dataset/data-types.js";
import { withReadAhead } from "../dataset/read-ahead.js";
import { blocksTouching, copyPlaced, MAX_READ_BYTES, overlapOf, placementIn, sizeOf } from "../dataset/slab.js";
import type { Attributes, Dataset, Slab, StoredValues, Variable } from "../dataset/types.js";
import { attributesFrom, type JsonObject, missingCode, parseJson } from "./metadata.js";
import type { Store } from "./store.js";

type Version = 2 | 3;
type ZarrArray = zarr.Array<zarr.DataType>;

/** Chunks are fetched several at a time, up to about this many values in all. */
const VALUES_IN_FLIGHT = 2 ** 21;
const CHUNKS_IN_FLIGHT = 8;

/** Opens the arrays at the root of a store, with their dimensions named as xarray names them. */
export async function openZarr(store: Store): Promise<Dataset> {
  const { name } = store;
  const root = await readJson(store, "zarr.json");
  if (root?.node_type === "array" || (await store.get(".zarray"))) {
    throw new InputError(`${name} is a single Zarr array. Give the store that holds it, with its coordinates.`);
  }
  const version = root ? 3 : 2;
  const children = await store.children();
  const variables = new Map<string, Variable>();
  const dimensions = new Map<string, number>();
  for (const child of children) {
    const variable = await openVariable(store, child, version);
    if (!variable) continue;
    variables.set(child, variable);
    for (const [axis, dimension] of variable.dimensions.entries()) {
      const [length, known = length] = [variable.shape[axis], dimensions.get(dimension)];
      if (length !== known) {
        throw new InputError(
          `${name} is inconsistent: ${dimension} has ${length} values in ${child} and ${known} elsewhere. ` +
            "It may have been cut short while it was appended to.",
        );
      }
      dimensions.set(dimension, length);
    }
  }
  if (variables.size === 0) {
    const advice = children.length > 0 ? ` Give the folder of one of its groups (${children.join(", ")}).` : "";
    throw new InputError(`${name} is a Zarr store with no arrays at its root.${advice}`);
  }
  const attributes = await readAttributes(store, "", version);
  return { name, format: `Zarr v${version}`, dimensions, variables, attributes, close: () => store.close() };
}

function corrupt(store: Store, part: string, problem: unknown): InputError {
  if (problem instanceof InputError) return problem;
  if (problem instanceof zarr.UnknownCodecError) {
    return new InputError(
      `${store.name}: ${part} needs a codec that is not supported (${problem.codec}). Rewrite the store with Blosc, Zstandard or zlib.`,
    );
  }
  const message = `${store.name} is corrupt: ${part} cannot be read (${messageOf(problem)}). Download or write it again.`;
  return new InputError(message, { cause: problem });
}

async function readJson(store: Store, key: string, markFloats = false): Promise<JsonObject | undefined> {
  try {
    const bytes = await store.get(key);
    return bytes && parseJson(bytes, markFloats);
  } catch (problem) {
    throw corrupt(store, key, problem);
  }
}

async function readAttributes(store: Store, folder: string, version: Version): Promise<Attributes> {
  const document = await readJson(store, folder + (version === 2 ? ".zattrs" : "zarr.json"), true);
  return attributesFrom((version === 2 ? document : (document?.attributes as JsonObject)) ?? {});
}

/** Undefined for a group, or for an array of a type that has no place in NetCDF's model. */
async function openVariable(store: Store, name: string, version: Version): Promise<Variable | undefined> {
  const metadata = await readJson(store, `${name}/${version === 2 ? ".zarray" : "zarr.json"}`);
  const type = metadata && typeOf(metadata.dtype ?? metadata.data_type);
  if (!metadata || !type) return undefined;
  const array = await openArray(store, name, version, metadata).catch((problem) =>
    Promise.reject(corrupt(store, `the description of ${name}`, problem)),
  );
  const { shape, chunks } = array;
  const named =
    version === 2 ? (await readJson(store, `${name}/.zattrs`))?._ARRAY_DIMENSIONS : metadata.dimension_names;
  const dimensions: unknown[] = Array.isArray(named) ? named : [];
  if (dimensions.length !== shape.length || !dimensions.every((dimension) => typeof dimension === "string")) {
    const field = version === 2 ? "the attribute _ARRAY_DIMENSIONS" : "dimension_names";
    throw new InputError(
      `${store.name}: ${name} does not name its ${shape.length} dimensions in ${field}. Write the store with xarray.`,
    );
  }
  const { _ARRAY_DIMENSIONS, _FillValue: stated, ...others } = await readAttributes(store, `${name}/`, version);
  const fill = missingCode(stated ?? (version === 2 ? metadata.fill_value : undefined), type);
  const attributes = fill ? { _FillValue: fill, ...others } : others;
  return withReadAhead({ name, file: store.name, type, dimensions, shape, chunks, attributes }, (slab) =>
    readSlab(array, type, slab).catch((problem) => Promise.reject(corrupt(store, name, problem))),
  );
}

function typeOf(dtype: unknown): DataType | undefined {
  if (typeof dtype !== "string") return undefined;
  if (dtype === "|S1") return "char";
  if (/^(string|\|O|[<>|][SU]\d+)$/.test(dtype)) return "string";
  if (dtype === "bool" || dtype === "|b1") return "uint8";
  const [, kind, size] = /^[<>|]([iuf])(\d)$/.exec(dtype) ?? [];
  const name = kind ? `${{ i: "int", u: "uint", f: "float" }[kind]}${8 * Number(size)}` : dtype;
  return isFixedType(name) ? name : undefined;
}

/** Hands zarrita one array as a store of its own, with metadata that is known to be sound JSON. */
async function openArray(store: Store, name: string, version: Version, metadata: JsonObject): Promise<ZarrArray> {
  const isText = /^(string|.[OSU])/.test(String(metadata.dtype ?? metadata.data_type));
  const description = JSON.stringify({
    ...metadata,
    attributes: {},
    fill_value: metadata.fill_value ?? (isText ? "" : 0),
  });
  const files: zarr.AsyncReadable = {
    get: async (key) =>
      key === "/.zarray" || key === "/zarr.json" ? new TextEncoder().encode(description) : store.get(name + key),
    getRange: (key, range) =>
      store.get(
        name + key,
        "suffixLength" in range ? { offset: -range.suffixLength, length: range.suffixLength } : range,
      ),
  };
  const array = await (version === 2
    ? zarr.open.v2(files, { kind: "array", attrs: false })
    : zarr.open.v3(files, { kind: "array" }));
  const { shape, chunks } = array;
  const isSound =
    shape.length === chunks.length &&
    shape.every((n, i) => Number.isSafeInteger(n) && n >= 0 && Number.isInteger(chunks[i]) && chunks[i] > 0);
  if (!isSound || sizeOf(chunks) > MAX_READ_BYTES / 8)
    throw new Error(`it claims chunks of [${chunks}] in a shape of [${shape}]`);
  return array;
}

async function readSlab(array: ZarrArray, type: DataType, slab: Slab): Promise<StoredValues> {
  const { shape, chunks } = array;
  const values = newValues(type, sizeOf(slab.count));
  const blocks = blocksTouching(slab, chunks, shape);
  const readBlocks = async (): Promise<void> => {
    for (const block of blocks) {
      const { data, stride } = await array.getChunk(block.start.map((at, axis) => at / chunks[axis]));
      if (data.length !== sizeOf(chunks))
        throw new Error(`a chunk has ${data.length} values instead of ${sizeOf(chunks)}`);
      const source =
        type === "string"
          ? Array.from(data as Iterable<unknown>, String)
          : viewAs(type, bytesOf(data as ArrayBufferView));
      const shared = overlapOf(block, slab);
      const offset = stride.reduce((sum, step, axis) => sum + step * (shared.start[axis] - block.start[axis]), 0);
      copyPlaced(shared.count, source, { offset, strides: stride }, values, placementIn(slab, shared));
    }
  };
  const readers = Math.min(CHUNKS_IN_FLIGHT, Math.ceil(VALUES_IN_FLIGHT / sizeOf(chunks)));
  await Promise.all(Array.from({ length: readers }, readBlocks));
  return values;
}
