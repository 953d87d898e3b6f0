import type { InputSpec } from "../../kernel/kernel.js";
import { fluxOutputs, SEA_TEMPERATURE_RANGE, skinTemperature, weatherInputs } from "../fields.js";

/** Slightly negative sunlight, as sensors and packed files give at night, is let through. */
const SUNLIGHT_RANGE = [-20, 2000] as const;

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
  sw_net: {
    unit: "W m-2",
    description: "sunlight that enters the sea",
    sign: "downward",
    standardName: "surface_net_downward_shortwave_flux",
    optional: true,
    range: SUNLIGHT_RANGE,
  },
  sw_down: {
    unit: "W m-2",
    description: "sunlight at the surface, used with an albedo of 0.055 if there is no sw_net",
    sign: "downward",
    standardName: "surface_downwelling_shortwave_flux_in_air",
    optional: true,
    range: SUNLIGHT_RANGE,
  },
  lw_down: {
    unit: "W m-2",
    description: "thermal radiation from the sky",
    sign: "downward",
    standardName: "surface_downwelling_longwave_flux_in_air",
    optional: true,
    range: [0, 700],
  },
  lat: {
    unit: "degrees_north",
    description: "latitude, for gravity",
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
} as const satisfies Record<string, InputSpec>;

const { flag, ...fluxes } = fluxOutputs;

export const outputs = {
  ...fluxes,
  zo_m: { unit: "m", description: "roughness length", standardName: "surface_roughness_length_for_momentum_in_air" },
  dt_skin: { unit: "K", description: "cool-skin temperature difference", sign: "skin cooler than the water below" },
  u10n: { unit: "m s-1", description: "neutral wind speed at 10 m" },
  flag,
} as const;

export type CoareInput = keyof typeof inputs;
export type CoareOutput = keyof typeof outputs;

/** Which of the alternative inputs a run uses. */
export interface Sources {
  readonly coolSkin: boolean;
  readonly sea: "t_bulk" | "t_skin";
  readonly sunlight: "sw_net" | "sw_down";
}

export function chooseSources(has: Readonly<Record<CoareInput, boolean>>): Sources {
  const coolSkin = has.t_bulk && has.lw_down && (has.sw_net || has.sw_down);
  return { coolSkin, sea: coolSkin || !has.t_skin ? "t_bulk" : "t_skin", sunlight: has.sw_net ? "sw_net" : "sw_down" };
}
