import { buoyancyFrequency, equationOfState, pressureFromDepth, waterConversion } from "../../src/eos/index.js";
import type { BenchCase, Workload } from "../case.js";
import { globalOcean } from "../ocean.js";

const POINTS = 1_000_000;

/** Values spread evenly by a step that never repeats. */
function spread(count: number, low: number, high: number, step: number): Float64Array {
  return new Float64Array(count).map((_, at) => low + (high - low) * ((at * step) % 1));
}

/** Ocean water from the surface to 6000 m. */
function seaWater(scale: number, outputs?: string[]): Workload {
  const cells = Math.round(POINTS * scale);
  const inputs = {
    Temp: spread(cells, -2, 32, Math.SQRT2),
    Salt: spread(cells, 30, 38, Math.sqrt(3)),
    p: spread(cells, 0, 6e7, Math.sqrt(5)),
  };
  return { inputs, settings: { options: { EQN_OF_STATE: "TEOS10" }, outputs }, cells };
}

export const cases: BenchCase[] = [
  {
    name: "density",
    description: "TEOS-10 density",
    kernel: equationOfState,
    workload: (scale) => seaWater(scale, ["rho"]),
  },
  {
    name: "density-derivatives",
    description: "TEOS-10 density with its derivatives by temperature, salinity and pressure",
    kernel: equationOfState,
    workload: (scale) => seaWater(scale, ["rho", "drho_dT", "drho_dS", "drho_dp"]),
  },
  {
    name: "water-conversion",
    description: "Conservative temperature and absolute salinity, from in situ temperature and practical salinity",
    kernel: waterConversion,
    workload(scale) {
      const { inputs, cells } = seaWater(scale);
      const options = { EQN_OF_STATE: "TEOS10", TEMPERATURE_KIND: "in-situ", SALINITY_KIND: "practical" };
      const water = { temperature: inputs.Temp, salinity: inputs.Salt, p: inputs.p };
      return { inputs: water, settings: { options, outputs: ["Temp", "Salt"] }, cells };
    },
  },
  {
    name: "pressure-from-depth",
    description: "Pressure from depth and latitude",
    kernel: pressureFromDepth,
    workload(scale) {
      const cells = Math.round(POINTS * scale);
      const inputs = { depth: spread(cells, 0, 6000, Math.SQRT2), geolat: spread(cells, -80, 80, Math.sqrt(3)) };
      return { inputs, settings: {}, cells };
    },
  },
  {
    name: "buoyancy-frequency",
    description: "N2 of the Levitus ocean, TEOS-10",
    kernel: buoyancyFrequency,
    async workload(scale) {
      const options = { EQN_OF_STATE: "TEOS10" } as const;
      const { inputs, grid, cells } = await globalOcean(scale, options);
      const { h, wet } = inputs;
      const p = new Float64Array(cells);
      for (let at = 0; at < wet.length; at++) {
        for (let cell = at, top = 0; cell < cells; top += h[cell], cell += wet.length) {
          p[cell] = h[cell] > 1 ? 1e4 * (top + h[cell] / 2) : NaN;
        }
      }
      return { inputs: { Temp: inputs.Temp, Salt: inputs.Salt, p, geolat: 45 }, settings: { grid, options }, cells };
    },
  },
];
