// A field on longitudes, latitudes and depths, put in one order whatever the file's.
import { InputError } from "../../errors.js";
import { tryUnitConversion } from "../../formats/cf/units.js";
import { oriented } from "./arrange.js";
import { ANY_STEP, type Axis, type AxisKind, describeAxes, type Field, inUnit } from "./field.js";
import { attribute } from "./level-names.js";

export interface Box {
  /** With longitude fastest, from west to east, south to north and the surface down. */
  readonly field: Field;
  /** [degrees] */
  readonly lon: readonly number[];
  readonly lat: readonly number[];
  /** [m, positive down]; empty for a field at the surface. */
  readonly depth: readonly number[];
  readonly depthEdges?: readonly number[];
}

/** Coordinates that differ by less are the same [degrees, m]. It covers their rounding to float32. */
const SAME_PLACE = 1e-3;
const POSITIONS = {
  x: { word: "longitude", unit: /^deg\w*[ _]?e(ast)?$/i, name: /^(geo|nav_)?lon(gitude)?$/i },
  y: { word: "latitude", unit: /^deg\w*[ _]?n(orth)?$/i, name: /^(geo|nav_)?lat(itude)?$/i },
};

/** The coordinate of a field's levels, if they are depths or pressures, and not the layers of a MOM6 state. */
export function depthCoordinate(field: Field): Field | undefined {
  const isVertical = (coordinate: Field | undefined): boolean =>
    ["m", "Pa"].some((unit) => tryUnitConversion(coordinate?.unit ?? "m", unit));
  const axis = field.axes.find(({ kind, name }) => kind === "level" && !/^(zl|Layer)$/.test(name));
  const coordinate = axis && field.siblings?.get(axis.name);
  return isVertical(coordinate) ? coordinate : undefined;
}

/** @param weight Of the water, to turn levels of pressure into depths [Pa m-1]. Without it the field has no levels. */
export async function readBox(field: Field, weight?: number): Promise<Box> {
  const kinds: AxisKind[] = weight === undefined ? ["y", "x"] : ["level", "y", "x"];
  const [y, x] = oriented(field, kinds).axes.slice(-2);
  const [lat, lon] = [await readPositions(field, "y", y, x), await readPositions(field, "x", y, x)];
  const { depth, depthEdges } = weight === undefined ? { depth: [] } : await readDepths(field, weight);
  const backward = {
    x: (((lon[1] - lon[0]) % 360) + 360) % 360 > 180,
    y: lat[1] < lat[0],
    level: depth[1] < depth[0],
  };
  const inOrder = (values: number[], kind: AxisKind): number[] => (backward[kind] ? values.toReversed() : values);
  const reversed = kinds.filter((kind) => backward[kind]);
  return {
    field: oriented(field, kinds, reversed),
    lon: inOrder(lon, "x"),
    lat: inOrder(lat, "y"),
    depth: inOrder(depth, "level"),
    depthEdges,
  };
}

/** Throws unless two boxes have the same points. One at the surface is compared there only. */
export function requireSamePoints(box: Box, other: Box): void {
  const keys = other.depth.length > 0 ? (["lon", "lat", "depth"] as const) : (["lon", "lat"] as const);
  const differing = keys.find((key) => box[key].length !== other[key].length || !agree(box[key], other[key]));
  if (differing === undefined) return;
  throw new InputError(
    `${other.field.origin} ${describeAxes(other.field.axes)} is not on the grid of ${box.field.origin} ` +
      `${describeAxes(box.field.axes)}: they differ in ${differing}. Interpolate one onto the other.`,
  );
}

function agree(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  return Array.from(a).every((value, index) => Math.abs(value - b[index]) < SAME_PLACE);
}

/** The longitude of each column or the latitude of each row. A two-dimensional coordinate must be that simple. */
async function readPositions(field: Field, kind: "x" | "y", y: Axis, x: Axis): Promise<number[]> {
  const { word, unit, name } = POSITIONS[kind];
  const along = kind === "x" ? x : y;
  const [coordinate] = [...(field.siblings ?? [])]
    .filter(([key, each]) => unit.test(each.unit ?? "") || attribute(each, "standard_name") === word || name.test(key))
    .map(([, each]) => each)
    .filter(({ axes }) => axes.some((axis) => axis.name === along.name))
    .filter(({ axes }) => axes.every((axis) => axis.name === x.name || axis.name === y.name))
    .sort((a, b) => b.axes.length - a.axes.length);
  if (!coordinate) throw new InputError(`${field.origin} has no ${word} along its dimension ${along.name}.`);
  const degrees = inUnit(coordinate, kind === "x" ? "degrees_east" : "degrees_north");
  if (coordinate.axes.length === 1) return Array.from(await degrees.read(ANY_STEP));

  const axes = coordinate.axes.map((axis): Axis => ({ ...axis, kind: axis.name === x.name ? "x" : "y" }));
  const values = await oriented({ ...degrees, axes }, kind === "x" ? ["y", "x"] : ["x", "y"]).read(ANY_STEP);
  if (values.every((value, at) => Math.abs(value - values[at % along.length]) < SAME_PLACE)) {
    return Array.from(values.subarray(0, along.length));
  }
  throw new InputError(
    `${coordinate.origin} shows a curvilinear grid, but depth levels must be on lines of longitude and latitude. ` +
      "Interpolate first, for example with: cdo remapbil,global_1 IN OUT",
  );
}

async function readDepths(field: Field, weight: number): Promise<{ depth: number[]; depthEdges?: number[] }> {
  const coordinate = depthCoordinate(field);
  if (!coordinate) throw new InputError(`${field.origin} has no depth coordinate, in m or as a pressure.`);
  const unit = coordinate.unit ?? "m";
  const scale = tryUnitConversion(unit, "m")?.scale ?? (tryUnitConversion(unit, "Pa")?.scale ?? NaN) / weight;
  // The sea lies on one side of its surface, so the size alone tells the depth, whichever way the file counts.
  const depthsOf = async (each: Field): Promise<number[]> =>
    Array.from(await each.read(ANY_STEP), (value) => Math.abs(value) * scale);
  const bounds = field.siblings?.get(attribute(coordinate, "bounds") || attribute(coordinate, "edges"));
  const depth = await depthsOf(coordinate);
  const edges = bounds && [...new Set(await depthsOf(bounds))].sort((a, b) => a - b);
  // Bounds with gaps or overlaps are no stack of layers.
  return { depth, depthEdges: edges?.length === depth.length + 1 ? edges : undefined };
}
