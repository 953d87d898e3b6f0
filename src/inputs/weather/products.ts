// What some products mean without saying it in CF's terms, put into those terms.
import { axisOf, findAxes } from "../../formats/cf/axes.js";
import { textAttribute } from "../../formats/dataset/attributes.js";
import type { Attributes, Dataset, Variable } from "../../formats/dataset/types.js";
import { isTable } from "../../formats/table/types.js";
import { keyOf, wordsOf } from "../find/candidate.js";
import { withAttributes, withVariables } from "../find/views.js";
import { gridAngleVariables } from "./grid-angle.js";

/** The columns of tables for NOAA's COARE programs, which state no units: names, standard name and unit. */
const COARE_COLUMNS = [
  ["u", "wind_speed", "m s-1"],
  ["t ta", "air_temperature", "degC"],
  ["rh", "relative_humidity", "%"],
  ["p", "surface_air_pressure", "hPa"],
  ["ts tsnk tsea", "sea_surface_temperature", "degC"],
  ["rs swdn", "surface_downwelling_shortwave_flux_in_air", "W m-2"],
  ["rl lwdn", "surface_downwelling_longwave_flux_in_air", "W m-2"],
  ["rain", "rainfall_rate", "mm h-1"],
  ["ss", "sea_surface_salinity", "psu"],
  ["cp", "sea_surface_wave_phase_speed", "m s-1"],
  ["sigh", "sea_surface_wave_significant_height", "m"],
  ["tsg", "sea_water_temperature", "degC"],
] as const;

/** Of a table's columns, as `keyOf` gives them, in English, German, French and Spanish. */
export const POSITIONS = {
  latitude: /^(x?lat(itude?)?(degn?|n|dd)?|breite(ngrad)?|latitud)$/,
  longitude: /^(x?(lon|long|lng|longitude?)(dege?|e|dd)?|lange(ngrad)?)$/,
} as const;

/** Descriptions of what counts the other way than its usual name says. */
const REVERSED = [
  [
    /^(?=.*\bwind\b)(?=.*\bdir)(?!.*\b(from|waves?)\b).*\b(towards?|oceanographic|(blows|blowing) to|to direction)\b/,
    "wind_to_direction",
  ],
  [
    /^(?=.*\bwaves?\b)(?=.*\bdir)(?!.*\bfrom\b).*\b(towards?|oceanographic|propagation|to direction)\b/,
    "sea_surface_wave_to_direction",
  ],
  [
    /^(?=.*\bnet\b)(?=.*\b(short ?wave|solar)\b)(?!.*\b(top|toa|clear)\b).*\bupward\b/,
    "surface_net_upward_shortwave_flux",
  ],
] as const;

/** The attribute of an optional input whose gaps take no default. An NDBC row with no pressure has never had a flux. */
export const KEEPS_GAPS = "halocline_keeps_gaps";

export function withConventions(given: Dataset): Dataset {
  const dataset = withPositionsInTime(given);
  const keys = new Set([...dataset.variables.keys()].map(keyOf));
  const has = (...names: string[]): boolean => names.every((name) => keys.has(name));
  const product = {
    isWrf: "MAP_PROJ" in dataset.attributes || has("psfc", "xlat") || has("psfc", "t2", "q2"),
    isCoare: has("zu", "zt") && !has("v") && (has("u") || has("rs")),
    isNdbc: isTable(dataset) && has("mm", "dd", "hh", "wspd", "atmp"),
  };
  const described = [...dataset.variables.values()].flatMap((variable) => {
    const attributes = impliedAttributes(dataset, variable, product);
    return Object.keys(attributes).length > 0 ? [withAttributes(variable, attributes)] : [];
  });
  return withDerivedVariables(withVariables(dataset, described));
}

function impliedAttributes(
  dataset: Dataset,
  variable: Variable,
  product: Record<"isWrf" | "isCoare" | "isNdbc", boolean>,
): Attributes {
  const { name, attributes } = variable;
  const key = keyOf(name);
  const description = textAttribute(variable, "long_name") ?? textAttribute(variable, "description") ?? "";
  const implied: Record<string, Attributes[string]> = {};
  const fill = dataset.attributes.missing_value ?? dataset.attributes._FillValue;
  if (fill !== undefined && !("missing_value" in attributes || "_FillValue" in attributes))
    implied.missing_value = fill;
  if (key === "q2" && (product.isWrf || /^QV\b/.test(description))) implied.standard_name = "humidity_mixing_ratio";
  // ROMS, too, takes a wind that lies on its own grid to follow that grid.
  const isOnModelGrid = product.isWrf
    ? /^[UV]10$/.test(name)
    : /^[UV]wind$/.test(name) && variable.dimensions.includes("xi_rho");
  if (isOnModelGrid && !isTable(dataset)) implied.standard_name = name.startsWith("U") ? "x_wind" : "y_wind";
  if (product.isNdbc && (key === "pres" || key === "bar")) implied[KEEPS_GAPS] = "true";
  if ("standard_name" in attributes) return implied;

  const words = `${wordsOf(description)} ${textAttribute(variable, "positive") === "up" ? "upward" : ""}`;
  const reversed = REVERSED.find(([phrase]) => phrase.test(words));
  if (reversed) implied.standard_name = reversed[1];
  const coare = product.isCoare && COARE_COLUMNS.find(([names]) => names.split(" ").includes(key));
  if (coare) Object.assign(implied, { standard_name: coare[1], units: attributes.units ?? coare[2] });
  const axis = axisOf(variable);
  for (const [position, names] of Object.entries(POSITIONS)) {
    if (isTable(dataset) && names.test(key)) implied.standard_name = position;
    // A compass, too, may count in "degrees_north".
    else if (axis === position && !dataset.dimensions.has(name) && !/lat|lon|^[xy]$/i.test(`${name}${description}`)) {
      implied.units = "degree";
    }
  }
  return implied;
}

/** OceanSITES gives a position for each time along dimensions of their own. */
function withPositionsInTime(dataset: Dataset): Dataset {
  const steps = dataset.dimensions.get("TIME") ?? 0;
  const own = ["LATITUDE", "LONGITUDE", "POSITION"].filter((name) => dataset.dimensions.get(name) === steps);
  const users = [...dataset.variables.values()].filter(({ dimensions }) => dimensions.some((it) => own.includes(it)));
  if (users.some(({ dimensions }) => dimensions.length > 1)) return dataset;
  return withVariables(
    dataset,
    users.map((variable) => ({ ...variable, dimensions: ["TIME"] })),
  );
}

/** Whether it is a vector's component along an axis of a grid that need not point east or north. */
export function isAlongGrid(dataset: Dataset, variable: Variable): boolean {
  const isRelative =
    /^([xy]_wind|grid_(east|north)ward_wind|(surface_)?sea_water_[xy]_velocity)$/.test(
      textAttribute(variable, "standard_name") ?? "",
    ) || String(variable.attributes.GRIB_uvRelativeToGrid) === "1";
  return isRelative && findAxes(dataset, variable).latitude?.shape.length !== 1;
}

/** Adds what a file holds only in another form: the angle of its grid, and WRF's XLAND (1 land, 2 water) as a mask. */
function withDerivedVariables(dataset: Dataset): Dataset {
  const { variables } = dataset;
  const added: Variable[] = [];
  const wind = [...variables.values()].find(
    (it) => textAttribute(it, "standard_name")?.includes("sea_water") !== true && isAlongGrid(dataset, it),
  );
  if (wind && !(variables.has("COSALPHA") && variables.has("SINALPHA"))) {
    const { latitude, longitude } = findAxes(dataset, wind);
    if (latitude && longitude) added.push(...gridAngleVariables(latitude, longitude));
  }
  const xland = variables.get("XLAND");
  if (xland && !variables.has("LANDMASK")) {
    const packing = { scale_factor: Float64Array.of(-1), add_offset: Float64Array.of(2) };
    added.push({ ...xland, attributes: { standard_name: "land_binary_mask", ...packing } });
  }
  return withVariables(dataset, added);
}
