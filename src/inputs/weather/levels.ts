import { type Axes, axisOf, coordinatesOf } from "../../formats/cf/axes.js";
import { readValues } from "../../formats/cf/decode.js";
import { tryUnitConversion } from "../../formats/cf/units.js";
import { textAttribute } from "../../formats/dataset/attributes.js";
import { blockShape, sizeOf, slabOf } from "../../formats/dataset/slab.js";
import type { Attributes, Variable } from "../../formats/dataset/types.js";
import { type Located, lengthOf } from "../find/align.js";
import { wordsOf } from "../find/candidate.js";
import { parseValue } from "../find/quantity.js";
import { atIndex } from "../find/views.js";

/** Where a variable lies in the vertical, and which of its levels stands for the surface. */
export interface Level {
  readonly dimension?: string;
  readonly index?: number;
  /** Above the surface, and negative in the water [m]. */
  readonly z?: number;
  /** Why it is no surface field, as a phrase: "on pressure levels (850 hPa)". */
  readonly aloft?: string;
  /** For the plan: which level is taken, where there is a choice. */
  readonly remark?: string;
}

/** Of several heights, the nearest to this is taken [m]. */
const STANDARD_HEIGHT = 10;
/** Water below this is not at the surface [m]. */
const GREATEST_DEPTH = 20;
/** How many values of a record are searched for the levels that it uses. */
const SEARCHED = 2 ** 18;
/** The words of an attribute that gives a sensor's place, as in installed_height or depth_below_sea_surface. */
const PLACE =
  /^((sensor|instrument|installed|installation|measurement|mounting|nominal|observation|obs|reference|ref|anemometer) )*(height|altitude|elevation|depth)( (above|below) (the )?(mean )?(sea|water|surface|msl|waterline)( \w+)?)?( in)?( m| meters| metres)?$/;

export async function levelOf(field: Located): Promise<Level> {
  const level = await levelByCoordinates(field);
  const stated = statedLevel(field.variable.attributes);
  // A mooring's one nominal depth may stand for sensors in the air too.
  const z = stated !== undefined && (stated > 0 || !level.z) && !((level.z ?? 0) > 0) ? stated : level.z;
  return { ...level, z, aloft: level.aloft ?? ((z ?? 0) < -GREATEST_DEPTH ? `${-(z ?? 0)} m deep` : undefined) };
}

async function levelByCoordinates({ dataset, variable, axes }: Located): Promise<Level> {
  const { latitude, timeDimension } = axes;
  // A station's altitude may run along time or along the stations, and is no axis then.
  const isAxis = ![undefined, timeDimension, ...(latitude?.dimensions ?? [])].includes(axes.verticalDimension);
  if (isAxis && axes.verticalDimension) {
    const dimension = axes.verticalDimension;
    const length = lengthOf(variable, dimension);
    const coordinate = [axes.vertical, ...dataset.variables.values()].find(
      (it) => it?.dimensions.includes(dimension) && (it === axes.vertical || isLevelsInTime(it, axes)),
    );
    const isPoint = sizeOf(variable.shape) === length * lengthOf(variable, timeDimension);
    const used = isPoint && length > 1 ? await usedLevels(variable, dimension) : undefined;
    const level = coordinate && (await readLevel(coordinate, dimension, used));
    if (level) return { dimension, index: 0, ...level };
    const isOne = length === 1 || used?.length === 1;
    return { dimension, index: used?.[0] ?? 0, aloft: isOne ? undefined : `on ${length} levels (${dimension})` };
  }
  const scalars = coordinatesOf(dataset, variable).filter(
    (it) => it.shape.length === 0 && axisOf(it) === "vertical" && !/^alt/i.test(it.name),
  );
  const levels = (await Promise.all(scalars.map((it) => readLevel(it)))).filter((level) => level?.aloft || level?.z);
  // Merging files can leave every variable with the heights of all.
  const agree = levels.every((level) => level?.z === levels[0]?.z);
  return (agree && levels[0]) || {};
}

/** As Copernicus's DEPH(TIME, DEPTH). */
function isLevelsInTime(variable: Variable, { timeDimension, verticalDimension }: Axes): boolean {
  const isLength = tryUnitConversion(textAttribute(variable, "units") ?? "", "m") !== undefined;
  return (
    String(variable.dimensions) === String([timeDimension, verticalDimension]) &&
    isLength &&
    axisOf(variable) === "vertical"
  );
}

/** The first values of a variable at each index of a dimension. */
function readByLevel(variable: Variable, dimension: string): Promise<(Float32Array | Float64Array)[]> {
  const length = lengthOf(variable, dimension);
  return Promise.all(
    Array.from({ length }, (_, index) => {
      const level = atIndex(variable, dimension, index);
      return readValues(level, { ...slabOf(level, {}), count: blockShape(level.shape, SEARCHED / length) });
    }),
  );
}

/** The levels at which a mooring has values: its sensors share one axis, and each fills only its own place. */
async function usedLevels(variable: Variable, dimension: string): Promise<number[] | undefined> {
  const levels = await readByLevel(variable, dimension);
  const used = levels.flatMap((values, index) => (values.some(Number.isFinite) ? [index] : []));
  return used.length > 0 ? used : undefined;
}

async function readLevel(coordinate: Variable, dimension = "", used?: readonly number[]): Promise<Level | undefined> {
  if (coordinate.type === "char" || coordinate.type === "string") return undefined;
  const unit = textAttribute(coordinate, "units") ?? (/height|depth/i.test(coordinate.name) ? "m" : "");
  const values =
    coordinate.shape.length > 1
      ? (await readByLevel(coordinate, dimension)).map((all) => all.find(Number.isFinite) ?? NaN)
      : Array.from(await readValues(coordinate));
  if (tryUnitConversion(unit, "Pa") || /^(p_?lev|pressure_level|isobaric)/i.test(coordinate.name)) {
    const shown = values.length > 4 ? `${values[0]} to ${values.at(-1)}` : values.join(", ");
    return { aloft: `on pressure levels (${`${shown} ${unit}`.trim()})` };
  }
  const scale = tryUnitConversion(unit, "m")?.scale;
  if (scale === undefined || textAttribute(coordinate, "standard_name") === "altitude") return undefined;
  const positive = textAttribute(coordinate, "positive")?.toLowerCase();
  const isDepth = positive ? positive === "down" : /depth|^deph$/i.test(coordinate.name);
  const heights = values.map((value) => Number((value * (isDepth ? -scale : scale)).toPrecision(7)));
  const distance = (index: number): number => Math.abs(heights[index] - STANDARD_HEIGHT);
  const indices = (used ?? [...heights.keys()]).filter((index) => !Number.isNaN(heights[index]));
  if (indices.length === 0) return undefined;
  const index = indices.reduce((nearest, i) => (distance(i) < distance(nearest) ? i : nearest));
  if (heights[index] < -GREATEST_DEPTH) return { aloft: `${-heights[index]} m deep` };
  return { index, z: heights[index], remark: values.length > 1 ? `level ${index} of ${coordinate.name}` : undefined };
}

/** The height that a variable's attributes give its sensor [m]. */
function statedLevel(attributes: Attributes): number | undefined {
  for (const [name, value] of Object.entries(attributes)) {
    const kind = PLACE.exec(wordsOf(name.replace(/(?<=[a-z])(?=[A-Z])/g, " ")))?.[3];
    const metres = kind && lengthIn(value, attributes[`${name}_units`]);
    // -999 and -9999 say that it is not known.
    if (metres && Math.abs(metres) < 999) return kind === "depth" ? -metres : metres;
  }
  return undefined;
}

/** A length that an attribute gives as a number, or as text such as "4.1 m above sea level" [m]. */
export function lengthIn(value: Attributes[string], unitApart?: Attributes[string]): number | undefined {
  const { number = NaN, unit = String(unitApart ?? "m") } = parseValue(String(value)) ?? {};
  const metres = number * (tryUnitConversion(unit.split(/[ ,(]/)[0], "m")?.scale ?? NaN);
  return Number.isNaN(metres) ? undefined : Number(metres.toPrecision(7));
}
