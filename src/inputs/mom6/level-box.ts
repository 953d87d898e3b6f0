// A field on longitudes, latitudes and depths, put in one order whatever the file's.
import { InputError } from "../../errors.js";
import { tryUnitConversion } from "../../formats/cf/units.js";
import { isMirrored } from "../../levels/curvilinear.js";
import { entry } from "../../mention.js";
import { oriented, spreadOver } from "./arrange.js";
import { ANY_STEP, type Axis, type AxisKind, attribute, describeAxes, type Field, inUnit, shapeOf } from "./field.js";

export interface Box {
  /** With longitude fastest, from west to east, south to north and the surface down. */
  readonly field: Field;
  /** Of each column and row, or with `nx` of each cell [degrees]. */
  readonly lon: readonly number[];
  readonly lat: readonly number[];
  /** On a curvilinear grid: the cells in a row. */
  readonly nx?: number;
  /** Whether its rows and columns run as the file's do. */
  readonly isAsStored: boolean;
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

/** The position of each cell from another file, for a field whose own are only nominal. */
export type Positions = Readonly<Record<"x" | "y", Field | undefined>>;

/** @param weight Of the water, to turn levels of pressure into depths [Pa m-1]. Without it the field has no levels. */
export async function readBox(field: Field, positions: Positions, weight?: number): Promise<Box> {
  const kinds: AxisKind[] = weight === undefined ? ["y", "x"] : ["level", "y", "x"];
  const [y, x] = oriented(field, kinds).axes.slice(-2);
  const [lats, lons] = await Promise.all(
    (["y", "x"] as const).map((kind) => readPositions(field, kind, y, x, positions)),
  );
  const { depth, depthEdges } = weight === undefined ? { depth: [] } : await readDepths(field, weight);
  const rows = Array.from({ length: y.length }, (_, j) => j * x.length);
  const isRegular = rows.every((row) =>
    lons.slice(0, x.length).every((first, i) => agree([first, lats[row]], [lons[row + i], lats[row + i]])),
  );
  const [lon, lat] = [lons.slice(0, x.length), rows.map((row) => lats[row])];
  const backward = {
    x: isRegular && (((lon[1] - lon[0]) % 360) + 360) % 360 > 180,
    y: isRegular ? lat[1] < lat[0] : isMirrored({ nx: x.length, lon: lons, lat: lats }),
    level: depth[1] < depth[0],
  };
  const inOrder = (values: number[], kind: AxisKind): number[] => (backward[kind] ? values.toReversed() : values);
  const byRows = (values: number[]): number[] => inOrder(rows, "y").flatMap((row) => values.slice(row, row + x.length));
  return {
    field: oriented(
      field,
      kinds,
      kinds.filter((kind) => backward[kind]),
    ),
    ...(isRegular
      ? { lon: inOrder(lon, "x"), lat: inOrder(lat, "y") }
      : { lon: byRows(lons), lat: byRows(lats), nx: x.length }),
    isAsStored: !backward.x && !backward.y,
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
  return Array.from(a).every((value, index) => Math.abs(value - b[index]) < SAME_PLACE || Object.is(value, b[index]));
}

/** The longitude or latitude among the variables beside a field. Of several, the one that varies along most axes. */
export function coordinateOf(field: Field, kind: "x" | "y"): Field | undefined {
  const { word, unit, name } = POSITIONS[kind];
  const isNamed = (each: Field): boolean => attribute(each, "standard_name") === word || name.test(each.variable ?? "");
  return [...(field.siblings?.values() ?? [])]
    .filter(
      (each) => unit.test(each.unit ?? "") || (isNamed(each) && tryUnitConversion(each.unit ?? "degree", "degree")),
    )
    .filter(({ axes }) => axes.every((axis) => field.axes.some((own) => own.name === axis.name)))
    .sort((a, b) => b.axes.length - a.axes.length || Number(isNamed(b)) - Number(isNamed(a)))[0];
}

/** Whether a field's only positions are MOM6's nominal axes, which say little of where a cell is. */
export function hasNominalAxes(field: Field): boolean {
  const latitude = coordinateOf(field, "y");
  return latitude?.axes.length === 1 && /\bnominal\b/i.test(attribute(latitude, "long_name"));
}

/** The longitude or latitude of each cell, row by row. */
async function readPositions(field: Field, kind: "x" | "y", y: Axis, x: Axis, positions: Positions): Promise<number[]> {
  const along = kind === "x" ? x : y;
  const given = positions[kind] && oriented(positions[kind], ["y", "x"]);
  if (given && String(shapeOf(given.axes)) !== String([y.length, x.length])) {
    throw new InputError(
      `${given.origin} ${describeAxes(given.axes)} is not on the grid of ${field.origin} ${describeAxes(field.axes)}.`,
      { code: "mismatch", file: given.file },
    );
  }
  const coordinate = given ? { ...given, axes: [y, x] } : coordinateOf({ ...field, axes: [y, x] }, kind);
  if (!coordinate?.axes.some(({ name }) => name === along.name)) {
    throw new InputError(
      `${field.origin} has no ${POSITIONS[kind].word} along its dimension ${along.name}. Add the file that has it, ` +
        `and name it with ${entry("var", kind === "x" ? "geolon" : "geolat", "VARIABLE")}.`,
    );
  }
  const degrees = inUnit(coordinate, kind === "x" ? "degrees_east" : "degrees_north");
  const named = { ...degrees, axes: degrees.axes.map((axis) => ({ ...axis, kind: undefined })) };
  return Array.from(await spreadOver(named, { ...field, axes: [y, x] }).read(ANY_STEP));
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
