import { depthOfPressure, layerIntegrals } from "../../src/integrals/index.js";
import type { BenchCase, Workload } from "../case.js";
import { globalOcean } from "../ocean.js";

const POINTS = 1_000_000;

/** Cells of up to 500 m, from the surface to 5500 m, each with a target somewhere inside it. */
function cellsWithTargets(scale: number): Workload {
  const cells = Math.round(POINTS * scale);
  const spread = (low: number, high: number, step: number): Float64Array =>
    new Float64Array(cells).map((_, at) => low + (high - low) * ((at * step) % 1));
  const [z_t, T_t, S_t] = [spread(-5000, 0, Math.SQRT2), spread(0, 30, Math.sqrt(3)), spread(33, 37, Math.sqrt(5))];
  const thickness = spread(1, 500, Math.sqrt(7));
  const P_t = z_t.map((z) => -1e4 * z);
  const inputs = {
    z_t,
    T_t,
    S_t,
    P_t,
    z_b: z_t.map((z, at) => z - thickness[at]),
    T_b: T_t.map((T) => 0.8 * T),
    S_b: S_t.map((S) => S + 0.1),
    P_tgt: spread(0, 1e4, Math.sqrt(11)).map((perMetre, at) => P_t[at] + perMetre * thickness[at]),
  };
  return { inputs, settings: { options: { EQN_OF_STATE: "WRIGHT", FRAC_DP_AT_POS_NEGATIVE_P_BUGFIX: true } }, cells };
}

export const cases: BenchCase[] = [
  {
    name: "layer-integrals",
    description: "Analytic layer integrals of the Levitus ocean, Wright",
    kernel: layerIntegrals,
    async workload(scale) {
      const { inputs, grid, cells } = await globalOcean(scale);
      const { h, Temp, Salt, D, wet } = inputs;
      return { inputs: { h, Temp, Salt, D, wet }, settings: { grid, options: { EQN_OF_STATE: "WRIGHT" } }, cells };
    },
  },
  {
    name: "depth-of-pressure",
    description: "The height of a given pressure in a cell, Wright",
    kernel: depthOfPressure,
    workload: cellsWithTargets,
  },
];
