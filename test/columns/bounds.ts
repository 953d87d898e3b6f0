// What f32 may lose in the wave and viscosity kernels, as |error| / (|value| + the median size of the values).
import { expect } from "vitest";
import type { Engine } from "../../src/engine/types.js";
import type { AnyKernel, Kernel } from "../../src/kernel/kernel.js";
import { loadCase } from "../support/mom6-case.js";

/** The error at 99.5 % of the points, and at all of them, since f32 may take another branch at a few. */
type Bound = readonly [usual: number, worst: number];
export type Bounds = Readonly<Record<string, Bound>>;

/** Each is within ten times the largest error that the tests meet, on two adapters under Dawn and on wgpu. */
const F32: Bounds = {
  bbl_thick: [1e-6, 1.5e-6],
  kv_bbl: [1.5e-6, 3e-6],
  bbl: [8e-7, 1.5e-6],
  Rayleigh: [1e-5, 8e-5],
  nkml_visc: [5e-7, 7e-7],
  tbl_thick_shelf: [1e-6, 1.5e-6],
  kv_tbl_shelf: [1e-6, 1.5e-6],
  Us: [2e-5, 4e-5],
  US0: [1e-6, 1.5e-6],
  dudt_Stokes: [7e-7, 1.5e-6],
  La_turb: [2e-6, 3e-6],
  La_SL: [8e-6, 1.5e-5],
  Us_SL: [2e-5, 4e-5],
  PFu_Stokes: [3e-6, 6e-6],
  P_deltaStokes_L: [2e-6, 5e-6],
  P_deltaStokes_i: [2e-6, 3e-6],
  u_new: [1e-5, 1.5e-5],
  u10: [8e-7, 1e-6],
  ustar: [1.5e-7, 2e-7],
  lamult: [0, 0],
};

/** The fixtures hold MOM6's results in f32. */
const ROUNDED: Bound = [3e-7, 3e-7];

/** The name that an output shares with its partner on the other faces. */
const familyOf = (name: string) =>
  name.replace(/_[uvxy]$/, "").replace(/^(d|PF|)[uv](dt_Stokes|_Stokes|_new)$/, "$1u$2");

function errorsOf(got: ArrayLike<number>, want: ArrayLike<number>): Bound {
  const known = Array.from(want, (_, at) => at).filter((at) => Number.isFinite(want[at]));
  const sizes = Float64Array.from(known, (at) => Math.abs(want[at])).sort();
  // What is left in a vanished layer, or deep under the waves, is no measure of the field.
  const sizeable = sizes.filter((size) => size > 1e-9 * sizes[sizes.length - 1]);
  const typical = sizeable[sizeable.length >> 1] ?? 1e-30;
  const errors = Float64Array.from(known, (at) => Math.abs(got[at] - want[at]) / (Math.abs(want[at]) + typical)).sort();
  return [errors[Math.floor(0.995 * (errors.length - 1))] ?? 0, errors.at(-1) ?? 0];
}

/** Holds an output to its bounds wherever `want` has a value. */
export function expectClose(name: string, got: ArrayLike<number>, want: ArrayLike<number>, bounds = F32) {
  const [usual, worst] = errorsOf(got, want);
  expect(got, name).toHaveLength(want.length);
  expect(usual, `the usual error of ${name}`).toBeLessThanOrEqual(bounds[familyOf(name)][0]);
  expect(worst, `the worst error of ${name}`).toBeLessThanOrEqual(bounds[familyOf(name)][1]);
}

/** Runs a kernel on a case, and checks every output of it that MOM6 has. */
export async function expectAsMom6(engine: Engine, kernel: AnyKernel, folder: string) {
  const { inputs, settings, expected } = await loadCase(folder, kernel);
  const results = await engine.run(kernel as Kernel, inputs, settings);
  const names = Object.keys(expected).filter((name) => name in kernel.outputs);
  expect(names, "outputs compared").not.toHaveLength(0);
  for (const name of names) {
    expectClose(
      name,
      results[name],
      expected[name],
      engine.info.backend === "cpu" ? { [familyOf(name)]: ROUNDED } : F32,
    );
  }
}
