// The heights of the sensors, the depth of the sea's thermometer, and the place and time of each value.
import { axisOf } from "../../formats/cf/axes.js";
import { tryUnitConversion } from "../../formats/cf/units.js";
import { nameListAttribute } from "../../formats/dataset/attributes.js";
import { sizeOf } from "../../formats/dataset/slab.js";
import type { Variable } from "../../formats/dataset/types.js";
import { isTable } from "../../formats/table/types.js";
import { entry } from "../../mention.js";
import { lengthOf } from "../find/align.js";
import { candidateOf, type Height, heightOf, wordsOf } from "../find/candidate.js";
import { Finder } from "../find/finder.js";
import { computed } from "../find/views.js";
import { HUMIDITY_KINDS } from "./air.js";
import type { Chooser } from "./chooser.js";
import { clockVariable } from "./clock.js";
import { ORIGIN } from "./grid-angle.js";
import { lengthIn } from "./levels.js";
import { beside, type Piece, type Source } from "./sources.js";

/** How the description of a variable that holds a sensor's place names the sensor. */
const SENSORS: Readonly<Record<string, RegExp>> = {
  ref_ht_wind: /^(?=.*\bheight\b).*\b(anemometer|wind(?! (sea|waves?)))\b/,
  ref_ht_tq: /^(?=.*\bheight\b).*\b(air temperature|thermometer)\b/,
  ref_ht_q: /^(?=.*\bheight\b).*\b(humidity|hygrometer)\b/,
  t_bulk_depth: /^(?=.*\bdepth\b).*\b(sst|(sea|water)( surface)? temperature)\b/,
};

/**
 * Takes the height or depth at which an input was measured, if the user or the files tell it.
 * @param fallback What a file that does not tell it gets, where others do [m]
 */
export function takeLevel(chooser: Chooser, name: string, measured: Source | undefined, fallback = NaN): boolean {
  const own = chooser.finder.candidates.some((it) => it.name === name);
  if (measured && !own && !chooser.isGiven(name)) {
    const found = measured.pieces.map((piece) => statedLevel(chooser, name, measured, piece));
    const [first] = found;
    const isNumber = (it: (typeof found)[number]): it is Height => Array.isArray(it);
    if (isNumber(first) && found.every((it) => isNumber(it) && it[0] === first[0])) return chooser.adopt(name, first);
    if (found.some(Boolean)) {
      const silent = measured.pieces.find((_, i) => !found[i]);
      if (silent)
        chooser.warnings.push(`${silent.dataset.name} gives no height for ${measured.name}, and gets ${fallback} m.`);
      const variables = found.map((it) => (it && !isNumber(it) ? it : constant(name, it?.[0] ?? fallback, measured)));
      return chooser.adopt(
        name,
        beside(measured, (piece) => variables[measured.pieces.indexOf(piece)]),
      );
    }
  }
  return chooser.takeOptional([name]);
}

function constant(name: string, metres: number, { name: measured, file }: Source): Variable {
  const attributes = { units: "m", [ORIGIN]: `the height that each file gives for ${measured}` };
  return computed({ name, file, type: "float64", dimensions: [], shape: [], attributes }, async () =>
    Float64Array.of(metres),
  );
}

/** What one file says: with the variable itself, in a variable that belongs to it, or in a global attribute. */
function statedLevel(chooser: Chooser, name: string, measured: Source, piece: Piece): Height | Variable | undefined {
  const { dataset, variable, level } = piece;
  const isDepth = name === "t_bulk_depth";
  const { z = NaN } = level;
  if (isDepth && z < 0) return [-z, `the depth given for ${measured.name}`];
  const told = isDepth ? undefined : heightOf({ ...candidateOf(variable), height: z > 0 ? z : undefined });
  if (told) return told;

  const own = wordsOf(variable.name);
  const twin = new RegExp(`^(${own}( h| ht| hgt| z| ?(sensor )?height| ?depth)|(z|height|depth) ?${own})$`);
  const listed = ["coordinates", "ancillary_variables"].flatMap((it) => nameListAttribute(variable, it));
  const lengths = [...dataset.variables.values()].filter((other) => {
    const isOnIt = other.dimensions.every((it, axis) => variable.dimensions.includes(it) || other.shape[axis] === 1);
    const isNumbers = other.type !== "char" && other.type !== "string";
    return other !== variable && isOnIt && isNumbers && tryUnitConversion(candidateOf(other).unit ?? "m", "m");
  });
  const isLevel = (it: Variable): boolean =>
    it.shape.length > 0 &&
    it.name !== level.dimension &&
    (isDepth ? /depth/i : /height/i).test(it.name) &&
    axisOf(it) !== "time";
  const described = lengths.filter((it) => SENSORS[name].test(wordsOf(candidateOf(it).longName ?? "")));
  const found =
    lengths.find((it) => twin.test(wordsOf(it.name))) ??
    lengths.find((it) => listed.includes(it.name) && isLevel(it)) ??
    (described.length === 1 ? described[0] : undefined);
  if (found) return found;

  const attributes = Object.keys(dataset.attributes).map((it) => ({ name: it, file: dataset.name }));
  const attribute =
    new Finder(attributes, {}).matches(name, chooser.quantities[name]).find(({ isLoose }) => !isLoose)?.candidate ??
    attributes.find((it) => SENSORS[name].test(wordsOf(it.name)) || twin.test(wordsOf(it.name)));
  const metres = attribute && lengthIn(dataset.attributes[attribute.name]);
  return attribute && metres && metres > 0 ? [metres, `the file's ${attribute.name}`] : undefined;
}

/** Takes the heights of the wind and of the air's temperature and humidity, and warns where they are in doubt. */
export function chooseHeights(chooser: Chooser, wind: string, defaults: Readonly<Record<string, number>>): void {
  const sourceOf = (name: string): Source | undefined => chooser.choices.get(name)?.source;
  const humidity = ["air_moist_val", ...Object.keys(HUMIDITY_KINDS)].map(sourceOf).find(Boolean);
  const measured = { ref_ht_wind: sourceOf(wind), ref_ht_tq: sourceOf("t_air") };
  const unknown = Object.entries(measured).filter(
    ([name, source]) => !takeLevel(chooser, name, source, defaults[name]),
  );
  if (humidity && chooser.choices.has("ref_ht_tq") && !chooser.isGiven("ref_ht_tq")) {
    takeLevel(chooser, "ref_ht_q", humidity, defaults.ref_ht_tq);
  } else if (humidity && !chooser.isGiven("ref_ht_tq") && measured.ref_ht_tq && heightOf(humidity)) {
    // The two sensors nearly always share a shield.
    chooser.adopt("ref_ht_tq", heightOf(humidity));
  }
  // A model's air is nearly always at 2 m. A file of ROMS's forcing names each variable's time in an attribute.
  const isModels = ({ variable }: Piece): boolean =>
    chooser.choices.get("ref_ht_wind")?.origin !== undefined || "time" in variable.attributes;
  const doubtful = unknown.flatMap(([name, source]) => {
    if (!source || chooser.choices.has(name) || chooser.isIgnored(name)) return [];
    return isAtPoints(source.pieces[0]) || (name === "ref_ht_tq" && isModels(source.pieces[0]))
      ? [{ name, source }]
      : [];
  });
  if (doubtful.length === 0) return;
  chooser.warnings.push(
    `No height is given for ${doubtful.map(({ source }) => source.name).join(" or ")}, so ${defaults[doubtful[0].name]} m is assumed. ` +
      `That is seldom right: give ${doubtful.map(({ name }) => entry("set", name, "METRES")).join(" and ")}.`,
  );
}

/** Whether it comes from stations or ships, and not from a grid. */
function isAtPoints({ dataset, variable, axes, level }: Piece): boolean {
  const { latitude, longitude, timeDimension } = axes;
  const cells = sizeOf(variable.shape) / lengthOf(variable, timeDimension) / lengthOf(variable, level.dimension);
  const isList = latitude?.shape.length === 1 && String(latitude.dimensions) === String(longitude?.dimensions);
  return (
    isTable(dataset) ||
    cells === 1 ||
    isList ||
    /^(timeseries|trajectory|point)/i.test(`${dataset.attributes.featureType}`)
  );
}

/** Takes a coordinate of the wind: its latitude or longitude, or the day of the year or the time of day. */
export function takeCoordinate(chooser: Chooser, name: string, wind: Source | undefined): boolean {
  const find = ({ axes, dataset }: Piece): Variable | undefined => {
    if (name === "lat" || name === "lon") {
      const axis = name === "lat" ? "latitude" : "longitude";
      const [value, attributes] = [Number(String(dataset.attributes[axis])), { [ORIGIN]: "from the header" }];
      const like = { name, file: dataset.name, type: "float64", dimensions: [], shape: [], attributes } as const;
      const found = axes[axis]?.type.match(/float|int/) ? axes[axis] : undefined;
      return found ?? (Number.isFinite(value) ? computed(like, async () => Float64Array.of(value)) : undefined);
    }
    if (name !== "day_of_year" && name !== "time_of_day") return undefined;
    const isOwn = dataset.variables.has("time_of_day") && dataset.variables.has(name);
    return isOwn ? undefined : axes.time && clockVariable(axes.time, name, { [ORIGIN]: `from ${axes.time.name}` });
  };
  return wind !== undefined && chooser.adopt(name, beside(wind, find));
}
