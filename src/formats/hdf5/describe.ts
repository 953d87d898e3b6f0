// NetCDF-4's data model as it is laid over HDF5, after the NetCDF User Guide's "The NetCDF-4 Format".
import type * as H5 from "h5wasm";
import { decodeText } from "../dataset/attributes.js";
import { type DataType, type FixedType, isFixedType, viewAs } from "../dataset/data-types.js";
import type { Attributes, AttributeValue } from "../dataset/types.js";
import { BARE_DIMENSION, type Hdf5, NON_COORDINATE, withMemory } from "./library.js";

/** A variable, and the HDF5 dataset that holds it. */
export interface Entry {
  readonly node: H5.Dataset;
  readonly name: string;
  readonly type: DataType;
  readonly dimensions: readonly string[];
  readonly attributes: Attributes;
}

export interface Contents {
  readonly entries: readonly Entry[];
  readonly dimensions: ReadonlyMap<string, number>;
  readonly unlimited?: string;
  readonly attributes: Attributes;
  readonly groups: readonly string[];
}

const CLASSES = { integer: 0, float: 1, string: 3, enumeration: 8 } as const;
const BOOKKEEPING = /^(CLASS|NAME|(DIMENSION|REFERENCE)_LIST|DIMENSION_LABELS|_Netcdf4\w+|_NCProperties|_nc3_strict)$/;

/** The root group. Variables and attributes of compound, opaque or ragged types are left out. */
export function describe(h5: Hdf5, file: H5.File): Contents {
  const members = file.keys().map((key) => file.get(key));
  const nodes = members.filter((member): member is H5.Dataset => member instanceof h5.Dataset && member.shape !== null);
  const scales = nodes.filter((node) => node.shape?.length && "CLASS" in node.attrs && node.get_scale_name() !== null);
  const dimensions = new Map(scales.map((scale) => [nameOf(scale), scale.shape?.[0] ?? 0]));
  const entries: Entry[] = [];
  for (const node of nodes) {
    const type = typeOf(node.metadata);
    if (!type || (scales.includes(node) && node.get_scale_name()?.startsWith(BARE_DIMENSION))) continue;
    const names = dimensionsOf(node, scales);
    // Each variable keeps its own length along an unlimited dimension, and the longest counts.
    for (const [axis, name] of names.entries())
      dimensions.set(name, Math.max(dimensions.get(name) ?? 0, node.shape?.[axis] ?? 0));
    entries.push({ node, name: nameOf(node), type, dimensions: names, attributes: attributesOf(h5, node) });
  }
  const growing = scales.find(({ metadata }) => (metadata.maxshape?.[0] ?? 0) > Number.MAX_SAFE_INTEGER);
  const groups = members.filter((member) => member instanceof h5.Group).map(nameOf);
  return { entries, dimensions, unlimited: growing && nameOf(growing), attributes: attributesOf(h5, file), groups };
}

function nameOf({ path }: { path: string }): string {
  return path.slice(path.lastIndexOf("/") + 1).replace(NON_COORDINATE, "");
}

function typeOf({ type, size, signed, vlen }: H5.Metadata): DataType | undefined {
  if (type === CLASSES.string) return size === 1 && !vlen ? "char" : "string";
  const isInteger = type === CLASSES.integer || type === CLASSES.enumeration;
  const name = isInteger ? `${signed ? "" : "u"}int${8 * size}` : type === CLASSES.float ? `float${8 * size}` : "";
  return isFixedType(name) ? name : undefined;
}

function dimensionsOf(node: H5.Dataset, scales: readonly H5.Dataset[]): string[] {
  const integers = (holder: H5.Dataset, name: string): number[] =>
    name in holder.attrs ? [holder.get_attribute(name, true)].flat().map(Number) : [];
  const shape = node.shape ?? [];
  return shape.map((length, axis) => {
    // Plain HDF5 has no names for dimensions.
    const phony = `phony_dim_${length}${shape.indexOf(length) < axis ? `_${axis}` : ""}`;
    if (!scales.includes(node)) {
      const [path] = "DIMENSION_LIST" in node.attrs ? node.get_attached_scales(axis) : [];
      return path ? nameOf({ path }) : phony;
    }
    // A scale cannot have scales of its own, so its further dimensions are listed by number.
    const id = integers(node, "_Netcdf4Coordinates")[axis];
    const scale =
      axis === 0 ? node : scales.find((other) => id !== undefined && integers(other, "_Netcdf4Dimid")[0] === id);
    return scale ? nameOf(scale) : phony;
  });
}

function attributesOf(h5: Hdf5, node: H5.Dataset | H5.Group): Attributes {
  const { Module } = h5;
  const readOne = (name: string): [string, AttributeValue][] => {
    const metadata = Module.get_attribute_metadata(node.file_id, node.path, name);
    const type = typeOf(metadata);
    if (!type) return [];
    if (metadata.vlen) return [[name, [node.get_attribute(name, true) ?? []].flat().join(" ")]];
    const bytes = withMemory(h5, metadata.size * metadata.total_size, (address, view) => {
      if (metadata.total_size > 0) Module.get_attribute_data(node.file_id, node.path, name, address);
      return view().slice();
    });
    return [
      [
        name,
        metadata.type === CLASSES.string ? decodeText(bytes).replace(/\0+/g, " ") : viewAs(type as FixedType, bytes),
      ],
    ];
  };
  return Object.fromEntries(
    Object.keys(node.attrs)
      .filter((name) => !BOOKKEEPING.test(name))
      .flatMap(readOne),
  );
}
