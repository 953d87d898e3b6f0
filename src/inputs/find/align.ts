// Whether two variables lie at the same places, and reading one in the order of the other.
import { type Axes, findAxes } from "../../formats/cf/axes.js";
import { readValues } from "../../formats/cf/decode.js";
import { copyOverlap, sizeOf, slabOf, stridesOf } from "../../formats/dataset/slab.js";
import type { Dataset, Slab, Variable } from "../../formats/dataset/types.js";
import type { FloatArray } from "../../grid/grid.js";
import { gather } from "./views.js";

/** A variable with its coordinates. */
export interface Located {
  readonly dataset: Dataset;
  readonly variable: Variable;
  readonly axes: Axes;
}

/** Reads a box of the common grid, in that grid's order, into a new array. */
export type AlignedReader = (slab: Slab) => Promise<FloatArray>;

/** For each of a variable's dimensions, that of the common grid. One that is left out is read at index 0. */
export type Mapping = ReadonlyMap<string, string>;

/** About 100 m: more than float32 or printed Gaussian latitudes lose, less than any grid's spacing [degrees]. */
const POSITION_TOLERANCE = 1e-3;

export function locate(dataset: Dataset, variable: Variable): Located {
  const axes = findAxes(dataset, variable);
  const { dimensions = [], shape = [], type } = axes.time ?? {};
  // A file of one trajectory has time(trajectory, obs).
  const isOneTrack = type !== "char" && shape.length === 2 && shape[0] === 1 && axes.timeDimension === undefined;
  return { dataset, variable, axes: isOneTrack ? { ...axes, timeDimension: dimensions[1] } : axes };
}

export function lengthOf({ dimensions, shape }: Variable, dimension: string | undefined): number {
  return shape[dimensions.indexOf(dimension ?? "")] ?? 1;
}

/** Whether its position changes with time, as a ship's does. WRF only repeats a grid's positions at every step. */
export function isTrack({ axes: { latitude, timeDimension = "" } }: Located): boolean {
  return latitude?.dimensions.includes(timeDimension) === true && latitude.shape.length < 3;
}

export function shapeText({ dimensions, shape }: Pick<Variable, "dimensions" | "shape">): string {
  return dimensions.map((name, axis) => `${name} ${shape[axis]}`).join(" x ") || "one value";
}

/**
 * How `field` lies on the grid of `lead`, or else what differs, in words. Times are not compared.
 * Dimensions may be in any order, and the field is repeated along those that it lacks.
 */
export async function matchPlaces(lead: Located, field: Located): Promise<Mapping | string> {
  const { variable, axes } = field;
  const mapping = new Map<string, string>();
  for (const [axis, name] of variable.dimensions.entries()) {
    const length = variable.shape[axis];
    const partner = partnerOf(name, field, lead);
    if (length === 1 && partner === undefined) continue;
    if (partner === undefined || (name !== axes.timeDimension && length !== lengthOf(lead.variable, partner))) {
      return `its grid is ${shapeText(variable)}, against ${shapeText(lead.variable)}`;
    }
    mapping.set(name, partner);
  }
  for (const [own, leads] of coordinatePairs(field, lead, mapping)) {
    const difference = await comparePositions(own, mapping, leads, lead);
    if (difference) return `the grids differ, as ${difference}`;
  }
  return mapping;
}

/** The dimension of `lead` that runs the same way as one of `field`. */
function partnerOf(name: string, { axes }: Located, lead: Located): string | undefined {
  if (name === axes.timeDimension) return lead.axes.timeDimension;
  if (lead.variable.dimensions.includes(name)) return name;
  for (const axis of ["latitude", "longitude"] as const) {
    const [own = [], leads = []] = [axes[axis]?.dimensions, lead.axes[axis]?.dimensions];
    if (own.includes(name) && own.length === leads.length) return leads[own.indexOf(name)];
  }
  return undefined;
}

/** The coordinates of the two fields that must agree, time apart. */
function coordinatePairs(field: Located, lead: Located, mapping: Mapping): [Variable, Variable][] {
  const pairs = new Map([
    [field.axes.latitude, lead.axes.latitude],
    [field.axes.longitude, lead.axes.longitude],
  ]);
  // Two records of one track may start at different places.
  if (isTrack(field)) pairs.clear();
  for (const [name, partner] of mapping) {
    const own = field.dataset.variables.get(name);
    if (name !== field.axes.timeDimension && !pairs.has(own)) pairs.set(own, lead.dataset.variables.get(partner));
  }
  const isNumeric = (it?: Variable): boolean => it !== undefined && it.type !== "char" && it.type !== "string";
  return [...pairs].filter((pair): pair is [Variable, Variable] => pair.every(isNumeric) && pair[0] !== pair[1]);
}

async function comparePositions(
  own: Variable,
  mapping: Mapping,
  leads: Variable,
  lead: Located,
): Promise<string | undefined> {
  const { dimensions } = lead.variable;
  const spanned = [...own.dimensions.map((name) => mapping.get(name)), ...leads.dimensions];
  const skipped = dimensions.filter((name) => !spanned.includes(name) || name === lead.axes.timeDimension);
  const slab = slabOf(lead.variable, Object.fromEntries(skipped.map((name) => [name, 0])));
  const [a, b] = await Promise.all([readerOf(own, dimensions, mapping)(slab), readerOf(leads, dimensions)(slab)]);
  const period = leads === lead.axes.longitude ? 360 : Infinity;
  const at = a.findIndex((value, i) => {
    const gap = Math.abs(value - b[i]) % period;
    return Math.min(gap, period - gap) > POSITION_TOLERANCE + 2e-7 * Math.abs(value);
  });
  const show = (value: number): number => Number(value.toPrecision(7));
  return at < 0 ? undefined : `${own.name}[${at}] is ${show(a[at])}, against ${show(b[at])}`;
}

/** Reads a variable as if it had these dimensions. Without a mapping, dimensions go by their names. */
export function readerOf(variable: Variable, dimensions: readonly string[], mapping?: Mapping): AlignedReader {
  const axes = variable.dimensions.map((name) => dimensions.indexOf(mapping ? (mapping.get(name) ?? "") : name));
  return async (slab) => {
    const count = axes.map((axis) => slab.count[axis] ?? 1);
    const values = await readValues(variable, { start: axes.map((axis) => slab.start[axis] ?? 0), count });
    const ownStrides = stridesOf(count);
    const strides = dimensions.map((_, axis) => ownStrides[axes.indexOf(axis)] ?? 0);
    return gather(values, slab.count, strides);
  };
}

/** Reads a box as two, parted along an axis, where one read would take too much memory. */
export async function inHalves(read: AlignedReader, slab: Slab, axis: number): Promise<FloatArray> {
  const { start, count } = slab;
  const half = count[axis] >> 1;
  const values = new Float64Array(sizeOf(count));
  const second = { start: start.with(axis, start[axis] + half), count: count.with(axis, count[axis] - half) };
  for (const part of [{ start, count: count.with(axis, half) }, second])
    copyOverlap(await read(part), part, values, slab);
  return values;
}
