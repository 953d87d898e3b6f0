import type { NewAttributes } from "../../formats/dataset/types.js";
import type { FloatArray } from "../../grid/grid.js";
import { oriented } from "./arrange.js";
import type { Catalog } from "./catalog.js";
import { ANY_STEP, type Axis, type Field, varies } from "./field.js";

export interface OutputVariable {
  readonly name: string;
  /** Without time. */
  readonly axes: readonly Axis[];
}

/** A variable that locates the results, and does not change with time. */
export interface Coordinate extends OutputVariable {
  readonly attributes: NewAttributes;
  readonly values: FloatArray;
}

const AXIS_LETTERS = { x: "X", y: "Y", level: "Z" } as const;
const POSITIONS = {
  geolon: { long_name: "Longitude of the cell centre", standard_name: "longitude", units: "degrees_east" },
  geolat: { long_name: "Latitude of the cell centre", standard_name: "latitude", units: "degrees_north" },
};

/** The coordinates that the inputs have for these outputs. They only label results, so one that does not fit is left out. */
export async function findCoordinates(catalog: Catalog, variables: readonly OutputVariable[]): Promise<Coordinate[]> {
  const axes = new Map(variables.flatMap((variable) => variable.axes.map((axis) => [axis.name, axis] as const)));
  const coordinates: Coordinate[] = [];
  for (const axis of axes.values()) {
    const field = catalog.find(axis.name);
    if (field?.axes.length !== 1 || varies(field)) continue;
    const values = completed(await field.read(ANY_STEP), axis);
    if (values) coordinates.push({ name: axis.name, axes: [axis], attributes: axisAttributes(field, axis), values });
  }
  const cells = variables
    .map((variable) => variable.axes.slice(-2))
    .find(([y, x]) => y?.kind === "y" && x?.kind === "x" && !y.isFace && !x.isFace);
  for (const [name, attributes] of Object.entries(POSITIONS)) {
    const found = catalog.find(name);
    if (!cells || found?.axes.length !== 2 || varies(found) || found.axes.some(({ kind }) => kind === "level"))
      continue;
    const field = oriented(found, ["y", "x"]);
    if (field.axes.some(({ length }, index) => length !== cells[index].length)) continue;
    // On a Cartesian grid MOM6 still calls them degrees, but the axes tell the truth.
    const isDegrees = /^deg/i.test(catalog.find("yh")?.unit ?? "degrees");
    if (isDegrees) coordinates.push({ name, axes: cells, attributes, values: await field.read(ANY_STEP) });
  }
  return coordinates.filter(({ name }) => !variables.some((variable) => variable.name === name));
}

/** A face coordinate without its first face gets one, a cell's width before the next. */
function completed(values: FloatArray, { isFace, length }: Axis): FloatArray | undefined {
  if (values.length === length) return values;
  const lacksFirst = isFace && values.length === length - 1 && values.length > 1;
  return lacksFirst ? Float64Array.of(2 * values[0] - values[1], ...values) : undefined;
}

function axisAttributes({ attributes = {}, unit }: Field, { kind }: Axis): NewAttributes {
  const { long_name, standard_name, positive } = attributes;
  return { long_name, standard_name, units: unit, axis: kind && AXIS_LETTERS[kind], positive };
}
