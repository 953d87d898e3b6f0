import { equationOfState } from "../../src/eos/index.js";
import type { BenchCase, Workload } from "../case.js";

const POINTS = 1_000_000;

/** Ocean water from the surface to 6000 m, spread evenly by steps that never repeat. */
function seaWater(scale: number, outputs?: string[]): Workload {
  const cells = Math.round(POINTS * scale);
  const spread = (low: number, high: number, step: number): Float64Array =>
    new Float64Array(cells).map((_, at) => low + (high - low) * ((at * step) % 1));
  const inputs = {
    Temp: spread(-2, 32, Math.SQRT2),
    Salt: spread(30, 38, Math.sqrt(3)),
    p: spread(0, 6e7, Math.sqrt(5)),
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
];
