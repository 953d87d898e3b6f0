import { nameListAttribute, textAttribute } from "../dataset/attributes.js";
import { convertTo, isBigIntArray } from "../dataset/data-types.js";
import { type Selection, slabOf } from "../dataset/slab.js";
import type { Dataset, NewVariable, Slab, Variable } from "../dataset/types.js";
import { axisOf, coordinatesOf } from "./axes.js";

/** The part of an output's schema that puts its fields on the grid of an input. */
export interface CopiedCoordinates {
  readonly dimensions: Record<string, number>;
  readonly unlimited?: string;
  /** Coordinates, their bounds and the map projection, with their values. */
  readonly variables: NewVariable[];
  /** What each field on this grid must have among its attributes. */
  readonly fieldAttributes: { readonly coordinates?: string; readonly grid_mapping?: string };
}

const BOUNDS_ATTRIBUTES = ["bounds", "climatology", "edges"];

/**
 * The coordinates of a variable, as stored, to go into an output. A sensor's height is left behind, since it says
 * nothing of a result, and so are labels that are strings. The dataset must stay open until the output is created.
 * @param selection Ranges of the dimensions to cut down
 */
export async function copyCoordinates(
  dataset: Dataset,
  like: Variable,
  selection: Selection = {},
): Promise<CopiedCoordinates> {
  const isSensorHeight = (coordinate: Variable): boolean =>
    coordinate.shape.length === 0 && axisOf(coordinate) === "vertical";
  const coordinates = coordinatesOf(dataset, like).filter((c) => c.type !== "string" && !isSensorHeight(c));
  const named = (holder: Variable, attribute: string): Variable[] =>
    [dataset.variables.get(textAttribute(holder, attribute) ?? "")].filter(
      (v): v is Variable => !!v && v.type !== "string",
    );
  const bounds = coordinates.flatMap((coordinate) => BOUNDS_ATTRIBUTES.flatMap((name) => named(coordinate, name)));
  const projection = named(like, "grid_mapping");
  const copied = [...new Set([...coordinates, ...bounds, ...projection])];

  const dimensions: Record<string, number> = {};
  for (const variable of [like, ...copied]) {
    for (const [axis, length] of slabOf(variable, selection).count.entries())
      dimensions[variable.dimensions[axis]] = length;
  }
  const names = new Set(copied.map(({ name }) => name));
  const auxiliary = coordinates.map(({ name }) => name).filter((name) => !like.dimensions.includes(name));
  return {
    dimensions,
    unlimited: dataset.unlimited,
    variables: await Promise.all(copied.map((variable) => copyVariable(variable, slabOf(variable, selection), names))),
    fieldAttributes: { coordinates: auxiliary.join(" ") || undefined, grid_mapping: projection[0]?.name },
  };
}

/** @param companions The variables that are copied with it. References to any others are dropped. */
async function copyVariable(variable: Variable, part: Slab, companions: ReadonlySet<string>): Promise<NewVariable> {
  const references = [...BOUNDS_ATTRIBUTES, "coordinates", "ancillary_variables"].map((attribute) => {
    const kept = nameListAttribute(variable, attribute).filter((name) => companions.has(name));
    return [attribute, kept.join(" ") || undefined];
  });
  const attributes = { ...variable.attributes, ...Object.fromEntries(references), _ChunkSizes: undefined };
  const read: Variable["read"] = (slab = { ...part, start: part.start.map(() => 0) }) =>
    variable.read({ start: slab.start.map((at, axis) => at + part.start[axis]), count: slab.count });
  const { name, dimensions } = variable;
  const type = variable.type as NewVariable["type"];
  if (type.endsWith("int64")) {
    // Few tools read the one NetCDF-3 format that has 64-bit integers, so float64 serves wherever it is exact.
    const values = await read();
    if (isBigIntArray(values) && values.every((value) => Number.isSafeInteger(Number(value)))) {
      return { name, type: "float64", dimensions, attributes, data: convertTo("float64", values) };
    }
  }
  return { name, type, dimensions, attributes, data: { read } };
}
