// The inputs and outputs that the flux algorithms share.
import type { InputSpec, OutputSpec } from "../kernel/kernel.js";
import { HUMIDITY_KINDS } from "./air.js";
import { netHeatOutput } from "./radiation.js";
import { flagOutput } from "./validity.js";

export const HEIGHT_RANGE = [0.5, 200] as const;
export const SEA_TEMPERATURE_RANGE = [-3, 45] as const;

export function humidityKind(valueName: string): InputSpec {
  return { unit: "1", description: `which measure of humidity ${valueName} is`, flags: HUMIDITY_KINDS, range: [0, 3] };
}

export function humidityValue(what: string, kindName: string): InputSpec {
  return { unit: "1", description: `${what}: kg kg-1, a fraction or degC, as ${kindName} says` };
}

export const weatherInputs = {
  wind_spd: {
    unit: "m s-1",
    description: "wind speed relative to the water",
    standardName: "wind_speed",
    range: [0, 100],
  },
  wind_to_east: { unit: "1", description: "eastward part of any vector along the wind", optional: true },
  wind_to_north: { unit: "1", description: "northward part of the same vector", optional: true },
  t_air: {
    unit: "degC",
    description: "air temperature at ref_ht_tq",
    standardName: "air_temperature",
    range: [-60, 60],
  },
  pressure: {
    unit: "Pa",
    description: "surface pressure",
    standardName: "surface_air_pressure",
    default: 101325,
    range: [50_000, 110_000],
  },
  air_moist_prm: humidityKind("air_moist_val"),
  air_moist_val: humidityValue("humidity at ref_ht_tq", "air_moist_prm"),
  salinity: { unit: "kg kg-1", description: "salinity as a mass fraction", default: 0.035, range: [0, 0.3] },
  ref_ht_wind: { unit: "m", description: "height of the wind", default: 10, range: HEIGHT_RANGE },
  ref_ht_tq: { unit: "m", description: "height of the air temperature and humidity", default: 10, range: HEIGHT_RANGE },
} as const satisfies Record<string, InputSpec>;

export const skinTemperature: InputSpec = {
  unit: "degC",
  description: "skin temperature of the water",
  standardName: "sea_surface_skin_temperature",
  range: SEA_TEMPERATURE_RANGE,
};

function stressComponent(toward: "eastward" | "northward"): OutputSpec<unknown, "wind_to_east" | "wind_to_north"> {
  return {
    unit: "N m-2",
    description: `${toward} stress on the sea`,
    sign: toward,
    standardName: `surface_downward_${toward}_stress`,
    available: (_, has) => has.wind_to_east && has.wind_to_north,
  };
}

export const fluxOutputs = {
  lhf: {
    unit: "W m-2",
    description: "latent heat flux",
    sign: "from sea to air",
    standardName: "surface_upward_latent_heat_flux",
  },
  shf: {
    unit: "W m-2",
    description: "sensible heat flux",
    sign: "from sea to air",
    standardName: "surface_upward_sensible_heat_flux",
  },
  tau: { unit: "N m-2", description: "magnitude of the stress", standardName: "magnitude_of_surface_downward_stress" },
  taux: stressComponent("eastward"),
  tauy: stressComponent("northward"),
  ustar: { unit: "m s-1", description: "friction velocity of the air" },
  tstar: { unit: "K", description: "temperature scale", sign: "air warmer than the sea" },
  qstar: { unit: "kg kg-1", description: "humidity scale", sign: "air moister than the surface" },
  z_over_L: { unit: "1", description: "height of the wind over the Obukhov length", sign: "stable" },
  flag: flagOutput,
} as const;

/** They follow `flag`, so that the columns of a table keep their places. */
export const budgetOutputs = {
  evaporation: {
    unit: "kg m-2 s-1",
    description: "evaporation",
    sign: "from sea to air",
    standardName: "water_evapotranspiration_flux",
  },
  cd: {
    unit: "1",
    description: "drag coefficient, for the wind with gusts at ref_ht_wind",
    standardName: "surface_drag_coefficient_for_momentum_in_air",
  },
  ch: {
    unit: "1",
    description: "transfer coefficient for heat, for that wind and the temperature at ref_ht_tq",
    standardName: "surface_drag_coefficient_for_heat_in_air",
  },
  ce: { unit: "1", description: "transfer coefficient for moisture, for that wind and the humidity at ref_ht_tq" },
  u10n: { unit: "m s-1", description: "neutral wind speed at 10 m" },
  net_heat: netHeatOutput,
} as const;

/** Whether a shader may take the wind, the temperature and the humidity to be at one height. */
export function hasOneHeight(numbers: { readonly ref_ht_wind?: number; readonly ref_ht_tq?: number }): boolean {
  return numbers.ref_ht_wind !== undefined && numbers.ref_ht_wind === numbers.ref_ht_tq;
}
