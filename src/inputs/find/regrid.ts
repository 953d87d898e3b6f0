// Bilinear interpolation from a regular or curvilinear grid to the places of another field.
import { indicesOf, sizeOf, stridesOf } from "../../formats/dataset/slab.js";
import type { Slab, Variable } from "../../formats/dataset/types.js";
import type { FloatArray } from "../../grid/grid.js";
import { type AlignedReader, inHalves, isTrack, type Located, lengthOf, readerOf } from "./align.js";
import { curvilinearStencils, type Points, regularStencils, type Stencils } from "./stencils.js";

/** Stencils whose corners count within the columns that any of them uses. */
interface Weights extends Stencils {
  readonly firstColumn: number;
  readonly width: number;
}

/** The most values that are read at once, unless one step has more. */
const MOST_VALUES = 2 ** 20;

/** Brings fields to the places of one. The weights from each grid are worked out once. */
export class Regridder {
  /** By the latitude of the grid that they are from. */
  private readonly weights = new Map<Variable, { longitude: Variable; found: Promise<Weights | string> }>();
  /** The leader's shape, with 1 along the dimensions that its position does not change with. */
  private readonly places: number[];
  private readonly isTrack: boolean;

  constructor(private readonly lead: Located) {
    const { variable, axes } = lead;
    const spanned = [axes.latitude, axes.longitude].flatMap((it) => it?.dimensions ?? []);
    this.isTrack = isTrack(lead);
    const varies = (name: string): boolean => spanned.includes(name) && (this.isTrack || name !== axes.timeDimension);
    this.places = variable.dimensions.map((name, axis) => (varies(name) ? variable.shape[axis] : 1));
  }

  /**
   * A reader of the field at the leader's places, or else why there can be none. Missing corners are left out, and
   * the others share their weight. A place outside the field's grid is missing.
   * @param inTime Turns a reader of the field's own steps, along some axis, into one of the leader's
   * @param isFixed Whether its one step serves for all
   */
  async reader(
    field: Located,
    inTime: (read: AlignedReader, axis: number) => AlignedReader,
    isFixed: boolean,
  ): Promise<AlignedReader | string> {
    const { lead } = this;
    const { variable, axes } = field;
    const { latitude, longitude, timeDimension } = axes;
    if (!latitude || !longitude) return "it has no latitude and longitude";
    if (!lead.axes.latitude || !lead.axes.longitude) return `${lead.variable.name} has no latitude and longitude`;
    const plane = [...new Set([...latitude.dimensions, ...longitude.dimensions])].filter((it) => it !== timeDimension);
    if (plane.length !== 2) return "its points do not lie in rows and columns";
    const mapping = new Map(plane.map((name, i) => [name, `plane ${i}`]));
    const carried: number[] = [];
    for (const name of variable.dimensions.filter((it) => !plane.includes(it))) {
      const axis = lead.variable.dimensions.indexOf(name === timeDimension ? (lead.axes.timeDimension ?? "") : name);
      const fits =
        axis >= 0 && (name === timeDimension ? !isFixed : lead.variable.shape[axis] === lengthOf(variable, name));
      if (!fits && lengthOf(variable, name) > 1) return `${lead.variable.name} lacks its dimension ${name}`;
      if (fits) mapping.set(name, lead.variable.dimensions[axis]);
      if (fits) carried.push(axis);
    }
    const known = this.weights.get(latitude);
    const found = known?.longitude === longitude ? known.found : this.weigh(field, plane);
    this.weights.set(latitude, { longitude, found });
    const weights = await found;
    if (typeof weights === "string") return weights;

    const source = readerOf(
      variable,
      [...carried.map((axis) => lead.variable.dimensions[axis]), "plane 0", "plane 1"],
      mapping,
    );
    const timeAxis = lead.variable.dimensions.indexOf(lead.axes.timeDimension ?? "");
    // On a fixed grid, each of the field's steps is interpolated in space only once.
    return this.isTrack
      ? this.interpolator(inTime(source, carried.indexOf(timeAxis)), carried, weights)
      : inTime(this.interpolator(source, carried, weights), timeAxis);
  }

  private async weigh(field: Located, plane: string[]): Promise<Weights | string> {
    const shape = plane.map((name) => lengthOf(field.variable, name));
    const [nx, { latitude, longitude }] = [shape[1], field.axes as Required<Located["axes"]>];
    const isRegular = latitude.shape.length === 1 && longitude.shape.length === 1;
    const points = await positionsOf(this.lead, this.lead.variable.dimensions, this.places);
    const grid = isRegular
      ? { lat: await readAt(latitude, [plane[0]], [shape[0]]), lon: await readAt(longitude, [plane[1]], [nx]) }
      : await positionsOf(field, plane, shape);
    if (!points || !grid) return "one of the grids moves";
    const { corners, shares } = isRegular ? regularStencils(grid, points) : curvilinearStencils(grid, nx, points);
    let [firstColumn, last] = [nx, -1];
    for (const corner of corners) {
      if (corner < 0) continue;
      firstColumn = Math.min(firstColumn, corner % nx);
      last = Math.max(last, corner % nx);
    }
    if (last < 0) return "the two grids have no place in common";
    const width = last - firstColumn + 1;
    for (let n = 0; n < corners.length; n++) {
      if (corners[n] >= 0) corners[n] = Math.floor(corners[n] / nx) * width + (corners[n] % nx) - firstColumn;
    }
    return { corners, shares, firstColumn, width };
  }

  /** @param carried The leader's axes that the source has too, before its rows and columns */
  private interpolator(source: AlignedReader, carried: readonly number[], weights: Weights): AlignedReader {
    const { corners, firstColumn, width } = weights;
    const placeStrides = stridesOf(this.places).map((stride, axis) => (this.places[axis] > 1 ? stride : 0));
    const dot = (index: readonly number[], strides: readonly number[]): number =>
      index.reduce((sum, at, axis) => sum + at * strides[axis], 0);
    const reader: AlignedReader = async (slab: Slab) => {
      const { start, count } = slab;
      const inner = Math.max(
        0,
        count.findLastIndex((length) => length > 1),
      );
      const [length = 1, placeStep = 0] = [count[inner], placeStrides[inner]];
      const origin = dot(start, placeStrides);
      const lines = (lengths: readonly number[]): Iterable<number[]> =>
        indicesOf(lengths.map((it, axis) => (axis === inner ? 1 : it)));
      let [least, greatest] = [Infinity, -1];
      for (const index of lines(count.map((it, axis) => (placeStrides[axis] > 0 ? it : 1)))) {
        for (let i = 0, at = 4 * (origin + dot(index, placeStrides)); i < length; i++, at += 4 * placeStep) {
          if (corners[at] < 0) continue;
          least = Math.min(least, corners[at], corners[at + 2]);
          greatest = Math.max(greatest, corners[at], corners[at + 2]);
        }
      }
      const result = new Float64Array(sizeOf(count)).fill(NaN);
      if (greatest < 0) return result;
      const firstRow = Math.floor(least / width);
      const box = {
        start: [...carried.map((axis) => start[axis]), firstRow, firstColumn],
        count: [...carried.map((axis) => count[axis]), Math.floor(greatest / width) - firstRow + 1, width],
      };
      const long = carried.find((axis) => count[axis] > 1);
      if (long !== undefined && sizeOf(box.count) > MOST_VALUES) return inHalves(reader, slab, long);
      const values = await source(box);
      const planeStrides = count.map((_, axis) =>
        carried.includes(axis) ? stridesOf(box.count)[carried.indexOf(axis)] : 0,
      );
      let to = 0;
      for (const index of lines(count)) {
        const [place, plane] = [origin + dot(index, placeStrides), dot(index, planeStrides) - firstRow * width];
        const planeStep = planeStrides[inner] ?? 0;
        for (let i = 0; i < length; i++)
          result[to++] = blend(values, plane + i * planeStep, weights, place + i * placeStep);
      }
      return result;
    };
    return reader;
  }
}

function blend(values: FloatArray, offset: number, { corners, shares }: Stencils, place: number): number {
  if (corners[4 * place] < 0) return NaN;
  const x = shares[2 * place];
  const y = shares[2 * place + 1];
  let sum = 0;
  let total = 0;
  for (let n = 0; n < 4; n++) {
    const value = values[offset + corners[4 * place + n]];
    if (Number.isNaN(value)) continue;
    const weight = (n & 1 ? x : 1 - x) * (n & 2 ? y : 1 - y);
    sum += weight * value;
    total += weight;
  }
  return sum / total;
}

function readAt(
  variable: Variable,
  dimensions: readonly string[],
  count: readonly number[],
  start = count.map(() => 0),
): Promise<FloatArray> {
  return readerOf(variable, dimensions)({ start, count });
}

/** A position for each cell of a shape. Undefined if they are given for each step, and the last step's are others. */
async function positionsOf(
  { axes }: Located,
  dimensions: readonly string[],
  shape: readonly number[],
): Promise<Points | undefined> {
  const { latitude, longitude, timeDimension = "" } = axes as Required<Located["axes"]>;
  const [lat, lon] = await Promise.all([latitude, longitude].map((it) => readAt(it, dimensions, shape)));
  const steps = lengthOf(latitude, timeDimension);
  if (steps === 1 || shape[dimensions.indexOf(timeDimension)] > 1) return { lat, lon };
  const others = dimensions.map((name) => (name === timeDimension ? "" : name));
  const late = await readAt(longitude, [timeDimension, ...others], [1, ...shape], [steps - 1, ...shape.map(() => 0)]);
  return late.every((value, i) => Object.is(value, lon[i])) ? { lat, lon } : undefined;
}
