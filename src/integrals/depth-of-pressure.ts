import source from "../../shaders/integrals/depth-of-pressure.wgsl";
import finiteSource from "../../shaders/math/finite.wgsl";
import { createEquationOfState } from "../eos/equation.js";
import { type EosOptions, eosOptions } from "../eos/options.js";
import { eosShader } from "../eos/shader.js";
import { type VerticalOptions, verticalOptions } from "../grid/ocean-options.js";
import type { CpuJob, Kernel } from "../kernel/kernel.js";
import { booleMean } from "./rules.js";

/** The options of `depthOfPressure`. */
export interface DepthOfPressureOptions extends VerticalOptions, EosOptions {
  TRIM_IC_Z_TOLERANCE: number;
  FRAC_DP_AT_POS_NEGATIVE_P_BUGFIX: boolean;
}

type Input = "T_t" | "T_b" | "S_t" | "S_b" | "z_t" | "z_b" | "P_t" | "P_tgt";
type Output = "P_b" | "z_out";

/** Each step gains about two digits, so this is reached only if the tolerance is below rounding. */
const MOST_STEPS = 30;

/** The height at which a cell with linear profiles reaches a given pressure, as when an ice shelf is floated. */
export const depthOfPressure: Kernel<Input, Output, DepthOfPressureOptions> = {
  name: "depth-of-pressure",
  description: "The height at which the pressure in a cell reaches a target",
  inputs: {
    T_t: { unit: "degC", description: "Temperature at the top of the cell" },
    T_b: { unit: "degC", description: "Temperature at the bottom of the cell" },
    S_t: { unit: "ppt", description: "Salinity at the top of the cell" },
    S_b: { unit: "ppt", description: "Salinity at the bottom of the cell" },
    z_t: { unit: "m", description: "Height of the top of the cell", sign: "up" },
    z_b: { unit: "m", description: "Height of the bottom of the cell", sign: "up" },
    P_t: { unit: "Pa", description: "Pressure at the top of the cell" },
    P_tgt: { unit: "Pa", description: "Target pressure" },
  },
  outputs: {
    P_b: { unit: "Pa", description: "Pressure at the bottom of the cell" },
    z_out: { unit: "m", description: "Height of the target pressure, held within the cell", sign: "up" },
  },
  options: {
    ...verticalOptions,
    ...eosOptions,
    TRIM_IC_Z_TOLERANCE: {
      type: "real",
      default: 1e-5,
      unit: "m",
      description: "How close the height must come to the target. The GPU back end always goes as far as f32 allows.",
      refuse: (value) => (value >= 0 ? undefined : "it must not be negative."),
    },
    FRAC_DP_AT_POS_NEGATIVE_P_BUGFIX: {
      type: "logical",
      default: false,
      description:
        "Whether the equation of state is given a positive pressure. By default MOM6 gives it a negative one.",
    },
  },
  halo: 0,
  cost: 400,
  compute,
  shader: ({ options }) => ({
    module: {
      source,
      constants: { GRAVITY: options.G_EARTH, PRESSURE_PER_HEIGHT: pressurePerHeight(options) },
      imports: [eosShader(options, options.RHO_0), finiteSource],
    },
  }),
};

/** For the equation of state [Pa m-1]. */
function pressurePerHeight({ G_EARTH, RHO_0, FRAC_DP_AT_POS_NEGATIVE_P_BUGFIX }: DepthOfPressureOptions): number {
  return (FRAC_DP_AT_POS_NEGATIVE_P_BUGFIX ? -1 : 1) * G_EARTH * RHO_0;
}

function compute({ options, inputs, outputs }: CpuJob<Input, Output, DepthOfPressureOptions>): void {
  const { T_t, T_b, S_t, S_b, z_t, z_b, P_t, P_tgt } = inputs;
  const { density } = createEquationOfState(options);
  const perHeight = pressurePerHeight(options);
  const tolerance = options.G_EARTH * options.RHO_0 * options.TRIM_IC_Z_TOLERANCE; // [Pa]

  // x is a share of the way down cell n.
  const heightAt = (n: number, x: number): number => z_t[n] + x * (z_b[n] - z_t[n]);
  const densityAt = (n: number, x: number): number =>
    density(T_t[n] + x * (T_b[n] - T_t[n]), S_t[n] + x * (S_b[n] - S_t[n]), perHeight * heightAt(n, x));
  const weightAbove = (n: number, x: number): number =>
    options.G_EARTH *
    (x * (z_t[n] - z_b[n])) *
    booleMean(densityAt(n, 0), densityAt(n, x / 4), densityAt(n, x / 2), densityAt(n, 0.75 * x), densityAt(n, x));

  /** By false position, as in MOM6, so that a loose tolerance leaves the same error. */
  function shareAbove(n: number, target: number, weight: number): number {
    if (Number.isNaN(target + weight)) return NaN;
    if (target <= 0) return 0;
    if (target >= weight) return 1;
    let upper = 0;
    let lower = 1;
    let upperMiss = -target;
    let lowerMiss = weight - target;
    for (let step = 1; ; step++) {
      const x = upper - (upperMiss / (lowerMiss - upperMiss)) * (lower - upper);
      const miss = weightAbove(n, x) - target;
      if (Math.abs(miss) <= tolerance || step === MOST_STEPS) return x;
      if (miss < 0) {
        upper = x;
        upperMiss = miss;
      } else {
        lower = x;
        lowerMiss = miss;
      }
    }
  }

  for (let n = 0; n < z_t.length; n++) {
    const weight = weightAbove(n, 1);
    if (outputs.P_b) outputs.P_b[n] = P_t[n] + weight;
    if (outputs.z_out) outputs.z_out[n] = heightAt(n, shareAbove(n, P_tgt[n] - P_t[n], weight));
  }
}
