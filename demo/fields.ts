import type { ColourMap, ColourScale } from "halocline";

/** Surface fields come from weather, and interior ones from temperature and salinity. */
export type FieldGroup = "surface" | "interior";

/** How a field is presented. */
export interface Look {
  readonly title: string;
  /** In the kernel's unit. */
  readonly scale: ColourScale;
  /** The unit shown, and what turns the kernel's into it. */
  readonly unit: string;
  readonly factor: number;
  readonly decimals?: number;
  /** The sign convention, or how to read the map. */
  readonly meaning: string;
  readonly flow?: "arrows" | "particles";
}

export interface MapField extends Look {
  readonly group: FieldGroup;
  /** Short, for its button. */
  readonly label: string;
  /** For a field that every formula gives: the ends of the scale of BVW's difference from COARE. */
  readonly differenceReach?: number;
  /** For a flux: the top of the scale of the formulas' spread. */
  readonly spreadReach?: number;
  /** It goes into the kernels, and does not come out of them. */
  readonly input?: boolean;
}

const scale = (map: ColourMap, low: number, high: number): ColourScale => ({ map, low, high });
const surface = { group: "surface", factor: 1 } as const;
const interior = { group: "interior", factor: 1 } as const;

// Scales are fixed, so that a change of physics shows as a change of colour. Beneath the surface they follow the depth.
const CATALOGUE = {
  lhf: {
    ...surface,
    label: "Latent heat",
    title: "Latent heat flux",
    scale: scale("inferno", 0, 300),
    unit: "W m⁻²",
    meaning: "positive from sea to air",
    differenceReach: 15,
    spreadReach: 10,
  },
  shf: {
    ...surface,
    label: "Sensible heat",
    title: "Sensible heat flux",
    scale: scale("blue-red", -100, 100),
    unit: "W m⁻²",
    meaning: "positive from sea to air",
    differenceReach: 8,
    spreadReach: 4,
  },
  stress: {
    ...surface,
    label: "Stress",
    title: "Wind stress",
    scale: scale("viridis", 0, 0.4),
    unit: "N m⁻²",
    meaning: "arrows point the way it pushes the sea",
    flow: "arrows",
    differenceReach: 0.04,
    spreadReach: 0.03,
  },
  stability: {
    ...surface,
    label: "Stability",
    title: "Stability of the air",
    scale: scale("brown-green", -0.6, 0.6),
    unit: "",
    meaning: "z / L: negative is unstable, positive is stable",
    differenceReach: 0.15,
  },
  "wave-height": {
    ...surface,
    label: "Wave height",
    title: "Significant wave height",
    scale: scale("viridis", 0, 5),
    unit: "m",
    meaning: "of the wind sea alone, with no swell",
  },
  "wave-age": {
    ...surface,
    label: "Wave age",
    title: "Wave age",
    scale: scale("viridis", 20, 28),
    unit: "",
    meaning: "phase speed over friction velocity",
  },
  langmuir: {
    ...surface,
    label: "Langmuir",
    title: "Langmuir number",
    scale: scale("plasma", 0.35, 0.65),
    unit: "",
    meaning: "lower means more mixing by waves",
  },
  wind: {
    ...surface,
    label: "Wind",
    title: "Wind speed",
    scale: scale("viridis", 0, 15),
    unit: "m s⁻¹",
    meaning: "an input, after your changes",
    input: true,
  },
  sst: {
    ...surface,
    label: "Sea temperature",
    title: "Sea surface temperature",
    scale: scale("magma", -2, 32),
    unit: "°C",
    meaning: "an input, after your changes",
    input: true,
  },
  density: {
    ...interior,
    label: "Density",
    title: "In-situ density",
    scale: scale("viridis", 1021, 1028),
    unit: "kg m⁻³",
    decimals: 2,
    meaning: "the scale follows the depth",
  },
  "pressure-force": {
    ...interior,
    label: "Pressure force",
    title: "Pressure force",
    scale: scale("magma", 0, 12e-6),
    unit: "µm s⁻²",
    factor: 1e6,
    meaning: "arrows point from high pressure to low",
    flow: "arrows",
  },
  currents: {
    ...interior,
    label: "Currents",
    title: "Geostrophic currents",
    scale: scale("viridis", 0, 0.2),
    unit: "cm s⁻¹",
    factor: 100,
    meaning: "relative to 1000 m; undefined near the equator",
    flow: "particles",
  },
} satisfies Record<string, MapField>;

export type FieldName = keyof typeof CATALOGUE;
export const FIELDS: Readonly<Record<FieldName, MapField>> = CATALOGUE;

/** By the name in a link. */
export const ALGORITHMS = {
  bvw: "BVW",
  coare: "COARE 3.6",
  coare35: "COARE 3.5",
  ncar: "NCAR",
  ecmwf: "ECMWF",
  spread: "Spread of all five",
  difference: "BVW minus COARE 3.6",
};

/** The settings that decide how a field looks. */
interface Shown {
  readonly field: FieldName;
  readonly algorithm: keyof typeof ALGORITHMS;
  readonly sea: string;
}

/** The algorithm in force: only BVW gives waves, and only the fluxes have a spread. */
export function algorithmOf({ field, algorithm }: Shown): Shown["algorithm"] {
  return FIELDS[field][algorithm === "spread" ? "spreadReach" : "differenceReach"] === undefined ? "bvw" : algorithm;
}

export function lookOf(shown: Shown): Look {
  const field = FIELDS[shown.field];
  // Waves that are given can be far younger or older than any in balance with the wind.
  if (shown.field === "wave-age" && shown.sea !== "equilibrium") return { ...field, scale: scale("viridis", 0, 60) };
  const { differenceReach: reach = 0, spreadReach = 0 } = field;
  if (algorithmOf(shown) === "spread") {
    const meaning = "standard deviation of the five formulas";
    return { ...field, scale: scale("viridis", 0, spreadReach), meaning, flow: undefined };
  }
  if (algorithmOf(shown) !== "difference") return field;
  const meaning = "positive where BVW is the higher";
  return { ...field, scale: scale("blue-red", -reach, reach), meaning, flow: undefined };
}
