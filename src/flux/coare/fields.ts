import type { InputSpec } from "../../kernel/kernel.js";
import type { OptionSpecs } from "../../kernel/options.js";
import { budgetOutputs, fluxOutputs, SEA_TEMPERATURE_RANGE, skinTemperature, weatherInputs } from "../fields.js";
import { hasRadiation, radiationInputs } from "../radiation.js";
import { warnOption } from "../validity.js";
import { clockInputs } from "./sun.js";

export interface CoareOptions {
  warn: number;
  albedo: "fixed" | "sun";
}

export const options: OptionSpecs<CoareOptions> = {
  warn: warnOption,
  albedo: {
    type: "string",
    default: "fixed",
    choices: ["fixed", "sun"],
    description:
      "What the sea reflects of sw_down: 0.055, or Payne's table by the sun's height and the sky's clearness.",
  },
};

const followsSun = ({ albedo }: CoareOptions): boolean => albedo === "sun";

export const inputs = {
  ...weatherInputs,
  t_skin: { ...skinTemperature, optional: true },
  t_bulk: {
    unit: "degC",
    description: "temperature of the water below the skin",
    standardName: "sea_surface_temperature",
    optional: true,
    range: SEA_TEMPERATURE_RANGE,
  },
  ...radiationInputs,
  sw_net: { ...radiationInputs.sw_net, used: (given: CoareOptions): boolean => !followsSun(given) },
  lat: {
    unit: "degrees_north",
    description: "latitude, for gravity and the sun",
    standardName: "latitude",
    default: 45,
    range: [-90, 90],
  },
  zi: {
    unit: "m",
    description: "height of the boundary layer",
    standardName: "atmosphere_boundary_layer_thickness",
    default: 600,
    range: [1, 10_000],
  },
  wave_phase_speed: {
    unit: "m s-1",
    description: "phase speed of the dominant waves; where it is missing, roughness follows the wind",
    optional: true,
    range: [0.1, 100],
  },
  wave_height: {
    unit: "m",
    description: "significant wave height, used with wave_phase_speed",
    standardName: "sea_surface_wave_significant_height",
    optional: true,
    range: [0, 50],
  },
  rain_rate: {
    unit: "kg m-2 s-1",
    description: "rate of rain",
    standardName: "rainfall_flux",
    optional: true,
    // Packed and differenced records are slightly negative where it is dry.
    range: [-1e-5, 0.5],
  },
  lon: { ...clockInputs.lon, used: followsSun },
  day_of_year: { ...clockInputs.day_of_year, used: followsSun },
  time_of_day: { ...clockInputs.time_of_day, used: followsSun },
} as const satisfies Record<string, InputSpec<CoareOptions>>;

const { flag, ...fluxes } = fluxOutputs;
const { u10n, ...budget } = budgetOutputs;

export const outputs = {
  ...fluxes,
  zo_m: { unit: "m", description: "roughness length", standardName: "surface_roughness_length_for_momentum_in_air" },
  dt_skin: { unit: "K", description: "cool-skin temperature difference", sign: "skin cooler than the water below" },
  u10n,
  flag,
  ...budget,
  rain_heat: {
    unit: "W m-2",
    description: "heat that rain takes from the sea",
    sign: "from sea to air",
    available: (_: unknown, has: Readonly<Record<"rain_rate", boolean>>): boolean => has.rain_rate,
  },
} as const;

export type CoareInput = keyof typeof inputs;
export type CoareOutput = keyof typeof outputs;

/** Which of the alternative inputs a run uses. */
export interface Sources {
  readonly coolSkin: boolean;
  readonly sea: "t_bulk" | "t_skin";
}

export function chooseSources(has: Readonly<Record<CoareInput, boolean>>): Sources {
  const coolSkin = has.t_bulk && hasRadiation(has);
  return { coolSkin, sea: coolSkin || !has.t_skin ? "t_bulk" : "t_skin" };
}
