// Which kind of temperature and salinity a file holds.
import type { SalinityKind, TemperatureKind } from "../../eos/water-kinds.js";
import { setting } from "../../mention.js";
import { type Clues, SALINITY_CLUES, TEMPERATURE_CLUES } from "../quantities/ocean.js";
import { attribute, type Field, inUnit, mapped } from "./field.js";

/** A kind of temperature or salinity, and what tells it. */
export interface Told<Kind> {
  readonly kind: Kind;
  readonly reason: string;
  /** Whether nothing does, so that it is only the likeliest. */
  readonly isAssumed?: boolean;
}

/** The kinds that the user has stated. */
export interface StatedKinds {
  readonly temperature?: TemperatureKind;
  readonly salinity?: SalinityKind;
}

/** A temperature of 1968's scale over the same of 1990's, in the sea's range (Saunders 1990). */
const T68_OVER_T90 = 1.00024;

/** CF's plain sea_water_temperature is in situ, but products also give it to potential temperature, so it comes last. */
export function temperatureKind(field: Field, { temperature }: StatedKinds): Told<TemperatureKind> {
  if (temperature) return { kind: temperature, reason: `by ${setting("temperature")}` };
  const isPlain = attribute(field, "standard_name") === "sea_water_temperature";
  const otherwise = isPlain ? { reason: "by its standard_name" } : { reason: "assumed", isAssumed: true };
  return told(field, TEMPERATURE_CLUES) ?? { kind: "in-situ", ...otherwise };
}

export function salinityKind(field: Field, { salinity }: StatedKinds): Told<SalinityKind> {
  if (salinity) return { kind: salinity, reason: `by ${setting("salinity")}` };
  const isPractical = /^(psu|pss.?(78)?)$/i.test(field.unit ?? "");
  const otherwise = isPractical ? { reason: "by its unit" } : { reason: "assumed", isAssumed: true };
  return told(field, SALINITY_CLUES) ?? { kind: "practical", ...otherwise };
}

/** In degrees Celsius of the scale of 1990, which the conversions between kinds take. */
export function onPresentScale(field: Field): Field {
  const celsius = inUnit(field, "degC");
  const scales = ["temperature_scale", "reference_scale"].map((name) => attribute(field, name));
  if (!scales.some((scale) => /68/.test(scale))) return celsius;
  return mapped(celsius, "from IPTS-68", "degC", (values) => Float64Array.from(values, (T) => T / T68_OVER_T90));
}

function told<Kind extends string>(field: Field, clues: Clues<Kind>): Told<Kind> | undefined {
  for (const key of ["standard_name", "long_name"]) {
    const clue = clues.find(([, inWords]) => inWords.test(attribute(field, key)));
    if (clue) return { kind: clue[0], reason: `by its ${key}` };
  }
  const name = field.variable ?? "";
  const clue = clues.find(([, inWords, names]) => names.test(name) || inWords.test(name));
  return clue && { kind: clue[0], reason: "by its name" };
}
