import { InputError } from "../../errors.js";
import { type Axes, findAxes } from "../../formats/cf/axes.js";
import { readValues } from "../../formats/cf/decode.js";
import { indicesOf, type Selection, sizeOf, slabOf, stridesOf } from "../../formats/dataset/slab.js";
import type { Dataset, Slab, Variable } from "../../formats/dataset/types.js";
import type { FloatArray } from "../../grid/grid.js";
import type { Level } from "./levels.js";
import { compareTimes } from "./times.js";

/** A variable at the surface: without its vertical dimension, if it had one. */
export interface SurfaceField {
  readonly dataset: Dataset;
  readonly variable: Variable;
  readonly axes: Axes;
}

/** Reads a box of the common grid, in that grid's order. */
export type AlignedReader = (slab: Slab) => Promise<FloatArray>;

/** About 100 m: more than float32 or printed Gaussian latitudes lose, less than any grid's spacing [degrees]. */
const POSITION_TOLERANCE = 1e-3;
const SAME_TIMES = "Give files that cover the same times.";
const REGRID = "Put them on one grid first, for example with cdo remapbil or xarray's interp_like.";

export function surfaceField(dataset: Dataset, whole: Variable, { dimension, index = 0 }: Level = {}): SurfaceField {
  const axis = whole.dimensions.indexOf(dimension ?? "");
  const shape = whole.shape.filter((_, i) => i !== axis);
  const cut: Variable = {
    ...whole,
    dimensions: whole.dimensions.filter((_, i) => i !== axis),
    shape,
    chunks: undefined,
    read: (slab) =>
      whole.read({
        start: (slab?.start ?? shape.map(() => 0)).toSpliced(axis, 0, index),
        count: (slab?.count ?? shape).toSpliced(axis, 0, 1),
      }),
  };
  const variable = axis < 0 ? whole : cut;
  const axes = findAxes(dataset, variable);
  // A coordinate is not among its own coordinates.
  const isLatitudeAxis = variable.dimensions[0] === variable.name && variable.shape.length === 1;
  return { dataset, variable, axes: isLatitudeAxis ? { ...axes, latitude: variable } : axes };
}

/**
 * A reader of `field` on the grid of `lead`, once the two are known to have the same places and times.
 * Dimensions may be in any order, and the field is repeated along those that it lacks.
 * @param isTimeless Whether a single time may stand for all, as for a land mask
 */
export async function alignWith(lead: SurfaceField, field: SurfaceField, isTimeless = false): Promise<AlignedReader> {
  const { variable, axes } = field;
  const refuse = (what: string, advice: string): InputError =>
    new InputError(
      `${variable.name} in ${variable.file} does not match ${lead.variable.name} in ${lead.variable.file}: ${what}. ${advice}`,
    );
  const mapping = new Map<string, string>();
  for (const [axis, name] of variable.dimensions.entries()) {
    const isTime = name === axes.timeDimension;
    const length = variable.shape[axis];
    const partner = partnerOf(name, field, lead);
    if (length === 1 && (partner === undefined || (isTime && isTimeless))) continue;
    const leadLength = lead.variable.shape[lead.variable.dimensions.indexOf(partner ?? "")];
    if (partner !== undefined && isTime) {
      const difference = await compareTimes(axes.time, length, lead.axes.time, leadLength);
      if (difference) throw refuse(difference, SAME_TIMES);
    } else if (partner === undefined || length !== leadLength) {
      throw refuse(`its grid is ${shapeText(variable)}, against ${shapeText(lead.variable)}`, REGRID);
    }
    mapping.set(name, partner);
  }
  if (!isTimeless && axes.time?.shape.length === 0 && lead.axes.time?.shape.length === 0) {
    const difference = await compareTimes(axes.time, 1, lead.axes.time, 1);
    if (difference) throw refuse(difference, SAME_TIMES);
  }
  for (const [own, leads] of coordinatePairs(field, lead, mapping)) {
    const difference = await comparePositions(own, mapping, leads, lead);
    if (difference) throw refuse(`the grids differ, as ${difference}`, REGRID);
  }
  return readerOf(variable, mapping, lead.variable.dimensions);
}

export function shapeText({ dimensions, shape }: Pick<Variable, "dimensions" | "shape">): string {
  return dimensions.map((name, axis) => `${name} ${shape[axis]}`).join(" x ") || "one value";
}

/** The dimension of `lead` that runs the same way as one of `field`. */
function partnerOf(name: string, { axes }: SurfaceField, lead: SurfaceField): string | undefined {
  if (name === axes.timeDimension) return lead.axes.timeDimension;
  if (lead.variable.dimensions.includes(name)) return name;
  for (const axis of ["latitude", "longitude"] as const) {
    const [own = [], leads = []] = [axes[axis]?.dimensions, lead.axes[axis]?.dimensions];
    if (own.includes(name) && own.length === leads.length) return leads[own.indexOf(name)];
  }
  return undefined;
}

/** The coordinates of the two fields that must agree, time apart. */
function coordinatePairs(
  field: SurfaceField,
  lead: SurfaceField,
  mapping: Map<string, string>,
): [Variable, Variable][] {
  const pairs = new Map([
    [field.axes.latitude, lead.axes.latitude],
    [field.axes.longitude, lead.axes.longitude],
  ]);
  for (const [name, partner] of mapping) {
    const own = field.dataset.variables.get(name);
    if (name !== field.axes.timeDimension && !pairs.has(own)) pairs.set(own, lead.dataset.variables.get(partner));
  }
  const isNumeric = (it?: Variable): boolean => it !== undefined && it.type !== "char" && it.type !== "string";
  return [...pairs].filter((pair): pair is [Variable, Variable] => pair.every(isNumeric) && pair[0] !== pair[1]);
}

async function comparePositions(
  own: Variable,
  mapping: ReadonlyMap<string, string>,
  leads: Variable,
  lead: SurfaceField,
): Promise<string | undefined> {
  const { dimensions } = lead.variable;
  const spanned = [...own.dimensions.map((name) => mapping.get(name)), ...leads.dimensions];
  const skipped = dimensions.filter((name) => !spanned.includes(name) || name === lead.axes.timeDimension);
  const slab = slabOf(lead.variable, Object.fromEntries(skipped.map((name) => [name, 0])) satisfies Selection);
  const same = new Map(dimensions.map((name) => [name, name]));
  const [a, b] = await Promise.all([readerOf(own, mapping, dimensions)(slab), readerOf(leads, same, dimensions)(slab)]);
  const period = leads === lead.axes.longitude ? 360 : Infinity;
  const at = a.findIndex((value, i) => {
    const gap = Math.abs(value - b[i]) % period;
    return Math.min(gap, period - gap) > POSITION_TOLERANCE + 2e-7 * Math.abs(value);
  });
  const show = (value: number): number => Number(value.toPrecision(7));
  return at < 0 ? undefined : `${own.name}[${at}] is ${show(a[at])}, against ${show(b[at])}`;
}

/** @param mapping The grid's dimension for each of the variable's. Any other is read at index 0. */
function readerOf(
  variable: Variable,
  mapping: ReadonlyMap<string, string>,
  dimensions: readonly string[],
): AlignedReader {
  const axes = variable.dimensions.map((name) => dimensions.indexOf(mapping.get(name) ?? ""));
  return async (slab) => {
    const count = axes.map((axis) => slab.count[axis] ?? 1);
    const values = await readValues(variable, { start: axes.map((axis) => slab.start[axis] ?? 0), count });
    const ownStrides = stridesOf(count);
    const strides = dimensions.map((_, axis) => ownStrides[axes.indexOf(axis)] ?? 0);
    const isInOrder = stridesOf(slab.count).every((stride, axis) => slab.count[axis] === 1 || stride === strides[axis]);
    return isInOrder ? values : gather(values, slab.count, strides);
  };
}

/** A dense array of this shape, from values that lie `strides` apart along its axes. */
function gather(values: FloatArray, shape: readonly number[], strides: readonly number[]): FloatArray {
  const size = sizeOf(shape);
  const result = values instanceof Float32Array ? new Float32Array(size) : new Float64Array(size);
  const [length = 1, stride = 0] = [shape.at(-1), strides.at(-1)];
  let to = 0;
  for (const index of indicesOf(shape.slice(0, -1))) {
    const from = index.reduce((sum, at, axis) => sum + at * strides[axis], 0);
    for (let i = 0; i < length; i++) result[to++] = values[from + i * stride];
  }
  return result;
}
