import { InputError, messageOf } from "../../errors.js";
import { slabToRead } from "../dataset/slab.js";
import type { Attributes, Dataset, Variable } from "../dataset/types.js";
import { missingCodec, openArray } from "./array.js";
import { attributesFrom, type JsonObject, missingCode, parseJson, typeOf } from "./metadata.js";
import type { Store } from "./store.js";

type Version = 2 | 3;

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

/** What a failure to read part of a store means. It is damage, unless the codec is to blame. */
function failure(store: Store, part: string, problem: unknown): Error {
  if (problem instanceof InputError) return problem;
  const cause = (problem as Error | undefined)?.cause ?? problem;
  if (cause instanceof EvalError || /Content.Security.Policy|dynamically imported/i.test(messageOf(cause))) {
    return new Error(`${store.name}: the codec for ${part} could not be loaded (${messageOf(cause)}).`, { cause });
  }
  const codec = missingCodec(problem);
  if (codec !== undefined) {
    return new InputError(
      `${store.name}: ${part} needs a codec that is not supported (${codec}). Rewrite the store with Blosc, Zstandard or zlib.`,
    );
  }
  const message = `${store.name} is corrupt: ${part} cannot be read (${messageOf(cause)}). Download or write it again.`;
  return new InputError(message, { cause: problem });
}

async function readJson(store: Store, key: string, markFloats = false): Promise<JsonObject | undefined> {
  try {
    const bytes = await store.get(key);
    return bytes && parseJson(bytes, markFloats);
  } catch (problem) {
    throw failure(store, key, problem);
  }
}

async function readAttributes(store: Store, folder: string, version: Version): Promise<Attributes> {
  const document = await readJson(store, folder + (version === 2 ? ".zattrs" : "zarr.json"), true);
  return attributesFrom((version === 2 ? document : (document?.attributes as JsonObject)) ?? {});
}

/** Undefined for a group, or for an array of a type that has no place in NetCDF's model. */
async function openVariable(store: Store, name: string, version: Version): Promise<Variable | undefined> {
  const metadataKey = `${name}/${version === 2 ? ".zarray" : "zarr.json"}`;
  const metadata = await readJson(store, metadataKey);
  const type = metadata && typeOf(metadata.dtype ?? metadata.data_type);
  if (!metadata || !type) return undefined;
  const named =
    version === 2 ? (await readJson(store, `${name}/.zattrs`))?._ARRAY_DIMENSIONS : metadata.dimension_names;
  const dimensions: unknown[] = Array.isArray(named) ? named : [];
  const explain = (problem: unknown): Promise<never> => Promise.reject(failure(store, name, problem));
  const isCoordinate = dimensions.length === 1 && dimensions[0] === name;
  const { _ARRAY_DIMENSIONS, _FillValue: stated, ...others } = await readAttributes(store, `${name}/`, version);
  const fill = missingCode(stated ?? (version === 2 ? metadata.fill_value : undefined), type);
  const attributes: Attributes = fill ? { _FillValue: fill, ...others } : others;
  const array = openArray(store, { name, type, metadata, attributes, isCoordinate });
  const { shape, chunks, fetch } = await array.catch(explain);
  if (dimensions.length !== shape.length || !dimensions.every((dimension) => typeof dimension === "string")) {
    const field = version === 2 ? "the attribute _ARRAY_DIMENSIONS" : "dimension_names";
    throw new InputError(
      `${store.name}: ${name} does not name its ${shape.length} dimensions in ${field}. Write the store with xarray.`,
    );
  }
  const description = { name, file: store.name, type, dimensions, shape, chunks, attributes };
  const read: Variable["read"] = async (slab) =>
    fetch(slabToRead(description, slab))
      .catch(explain)
      .finally(() => store.checkUnchanged?.(metadataKey));
  return { ...description, read };
}
