import type { ColourMap, ColourScale } from "halocline";
import type { Settings } from "./settings.js";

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

export interface Field extends Look {
  readonly group: FieldGroup;
  /** Short, for its button. */
  readonly label: string;
  /** For a field that both algorithms give: the ends of the scale of their difference. */
  readonly differenceReach?: number;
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
  },
  shf: {
    ...surface,
    label: "Sensible heat",
    title: "Sensible heat flux",
    scale: scale("blue-red", -100, 100),
    unit: "W m⁻²",
    meaning: "positive from sea to air",
    differenceReach: 8,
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
} satisfies Record<string, Field>;

export type FieldName = keyof typeof CATALOGUE;
export const FIELDS: Readonly<Record<FieldName, Field>> = CATALOGUE;

type Shown = Pick<Settings, "field" | "algorithm" | "sea">;

/** The algorithm in force: only BVW gives waves. */
export function algorithmOf({ field, algorithm }: Shown): Shown["algorithm"] {
  return FIELDS[field].differenceReach === undefined ? "bvw" : algorithm;
}

export function lookOf(shown: Shown): Look {
  const field = FIELDS[shown.field];
  // Waves that are given can be far younger or older than any in balance with the wind.
  if (shown.field === "wave-age" && shown.sea !== "equilibrium") return { ...field, scale: scale("viridis", 0, 60) };
  const { differenceReach: reach = 0 } = field;
  if (algorithmOf(shown) !== "difference") return field;
  const meaning = "positive where BVW is the higher";
  return { ...field, scale: scale("blue-red", -reach, reach), meaning, flow: undefined };
}
