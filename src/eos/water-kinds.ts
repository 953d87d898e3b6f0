// The kinds of temperature and salinity that data come in, and the way from any of them to any other.
import { absoluteFromPractical, practicalFromAbsolute, type TemperatureConverter } from "./conversions.js";
import { takesConservativeVariables } from "./names.js";

export const TEMPERATURE_KINDS = ["in-situ", "potential", "conservative"] as const;
export const SALINITY_KINDS = ["practical", "absolute"] as const;

export type TemperatureKind = (typeof TEMPERATURE_KINDS)[number];
export type SalinityKind = (typeof SALINITY_KINDS)[number];

export interface WaterKinds {
  readonly temperature: TemperatureKind;
  readonly salinity: SalinityKind;
}

/** The kinds that an equation of state takes. */
export interface ModelKinds extends WaterKinds {
  readonly temperature: "potential" | "conservative";
}

export function kindsOfForm(form: string): ModelKinds {
  return takesConservativeVariables(form)
    ? { temperature: "conservative", salinity: "absolute" }
    : { temperature: "potential", salinity: "practical" };
}

/** Values beyond these are fill values or another unit, not sea water [degC], [ppt]. */
export const PLAUSIBLE = { coldest: -10, warmest: 60, saltiest: 150 } as const;

export const isPlausibleTemperature = (T: number): boolean => T >= PLAUSIBLE.coldest && T <= PLAUSIBLE.warmest;
export const isPlausibleSalinity = (S: number): boolean => S >= 0 && S <= PLAUSIBLE.saltiest;

export function convertSalinity(S: number, from: SalinityKind, to: SalinityKind): number {
  if (from === to) return S;
  return to === "absolute" ? absoluteFromPractical(S) : practicalFromAbsolute(S);
}

/** [degC], in water of absolute salinity SA [g kg-1]. Only an in situ temperature needs the pressure `p` [Pa]. */
export function convertTemperature(
  converter: TemperatureConverter,
  T: number,
  SA: number,
  p: number,
  from: TemperatureKind,
  to: ModelKinds["temperature"],
): number {
  if (from === to) return T;
  if (from === "conservative") return converter.potentialFromConservative(T, SA);
  const potential = from === "in-situ" && p !== 0 ? converter.potentialFromInSitu(T, SA, p) : T;
  return to === "conservative" ? converter.conservativeFromPotential(potential, SA) : potential;
}
