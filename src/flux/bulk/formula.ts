import type { ShaderModule } from "../../kernel/shader.js";
import type { Air } from "./air.js";

/** What a formula finds for one point. One object serves every cell. */
export class Transfer {
  /** The coefficients for momentum, heat and moisture, all at the height of the wind [1]. */
  drag = NaN;
  heat = NaN;
  moisture = NaN;
  /** The jumps from sea to air at the height of the wind, over those at the height where they were measured [1]. */
  heatGain = NaN;
  moistureGain = NaN;
  /** The wind that the coefficients go with [m s-1]. */
  speed = NaN;
  /** At the height of the wind [1]. */
  zOverL = NaN;
  /** The neutral 10 m wind that goes with `speed` [m s-1]. */
  neutralWind10 = NaN;
}

/** A bulk formula that gives transfer coefficients, and leaves the thermodynamics to `Air`. */
export interface BulkFormula {
  readonly name: string;
  readonly description: string;
  /** As `Kernel.cost` [ns]. */
  readonly cost: number;
  /** Fills `transfer`, and returns whether it converged. */
  solve(air: Air, transfer: Transfer): boolean;
  /** It has `fn solve(air: Air) -> Transfer`. */
  shader(): ShaderModule;
}

/** The relative change at which an iteration stops, and the most passes that it takes. */
export const FLOAT64_STOP = { change: 1e-10, passes: 400 };
export const F32_STOP = { change: 1e-5, passes: 120 };
