import { bvwFlux, coareFlux, findQ } from "../../src/flux/index.js";
import { ordinaryWeather } from "../../src/flux/ordinary-weather.js";
import type { BenchCase, Workload } from "../case.js";

const POINTS = 1_000_000;

function fluxWorkload(scale: number, options: object): Workload {
  const cells = Math.round(POINTS * scale);
  return { inputs: ordinaryWeather(cells), settings: { outputs: ["lhf", "shf", "tau"], options }, cells };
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
    description: "Heat fluxes and stress for ordinary weather, in ten passes with no cool skin",
    kernel: coareFlux,
    workload: (scale) => fluxWorkload(scale, {}),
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
