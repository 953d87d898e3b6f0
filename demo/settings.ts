import { ALGORITHMS, FIELDS, type FieldName } from "./fields.js";
import { clamp, type Place, type Viewpoint, wrapLongitude, ZOOM_RANGE } from "./view/camera.js";

/** The values that each setting may take. These names are those of the URL, so shared links depend on them. */
export const CHOICES = {
  field: Object.keys(FIELDS) as FieldName[],
  projection: ["globe", "map"],
  algorithm: Object.keys(ALGORITHMS) as (keyof typeof ALGORITHMS)[],
  sea: ["equilibrium", "age", "height"],
  eos: [
    "WRIGHT_FULL",
    "WRIGHT",
    "WRIGHT_REDUCED",
    "UNESCO",
    "JACKETT_06",
    "TEOS10",
    "ROQUET_RHO",
    "ROQUET_SPV",
    "LINEAR",
  ],
  backend: ["gpu", "cpu"],
} as const;

export const RANGES = {
  lon: [-180, 180],
  lat: [-90, 90],
  zoom: ZOOM_RANGE,
  month: [1, 12],
  depth: [0, 11000],
  warming: [-4, 4],
  wind: [0.25, 2],
  age: [5, 50],
  height: [0.5, 5],
  angle: [-180, 180],
} as const;

type Chosen = { readonly [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] };

/** All that the page shows follows from this, and from the visitor's file if there is one. */
export interface Settings extends Chosen, Viewpoint {
  /** From 1. */
  readonly month: number;
  /** The level nearest to this is shown [m]. */
  readonly depth: number;
  /** Added to the sea's temperature, but not the air's [K]. */
  readonly warming: number;
  /** A factor on the wind speed. */
  readonly wind: number;
  /** The wave age, and the significant wave height [m], for those kinds of `sea`. */
  readonly age: number;
  readonly height: number;
  /** Of the wind from the waves [degrees, counter-clockwise]. */
  readonly angle: number;
  readonly stability: boolean;
  /** Whether particles move. */
  readonly motion: boolean;
  readonly point: Place | undefined;
  /** The time step of the visitor's file, from 0. It is not part of the URL. */
  readonly step: number;
}

export const DEFAULT_PHYSICS = {
  algorithm: "bvw",
  warming: 0,
  wind: 1,
  sea: "equilibrium",
  age: 15,
  height: 2,
  angle: 0,
  stability: true,
  eos: "WRIGHT_FULL",
} as const;

const DEFAULTS: Settings = {
  field: "lhf",
  month: 1,
  depth: 0,
  projection: "globe",
  lon: -52,
  lat: 24,
  zoom: 1,
  ...DEFAULT_PHYSICS,
  motion: true,
  point: undefined,
  backend: "gpu",
  step: 0,
};

/** Reads a URL's fragment. A number is held to its range, and whatever makes no sense keeps its default. */
export function settingsFromHash(hash: string): Settings {
  const given = new URLSearchParams(hash.replace(/^#/, ""));
  const found: Record<string, unknown> = {};
  for (const name of ["stability", "motion"]) found[name] = given.get(name) !== "off";
  for (const [name, choices] of Object.entries<readonly string[]>(CHOICES)) {
    if (choices.includes(given.get(name) ?? "")) found[name] = given.get(name);
  }
  for (const [name, [low, high]] of Object.entries(RANGES)) {
    const value = parseFloat(given.get(name) ?? "");
    if (!Number.isFinite(value)) continue;
    found[name] = clamp(
      name === "lon" ? wrapLongitude(value) : name === "month" ? Math.round(value) : value,
      low,
      high,
    );
  }
  const [lon, lat] = (given.get("point") ?? "").split(",").map(parseFloat);
  if (Number.isFinite(lon) && Math.abs(lat) <= 90) found.point = [wrapLongitude(lon), lat];
  return { ...DEFAULTS, ...found };
}

/** A URL's fragment with the settings that differ from their defaults. */
export function hashFromSettings({ step: _, ...settings }: Settings): string {
  const text = (value: unknown): string => {
    if (Array.isArray(value)) return value.map(text).join();
    return typeof value === "number" ? String(Number(value.toFixed(2))) : value === false ? "off" : String(value);
  };
  const pairs = Object.entries(settings)
    .filter(([name, value]) => text(value) !== text(DEFAULTS[name as keyof Settings]))
    .map(([name, value]) => `${name}=${text(value)}`);
  return pairs.length > 0 ? `#${pairs.join("&")}` : "";
}
