// A GRIB file as a CF dataset: valid times along one dimension, and each mesh with its positions.
import { InputError } from "../../errors.js";
import { copyOverlap, indicesOf, sizeOf, slabToRead, wholeSlab } from "../dataset/slab.js";
import type { ByteSource } from "../dataset/source.js";
import type { Attributes, Variable } from "../dataset/types.js";
import { explained, Unsupported } from "./faults.js";
import type { GribDataset } from "./join.js";
import { scan } from "./scan.js";
import { describeAll, type Series, seriesOf } from "./series.js";
import { StepReader } from "./steps.js";
import type { Mesh, Message } from "./types.js";

type Warn = (message: string) => void;
type Header = Omit<Variable, "read">;

/** Reads the headers of all messages. Values are decoded when they are asked for, a step at a time. */
export async function openGrib(source: ByteSource, warn: Warn = () => {}): Promise<GribDataset> {
  const { messages, unsupported } = await scan(source);
  if (messages.every(({ packing }) => packing instanceof Unsupported)) {
    const obstacle = messages[0]?.packing ?? unsupported[0];
    throw obstacle ? explained(obstacle, source.name, 0) : new InputError(`${source.name} has no whole GRIB message.`);
  }
  for (const { kind, advice } of unsupported)
    warn(`${source.name} has ${kind}, which is not supported. Those fields are left out. ${advice}`);
  return datasetOf(source.name, messages, warn, () => source.close());
}

function datasetOf(file: string, messages: readonly Message[], warn: Warn, close: () => Promise<void>): GribDataset {
  const all = seriesOf(messages);
  const changing = all.filter((series) => !isFixed(series));
  const times = distinct(changing.length > 0 ? changing : all, ({ end }) => end);
  const members = distinct(all, ({ member }) => member);
  const spacing = times.slice(1).reduce((least, time, at) => Math.min(least || Infinity, time - times[at]), 0);
  const steps = new StepReader(all, spacing, warn);
  const coordinates = new Coordinates(file);
  const time = coordinates.axis("time", TIME, times.length, () => Float64Array.from(times));
  // The finest mesh gets the plain names.
  for (const { mesh } of all.toSorted((a, b) => sizeOf(b.mesh.shape) - sizeOf(a.mesh.shape))) coordinates.ofMesh(mesh);
  const fields = [...describeAll(all)].map(([series, { name, attributes }]) => {
    const own = distinct([series], ({ member }) => member);
    const hasTime = changing.length === 0 || !isFixed(series);
    const number = own.length > 1 ? [coordinates.members(members)] : [];
    const { dimensions: across, auxiliary } = coordinates.ofMesh(series.mesh);
    const { height } = series.meaning;
    const located = [...(height === undefined ? [] : [coordinates.height(height)]), ...auxiliary].join(" ");
    const dimensions = [...(hasTime ? [time] : []), ...number, ...across];
    const header: Header = {
      name,
      file,
      type: "float64",
      dimensions,
      shape: dimensions.map((dimension) => coordinates.dimensions.get(dimension) ?? 0),
      attributes: { ...attributes, ...(located && { coordinates: located }) },
    };
    return fieldOf(header, series.mesh, (index) =>
      steps.read(
        series,
        hasTime ? times[index[0]] : series.messages[0].end,
        own.length > 1 ? members[index[index.length - 1]] : own[0],
      ),
    );
  });
  return {
    name: file,
    format: "GRIB",
    dimensions: coordinates.dimensions,
    unlimited: time,
    variables: new Map([...coordinates.variables, ...fields].map((variable) => [variable.name, variable])),
    attributes: {},
    close,
    kinship: all.flatMap(({ meaning: { name, partner }, mesh }) =>
      [name, partner ?? name].map((kin) => `${kin} ${mesh.key}`),
    ),
    messages,
    joinedWith: (name, others) =>
      datasetOf(name, [messages, ...others.map((other) => other.messages)].flat(), warn, async () => {}),
  };
}

/** A land mask is often given once, and holds at all times. */
function isFixed({ meaning, messages }: Series): boolean {
  return (
    meaning.parameter?.standardName === "land_area_fraction" && messages.every(({ end }) => end === messages[0].end)
  );
}

function distinct(all: readonly Series[], of: (message: Message) => number): number[] {
  return [...new Set(all.flatMap(({ messages }) => messages.map(of)))].sort((a, b) => a - b);
}

/** @param planeAt The values on the whole mesh, at an index of the dimensions before the mesh's */
function fieldOf(header: Header, mesh: Mesh, planeAt: (index: number[]) => Promise<Float64Array>): Variable {
  const leading = header.shape.length - mesh.shape.length;
  const planeShape = header.shape.map((length, axis) => (axis < leading ? 1 : length));
  /** A plane of which only a part was asked for: its other rows come next. */
  let kept: { key: string; plane: Promise<Float64Array> } | undefined;
  const read: Variable["read"] = async (asked) => {
    const slab = slabToRead(header, asked);
    const size = sizeOf(slab.count);
    const isWhole = sizeOf(slab.count.slice(leading)) === sizeOf(mesh.shape);
    if (isWhole && size === sizeOf(mesh.shape)) return planeAt(slab.start.slice(0, leading));
    const values = new Float64Array(size);
    for (const offsets of size > 0 ? indicesOf(slab.count.slice(0, leading)) : []) {
      const index = offsets.map((offset, axis) => offset + slab.start[axis]);
      const plane = kept?.key === String(index) ? kept.plane : planeAt(index);
      kept = isWhole ? undefined : { key: String(index), plane };
      copyOverlap(await plane, { start: [...index, ...mesh.shape.map(() => 0)], count: planeShape }, values, slab);
    }
    return values;
  };
  return { ...header, read };
}

const TIME = { standard_name: "time", units: "seconds since 1970-01-01 00:00:00", calendar: "proleptic_gregorian" };
const LATITUDE = { standard_name: "latitude", units: "degrees_north" };
const LONGITUDE = { standard_name: "longitude", units: "degrees_east" };

/** The dimensions and coordinate variables of a dataset, each made when it is first needed. */
class Coordinates {
  readonly dimensions = new Map<string, number>();
  readonly variables: Variable[] = [];
  private readonly meshes = new Map<string, { dimensions: string[]; auxiliary: string[] }>();

  constructor(private readonly file: string) {}

  axis(name: string, attributes: Attributes, length: number, values: () => Float64Array): string {
    this.dimensions.set(name, length);
    return this.add(name, [name], attributes, values);
  }

  members(numbers: readonly number[]): string {
    return this.axis("number", { standard_name: "realization" }, numbers.length, () => Float64Array.from(numbers));
  }

  height(metres: number): string {
    const attributes = { standard_name: "height", units: "m", positive: "up" };
    return this.add(`height_${metres}m`, [], attributes, () => Float64Array.of(metres));
  }

  ofMesh(mesh: Mesh): { dimensions: string[]; auxiliary: string[] } {
    const known = this.meshes.get(mesh.key);
    if (known) return known;
    const suffix = this.meshes.size > 0 ? `_${this.meshes.size + 1}` : "";
    const names = mesh.hasAxes ? ["latitude", "longitude"] : mesh.shape.length > 1 ? ["y", "x"] : ["point"];
    const dimensions = names.map((name) => name + suffix);
    for (const [axis, name] of dimensions.entries()) this.dimensions.set(name, mesh.shape[axis]);
    const positions = [
      this.add(`latitude${suffix}`, mesh.hasAxes ? [dimensions[0]] : dimensions, LATITUDE, mesh.latitudes),
      this.add(`longitude${suffix}`, mesh.hasAxes ? [dimensions[1]] : dimensions, LONGITUDE, mesh.longitudes),
    ];
    const made = { dimensions, auxiliary: mesh.hasAxes ? [] : positions };
    this.meshes.set(mesh.key, made);
    return made;
  }

  private add(name: string, dimensions: string[], attributes: Attributes, compute: () => Float64Array): string {
    if (this.variables.some((variable) => variable.name === name)) return name;
    const shape = dimensions.map((dimension) => this.dimensions.get(dimension) ?? 0);
    const header: Header = { name, file: this.file, type: "float64", dimensions, shape, attributes };
    let whole: Float64Array | undefined;
    const read: Variable["read"] = async (asked) => {
      const slab = slabToRead(header, asked);
      const values = new Float64Array(sizeOf(slab.count));
      whole ??= compute();
      copyOverlap(whole, wholeSlab(shape), values, slab);
      return values;
    };
    this.variables.push({ ...header, read });
    return name;
  }
}
