import {
  edgeValues,
  type PressureForceOptions,
  pressureForce,
  subgridVariance,
} from "../../src/pressure-force/index.js";
import type { BenchCase, Workload } from "../case.js";
import { globalOcean } from "../ocean.js";

type Results = Readonly<Record<string, ArrayLike<number>>>;

/** The largest error in the force, as the pressure difference across a face that would cause it. */
function errorAsPressure(got: Results, oracle: Results, { inputs }: Workload): { value: number; unit: string } {
  let value = 0;
  for (const [force, distance] of Object.entries({ PFu: "dxCu", PFv: "dyCv" })) {
    const spacing = inputs[distance] as ArrayLike<number>;
    for (let index = 0; index < oracle[force].length; index++) {
      if (Number.isNaN(oracle[force][index])) continue;
      value = Math.max(value, Math.abs(got[force][index] - oracle[force][index]) * spacing[index % spacing.length]);
    }
  }
  return { value: 1035 * value, unit: "Pa" };
}

function levitusCase(name: string, description: string, scheme: Partial<PressureForceOptions>): BenchCase {
  return {
    name: `pressure-force-${name}`,
    description: `Pressure force on the Levitus ocean, Wright, ${description}`,
    kernel: pressureForce,
    async workload(scale) {
      const { inputs, grid, options, cells } = await globalOcean(scale, { EQN_OF_STATE: "WRIGHT", ...scheme });
      return { inputs, settings: { grid, options, outputs: ["PFu", "PFv", "pbce", "eta"] }, cells };
    },
    error: errorAsPressure,
  };
}

export const cases: BenchCase[] = [
  levitusCase("analytic", "analytic integrals", { RECONSTRUCT_FOR_PRESSURE: false }),
  levitusCase("plm", "linear profiles", { RECONSTRUCT_FOR_PRESSURE: true }),
  levitusCase("ppm", "parabolic profiles", { RECONSTRUCT_FOR_PRESSURE: true, PRESSURE_RECONSTRUCTION_SCHEME: 2 }),
  levitusCase("mass-weighting", "linear profiles and mass weighting, as in OM4", {
    RECONSTRUCT_FOR_PRESSURE: true,
    MASS_WEIGHT_IN_PRESSURE_GRADIENT: true,
  }),
  {
    name: "edge-values",
    description: "Edges of linear profiles in the Levitus ocean",
    kernel: edgeValues,
    async workload(scale) {
      const { inputs, grid, cells } = await globalOcean(scale);
      const { h, Temp, Salt, wet } = inputs;
      return { inputs: { h, Temp, Salt, wet }, settings: { grid }, cells };
    },
  },
  {
    name: "subgrid-variance",
    description: "Subgrid variance of temperature in the Levitus ocean",
    kernel: subgridVariance,
    async workload(scale) {
      const { inputs, grid, cells } = await globalOcean(scale);
      const { h, Temp, wet, dxCu, dyCv } = inputs;
      const dxT = Float64Array.from(wet, (_, at) => dxCu[at + Math.floor(at / grid.nx)]);
      return {
        inputs: { h, Temp, wet, dxCu, dyCv, dxT, dyT: dyCv.slice(0, wet.length) },
        settings: { grid, options: { STANLEY_COEFF: 0.5, DT: 1800 } },
        cells,
      };
    },
  },
];
