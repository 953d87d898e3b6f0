// Finding a variable's coordinates, after chapters 4 and 5 of the CF conventions, then by the names in common use.
import { nameListAttribute, textAttribute } from "../dataset/attributes.js";
import type { Dataset, Variable } from "../dataset/types.js";
import { isTimeUnit } from "./time.js";
import { tryUnitConversion } from "./units.js";

export type Axis = "latitude" | "longitude" | "time" | "vertical";

/**
 * The coordinates of a variable. Each may be a scalar (a sensor's height), one-dimensional, or have several of the
 * variable's dimensions (a curvilinear grid). Time may be text.
 */
export interface Axes extends Partial<Record<Axis, Variable>> {
  /** The dimension along which time runs. It may have no coordinate. */
  readonly timeDimension?: string;
  readonly verticalDimension?: string;
}

const NAMES: Readonly<Record<Axis, RegExp>> = {
  latitude: /^(x|geo|nav_|grid_|[tu])?lat(itude)?([hq]|_(rho|psi|[tuvc0]|m))?$/i,
  longitude: /^(x|geo|nav_|grid_|[tu])?lon(g|gitude)?([hq]|_(rho|psi|[tuvc0]|m))?$/i,
  time: /^((valid_|ocean_|x)?times?|time_counter|time\d)$/i,
  vertical:
    /^(depth[tuvw]?|z|z_?[lit]|z?lev(el)?|layer|interface|p(ressure_)?lev(el)?|isobaric\w*|height\w*|altitude|bottom_top)$/i,
};

/** ROMS gives each forcing field a time of its own. Only a dimension is told by such a name. */
const OWN_TIME = /_time$/i;

const VERTICAL_STANDARD_NAMES = /^(depth|height|altitude|model_level_number|(ocean|atmosphere)_\w+_coordinate\w*)$/;

/** The axis that a coordinate's attributes declare, or else that its name suggests. */
export function axisOf(coordinate: Variable): Axis | undefined {
  const [units = "", standardName = ""] = ["units", "standard_name"].map((name) => textAttribute(coordinate, name));
  const letter = (textAttribute(coordinate, "axis") ?? textAttribute(coordinate, "cartesian_axis"))?.toUpperCase();
  if (/^(grid_l|projection_|forecast_period)/.test(standardName)) return undefined;
  if (standardName === "latitude" || /^deg(ree)?s?[ _]?n(orth)?$/i.test(units)) return "latitude";
  if (standardName === "longitude" || /^deg(ree)?s?[ _]?e(ast)?$/i.test(units)) return "longitude";
  if (standardName === "time" || letter === "T" || isTimeUnit(units)) return "time";
  if (OWN_TIME.test(coordinate.name) && String(coordinate.dimensions) === coordinate.name) return "time";
  const isPressure = tryUnitConversion(units, "Pa") !== undefined;
  if (letter === "Z" || "positive" in coordinate.attributes || isPressure) return "vertical";
  if (VERTICAL_STANDARD_NAMES.test(standardName)) return "vertical";
  const named = (Object.keys(NAMES) as Axis[]).find((axis) => NAMES[axis].test(coordinate.name));
  // MOM6 calls its axes lath and lonh even on a Cartesian grid in kilometres.
  const isPosition = named === "latitude" || named === "longitude";
  return isPosition && units !== "" && tryUnitConversion(units, "degree")?.scale !== 1 ? undefined : named;
}

/** Its dimensions, without the one that runs along the characters of a string. */
function spanOf({ type, dimensions }: Variable): readonly string[] {
  return type === "char" ? dimensions.slice(0, -1) : dimensions;
}

/**
 * The variables that locate a variable's values: those named after its dimensions, those in its `coordinates`
 * attribute, and any other position or time on its dimensions that these lack, as in station files and WRF's.
 */
export function coordinatesOf(dataset: Dataset, variable: Variable): Variable[] {
  const fits = (other: Variable): boolean =>
    other !== variable && spanOf(other).every((name) => variable.dimensions.includes(name));
  const declared = [...new Set([...variable.dimensions, ...nameListAttribute(variable, "coordinates")])]
    .flatMap((name) => dataset.variables.get(name) ?? [])
    .filter(fits);
  const others = [...dataset.variables.values()].filter((other) => fits(other) && !declared.includes(other));
  const found = (["latitude", "longitude", "time"] as const).flatMap((axis) => {
    const candidates = others.filter((other) => axisOf(other) === axis);
    const named = candidates.filter(({ name }) => NAMES[axis].test(name));
    if (declared.some((coordinate) => axisOf(coordinate) === axis)) return named.filter(({ type }) => type === "char");
    return named.length > 0 || axis === "time" ? named : candidates.slice(0, 1);
  });
  return [...declared, ...found];
}

/** A time that gives dates comes before one that does not, and a forecast's valid time before its start. */
function timeRank(time: Variable): number {
  const hasDates = time.type === "char" || time.type === "string" || isTimeUnit(textAttribute(time, "units"));
  return (hasDates ? 0 : 2) + (textAttribute(time, "standard_name") === "forecast_reference_time" ? 1 : 0);
}

export function findAxes(dataset: Dataset, variable: Variable): Axes {
  const coordinates = coordinatesOf(dataset, variable);
  const along = (axis: Axis): Variable[] => coordinates.filter((coordinate) => axisOf(coordinate) === axis);
  // A curvilinear grid often has nominal one-dimensional axes beside its true positions.
  const widest = (axis: Axis): Variable | undefined =>
    along(axis).sort((a, b) => spanOf(b).length - spanOf(a).length)[0];
  const narrow = (found: Variable[]): Variable | undefined => found.find((c) => spanOf(c).length === 1) ?? found[0];
  const dimensionOf = (axis: Axis, coordinate?: Variable): string | undefined =>
    coordinate && spanOf(coordinate).length === 1
      ? coordinate.dimensions[0]
      : variable.dimensions.find((name) => NAMES[axis].test(name) || (axis === "time" && OWN_TIME.test(name)));
  const [time, vertical] = [narrow(along("time").sort((a, b) => timeRank(a) - timeRank(b))), narrow(along("vertical"))];
  return {
    latitude: widest("latitude"),
    longitude: widest("longitude"),
    time,
    vertical,
    timeDimension: dimensionOf("time", time),
    verticalDimension: dimensionOf("vertical", vertical),
  };
}
