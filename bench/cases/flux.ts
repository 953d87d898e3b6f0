import {
  allFluxes,
  bvwFlux,
  coare35Flux,
  coareFlux,
  coareWarmLayer,
  ecmwfFlux,
  findQ,
  ncarFlux,
} from "../../src/flux/index.js";
import { ordinaryWeather } from "../../src/flux/ordinary-weather.js";
import type { BenchCase, Workload } from "../case.js";

const POINTS = 1_000_000;

function fluxWorkload(scale: number, options: object): Workload {
  const cells = Math.round(POINTS * scale);
  return { inputs: ordinaryWeather(cells), settings: { outputs: ["lhf", "shf", "tau"], options }, cells };
}

/** A day of hourly steps, with each cell's weather fixed but for the sun. */
function warmLayerWorkload(scale: number): Workload {
  const [nx, nz] = [Math.ceil(4000 * scale), 24];
  const { t_skin, ...weather } = ordinaryWeather(nx);
  const overDay = (value: (cell: number, hour: number) => number): Float32Array =>
    new Float32Array(nx * nz).map((_, n) => value(n % nx, Math.floor(n / nx)));
  const inputs = {
    ...weather,
    wind_spd: overDay((cell) => weather.wind_spd[cell]),
    t_air: overDay((cell) => weather.t_air[cell]),
    air_moist_val: overDay((cell) => weather.air_moist_val[cell]),
    t_bulk: overDay((cell) => t_skin[cell]),
    sw_down: overDay((_, hour) => Math.max(-900 * Math.cos((Math.PI * hour) / 12), 0)),
    time_of_day: overDay((_, hour) => 3600 * hour),
    lw_down: 380,
    t_bulk_depth: 5,
    lon: 0,
    day_of_year: 80,
  };
  const grid = { nx, nz, bands: coareWarmLayer.stepping?.carried.bands };
  return { inputs, settings: { grid, outputs: ["lhf", "shf", "tau", "dt_warm"] }, cells: nx * nz };
}

export const cases: BenchCase[] = [
  {
    name: "bvw",
    description: "Heat fluxes and stress for ordinary weather, with CONV_CRIT 5e-5",
    kernel: bvwFlux,
    workload: (scale) => fluxWorkload(scale, { CONV_CRIT: 5e-5 }),
  },
  {
    name: "coare3.6",
    description: "Heat fluxes and stress for ordinary weather, with no cool skin",
    kernel: coareFlux,
    workload: (scale) => fluxWorkload(scale, {}),
  },
  ...[coare35Flux, ncarFlux, ecmwfFlux].map((kernel) => ({
    name: kernel.name,
    description: "Heat fluxes and stress for ordinary weather",
    kernel,
    workload: (scale: number) => fluxWorkload(scale / 5, {}),
  })),
  {
    name: "all-fluxes",
    description: "The mean and spread of the latent heat flux by every formula",
    kernel: allFluxes,
    workload: (scale) => ({ ...fluxWorkload(scale / 20, {}), settings: { outputs: ["lhf_mean", "lhf_spread"] } }),
  },
  {
    name: "warm-layer",
    description: "COARE 3.6 with its cool skin and warm layer, through a day of hourly steps",
    kernel: coareWarmLayer,
    workload: warmLayerWorkload,
  },
  {
    name: "humidity",
    description: "Specific humidity from relative humidity",
    kernel: findQ,
    workload(scale) {
      const cells = Math.round(POINTS * scale);
      const { t_air, air_moist_val } = ordinaryWeather(cells);
      const inputs = { moist_prm: 1, moist_val: air_moist_val, press: 101325, temperature: t_air };
      return { inputs, settings: { outputs: ["q"] }, cells };
    },
  },
];
