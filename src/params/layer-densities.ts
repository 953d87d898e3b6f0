// The target densities of isopycnal layers, as MOM6's COORD_CONFIG sets them (MOM_coord_initialization).
import { isFullyNonBoussinesq, type VerticalOptions } from "../grid/ocean-options.js";
import type { OptionSpec, OptionSpecs } from "../kernel/options.js";

export interface CoordinateOptions {
  COORD_CONFIG: string;
  GINT: number;
  LIGHTEST_DENSITY: number;
  DENSITY_RANGE: number;
  T_REF: number;
  S_REF: number;
  TS_RANGE_T_LIGHT: number;
  TS_RANGE_T_DENSE: number;
  TS_RANGE_S_LIGHT: number;
  TS_RANGE_S_DENSE: number;
  TS_RANGE_RESOLN_RATIO: number;
  COORD_FILE: string;
  COORD_VAR: string;
  TEMP_COORD_VAR: string;
  SALT_COORD_VAR: string;
}

type Options = CoordinateOptions & VerticalOptions;

const under =
  (...configs: string[]) =>
  (options: Options): boolean =>
    configs.includes(options.COORD_CONFIG);

function rangeEnd(quantity: "T" | "S", end: string): OptionSpec<number, Options> {
  const isTemperature = quantity === "T";
  return {
    type: "real",
    default: isTemperature ? 10 : 35,
    defaultFor: (options) => options[`${quantity}_REF`],
    unit: isTemperature ? "degC" : "ppt",
    description: `The ${isTemperature ? "temperature" : "salinity"} of the ${end} isopycnal layer.`,
    read: under("ts_range"),
  };
}

function text(fallback: string, description: string, ...configs: string[]): OptionSpec<string, Options> {
  return { type: "string", default: fallback, description, read: under(...configs) };
}

/** Spread after `verticalOptions`. */
export const coordinateOptions: Pick<OptionSpecs<Options>, keyof CoordinateOptions> = {
  COORD_CONFIG: { type: "string", default: "none", description: "How the target densities of the layers are set." },
  GINT: {
    type: "real",
    default: 0,
    unit: "m s-2",
    description: "The reduced gravity at every interface between layers.",
    read: under("gprime", "ts_ref"),
    required: () => true,
  },
  LIGHTEST_DENSITY: {
    type: "real",
    default: 1035,
    defaultFor: (options) => options.RHO_0,
    unit: "kg m-3",
    description: "The density at the top of the stack of layers.",
    read: under("gprime", "layer_ref", "linear", "none", "ALE"),
  },
  DENSITY_RANGE: {
    type: "real",
    default: 2,
    unit: "kg m-3",
    description: "How much denser the bottom of the stack of layers is than its top.",
    read: under("layer_ref", "linear"),
  },
  T_REF: {
    type: "real",
    default: 10,
    unit: "degC",
    description: "The temperature of the lightest layer.",
    read: under("ts_ref", "ts_range"),
    required: under("ts_ref"),
  },
  S_REF: {
    type: "real",
    default: 35,
    unit: "ppt",
    description: "The salinity of the lightest layer.",
    read: under("ts_ref", "ts_range"),
  },
  TS_RANGE_T_LIGHT: rangeEnd("T", "lightest"),
  TS_RANGE_T_DENSE: rangeEnd("T", "densest"),
  TS_RANGE_S_LIGHT: rangeEnd("S", "lightest"),
  TS_RANGE_S_DENSE: rangeEnd("S", "densest"),
  TS_RANGE_RESOLN_RATIO: {
    type: "real",
    default: 1,
    unit: "1",
    description: "How much wider the steps in temperature and salinity are at the light end than at the dense end.",
    read: under("ts_range"),
  },
  COORD_FILE: {
    ...text("", "The file with the layers' densities, or their temperatures and salinities.", "file", "ts_profile"),
    required: () => true,
  },
  COORD_VAR: text("Layer", "The variable of COORD_FILE with the densities.", "file"),
  TEMP_COORD_VAR: text("PTEMP", "The variable of COORD_FILE with the temperatures.", "ts_profile"),
  SALT_COORD_VAR: text("SALT", "The variable of COORD_FILE with the salinities.", "ts_profile"),
};

/** Potential density at P_REF [kg m-3]. */
export type PotentialDensity = (temperature: number, salinity: number) => number;

/** The choices of COORD_CONFIG that need neither a file nor an equation of state. */
export const PLAIN_CONFIGS = ["gprime", "layer_ref", "linear"];

/** Densities [kg m-3] for the plain choices of COORD_CONFIG, and for "none", which makes every layer alike. */
export function plainDensities(options: Options, layers: number): Float64Array {
  const { COORD_CONFIG, LIGHTEST_DENSITY, DENSITY_RANGE } = options;
  if (COORD_CONFIG !== "linear" && COORD_CONFIG !== "layer_ref")
    return steppedDensities(options, layers, LIGHTEST_DENSITY);
  const share = (k: number): number => (COORD_CONFIG === "linear" ? (k + 0.5) / layers : k / Math.max(layers - 1, 1));
  return Float64Array.from({ length: layers }, (_, k) => LIGHTEST_DENSITY + DENSITY_RANGE * share(k));
}

/** Densities [kg m-3] that rise from `lightest` with the reduced gravity GINT at each interface. */
export function steppedDensities(options: Options, layers: number, lightest: number): Float64Array {
  const { GINT, G_EARTH, RHO_0 } = options;
  const densities = new Float64Array(layers).fill(lightest);
  for (let k = 1; k < layers; k++) {
    densities[k] = isFullyNonBoussinesq(options)
      ? densities[k - 1] * ((G_EARTH + 0.5 * GINT) / (G_EARTH - 0.5 * GINT))
      : densities[k - 1] + GINT * (RHO_0 / G_EARTH);
  }
  return densities;
}

/** Densities [kg m-3] for "ts_range". Those of the `mixedLayers` at the top are extrapolated from below. */
export function rangeDensities(
  options: Options,
  layers: number,
  mixedLayers: number,
  density: PotentialDensity,
): Float64Array {
  const densities = new Float64Array(layers);
  const slope = (2 * options.TS_RANGE_RESOLN_RATIO) / (1 + options.TS_RANGE_RESOLN_RATIO);
  for (let k = mixedLayers; k < layers; k++) {
    const down = (k - mixedLayers) / Math.max(layers - 1 - mixedLayers, 1);
    const between = (light: number, dense: number): number =>
      (slope * down + (1 - slope) * down ** 2) * (dense - light) + light;
    densities[k] = density(
      between(options.TS_RANGE_T_LIGHT, options.TS_RANGE_T_DENSE),
      between(options.TS_RANGE_S_LIGHT, options.TS_RANGE_S_DENSE),
    );
  }
  for (let k = mixedLayers - 1; k >= 0; k--) densities[k] = 2 * densities[k + 1] - densities[k + 2];
  return densities;
}

/** The reduced gravity of each interface [m s-2]: `surface` at the top, and 0 at the sea floor, where none is used. */
export function reducedGravities(
  densities: ArrayLike<number>,
  options: VerticalOptions,
  surface: number,
): Float64Array {
  const gravities = new Float64Array(densities.length + 1);
  gravities[0] = surface;
  for (let k = 1; k < densities.length; k++) {
    const mean = isFullyNonBoussinesq(options) ? 0.5 * (densities[k] + densities[k - 1]) : options.RHO_0;
    gravities[k] = (options.G_EARTH / mean) * (densities[k] - densities[k - 1]);
  }
  return gravities;
}
