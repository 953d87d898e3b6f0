import { axisOf, coordinatesOf, findAxes } from "../../formats/cf/axes.js";
import { readValues } from "../../formats/cf/decode.js";
import { tryUnitConversion } from "../../formats/cf/units.js";
import { textAttribute } from "../../formats/dataset/attributes.js";
import type { Dataset, Variable } from "../../formats/dataset/types.js";
import type { Candidate } from "./candidates.js";

/** Where a variable lies in the vertical, and which of its levels stands for the surface. */
export interface Level extends Pick<Candidate, "height" | "aloft" | "remark"> {
  readonly dimension?: string;
  readonly index?: number;
}

/** Of several heights, the nearest to this is taken [m]. */
const STANDARD_HEIGHT = 10;
/** Water below this is not at the surface [m]. */
const GREATEST_DEPTH = 20;
const HEIGHT_ATTRIBUTES = ["sensor_height", "height", "instrument_height", "measurement_height"];

/** Finds the levels of a dataset's variables. Model output has hundreds, which share a few sets of coordinates. */
export function levelFinder(dataset: Dataset): (variable: Variable) => Promise<Level> {
  const known = new Map<string, Promise<Level>>();
  return async (variable) => {
    const key = JSON.stringify([variable.dimensions, textAttribute(variable, "coordinates"), axisOf(variable)]);
    const level = known.get(key) ?? levelByCoordinates(dataset, variable);
    known.set(key, level);
    return { ...(await level), height: (await level).height ?? heightAttribute(variable) };
  };
}

async function levelByCoordinates(dataset: Dataset, variable: Variable): Promise<Level> {
  const { latitude, timeDimension, verticalDimension, vertical } = findAxes(dataset, variable);
  // A station's altitude may run along time or along the stations, and is no axis then.
  const isAxis = ![undefined, timeDimension, ...(latitude?.dimensions ?? [])].includes(verticalDimension);
  if (isAxis && verticalDimension) {
    const length = variable.shape[variable.dimensions.indexOf(verticalDimension)];
    const level = vertical?.dimensions[0] === verticalDimension ? await readLevel(vertical) : undefined;
    const aloft = level || length === 1 ? undefined : `on ${length} levels (${verticalDimension})`;
    return { dimension: verticalDimension, index: 0, aloft, ...level };
  }
  const scalars = coordinatesOf(dataset, variable).filter(
    (it) => it.shape.length === 0 && axisOf(it) === "vertical" && !/^alt/i.test(it.name),
  );
  const levels = (await Promise.all(scalars.map(readLevel))).filter((level) => level?.aloft || level?.height);
  // Merging files can leave every variable with the heights of all.
  const agree = levels.every((level) => level?.height === levels[0]?.height);
  return (agree && levels[0]) || {};
}

async function readLevel(coordinate: Variable): Promise<Level | undefined> {
  if (coordinate.type === "char" || coordinate.type === "string") return undefined;
  const unit = textAttribute(coordinate, "units") ?? (/height|depth/i.test(coordinate.name) ? "m" : "");
  const values = Array.from(await readValues(coordinate));
  if (tryUnitConversion(unit, "Pa") || /^(p_?lev|pressure_level|isobaric)/i.test(coordinate.name)) {
    const shown = values.length > 4 ? `${values[0]} to ${values.at(-1)}` : values.join(", ");
    return { aloft: `on pressure levels (${`${shown} ${unit}`.trim()})` };
  }
  const scale = tryUnitConversion(unit, "m")?.scale;
  if (scale === undefined || textAttribute(coordinate, "standard_name") === "altitude") return undefined;
  const positive = textAttribute(coordinate, "positive")?.toLowerCase();
  const isDepth = positive ? positive === "down" : /depth/i.test(coordinate.name);
  const heights = values.map((value) => Number((value * (isDepth ? -scale : scale)).toPrecision(7)));
  const distances = heights.map((height) => Math.abs(height - STANDARD_HEIGHT));
  const index = distances.reduce((nearest, distance, i) => (distance < distances[nearest] ? i : nearest), 0);
  const height = heights[index];
  if (height < -GREATEST_DEPTH) return { aloft: `${-height} m deep` };
  const remark = values.length > 1 ? `level ${index} of ${coordinate.name}` : undefined;
  return { index, height: height > 0 ? height : undefined, remark };
}

function heightAttribute(variable: Variable): number | undefined {
  for (const name of HEIGHT_ATTRIBUTES) {
    const value = variable.attributes[name];
    const [, number, unit] = /^\s*(\d+\.?\d*)\s*([a-z]*)\s*$/i.exec(String(value)) ?? [];
    const metres = Number(number) * (tryUnitConversion(unit || "m", "m")?.scale ?? NaN);
    if (metres > 0) return Number(metres.toPrecision(7));
  }
  return undefined;
}
