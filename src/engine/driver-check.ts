// This module loads on demand, so it must not import an index.ts: esbuild would then leave that file's exports
// undefined in users' bundles.
import { bvwFlux } from "../flux/bvw/kernel.js";
import { ordinaryWeather } from "../flux/ordinary-weather.js";
import type { Kernel } from "../kernel/kernel.js";
import { pressureForce } from "../pressure-force/kernel.js";
import { seededRandom } from "../random.js";
import type { Backend } from "./backend.js";
import { planRun, type Run } from "./run.js";

/** How one output of a small run compared with the oracle. */
export interface Finding {
  readonly subject: string;
  /** The largest difference; infinite where a value is missing, or is there and should not be. */
  readonly difference: number;
  readonly allowed: number;
  readonly unit: string;
}

const GRID = { nx: 12, ny: 8, nz: 10, periodicX: true };
/** [m] */
const SPACING = 1e5;
/** Turns an acceleration into the pressure difference across a face that would cause it [kg m-2]. */
const AS_PRESSURE = 1035 * SPACING;

/**
 * Runs the flux loop and the pressure force on a few hundred cells on both back ends. Between them they use the
 * transcendental functions, NaN handling, indexing and rounding that every kernel relies on.
 */
export async function checkDriver(gpu: Backend, oracle: Backend): Promise<Finding[]> {
  const compare = async (run: Run, allowed: number, unit: string, scale: number): Promise<Finding[]> => {
    const [got, expected] = [await gpu.run(run), await oracle.run(run)];
    return run.outputs.map((name) => {
      const differences = Array.from(expected[name], (value, n) => {
        if (Number.isNaN(value) || Number.isNaN(got[name][n])) return Object.is(value, got[name][n]) ? 0 : Infinity;
        return scale * Math.abs(got[name][n] - value);
      });
      return { subject: `${run.kernel.name} ${name}`, difference: Math.max(...differences), allowed, unit };
    });
  };
  return [...(await compare(fluxRun(), 0.2, "W m-2", 1)), ...(await compare(forceRun(), 0.5, "Pa", AS_PRESSURE))];
}

function fluxRun(): Run {
  const weather = ordinaryWeather(256);
  weather.t_skin[0] = NaN;
  return planRun(bvwFlux as unknown as Kernel, weather, { outputs: ["lhf", "shf"] });
}

function forceRun(): Run {
  const random = seededRandom(7);
  const columns = GRID.nx * GRID.ny;
  const layers = (value: (k: number) => number): Float64Array =>
    new Float64Array(columns * GRID.nz).map((_, n) => value(Math.floor(n / columns)));
  const h = layers(() => 300 + 0.1 * random());
  const Temp = layers((k) => 22 * Math.exp(-k / 2) + random());
  const Salt = layers(() => 34.7 + 0.2 * random());
  const wet = new Float64Array(columns).fill(1, 1);
  const inputs = { h, Temp, Salt, wet, D: 300 * GRID.nz, dxCu: SPACING, dyCv: SPACING };
  const settings = { grid: GRID, options: { BULKMIXEDLAYER: false }, outputs: ["PFu", "PFv"] };
  return planRun(pressureForce as unknown as Kernel, inputs, settings);
}
