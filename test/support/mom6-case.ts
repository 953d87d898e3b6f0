// Cases with results from MOM6: a folder with MOM_input, expected.nc, and input.nc or an input.txt that names one.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import type { Engine } from "../../src/engine/types.js";
import { readValues } from "../../src/formats/cf/decode.js";
import { openDataset } from "../../src/formats/open.js";
import type { FloatArray, Grid } from "../../src/grid/grid.js";
import type { AnyKernel, Kernel } from "../../src/kernel/kernel.js";
import { gridPeriodicity, kernelOptions, parseParameters } from "../../src/params/index.js";

export type Group = "eos" | "integrals" | "heights" | "pressure-force" | "waves" | "viscosity";
export type Fields = Record<string, FloatArray>;

/** Every numeric variable of a file, with NaN where it is missing. */
export async function readFields(path: string) {
  const dataset = await openDataset(path);
  const fields: Fields = {};
  for (const [name, variable] of dataset.variables) {
    if (variable.type !== "char" && variable.type !== "string") fields[name] = await readValues(variable);
  }
  await dataset.close();
  return { fields, dimensions: dataset.dimensions };
}

/** The arguments of `engine.run` for a case, with MOM6's results. `fields` has every variable of the input file. */
export async function loadCase(folder: string, kernel: AnyKernel) {
  const link = join(folder, "input.txt");
  const { fields, dimensions } = await readFields(
    join(folder, existsSync(link) ? readFileSync(link, "utf8").trim() : "input.nc"),
  );
  const parameters = parseParameters(readFileSync(join(folder, "MOM_input"), "utf8"), { onWarning: () => {} });
  const size = (name: string) => dimensions.get(name) ?? 1;
  const grid: Grid = {
    nx: dimensions.get("xh") ?? size("n"),
    ny: size("yh"),
    nz: size("zl"),
    bands: size("band"),
    ...gridPeriodicity(parameters),
  };
  const inputs: Record<string, FloatArray | number> = {};
  for (const name of Object.keys(kernel.inputs).filter((name) => name in fields)) {
    inputs[name] = fields[name].length === 1 ? fields[name][0] : fields[name];
  }
  const options = kernelOptions(parameters, kernel as Kernel);
  const expected = (await readFields(join(folder, "expected.nc"))).fields;
  return { inputs, settings: { grid, options }, expected, fields, parameters };
}

/** f32 errors allowed as [absolute, relative], for the variables that need more than their group's bound. */
const F32_BY_NAME: Record<string, [number, number]> = {
  rho: [3e-4, 0],
  rho_stanley: [3e-4, 0],
  Rho_bot: [3e-4, 0],
  rho_anom: [5e-5, 0],
  spv: [3e-10, 0],
  SpV_avg: [3e-10, 0],
  SpV_col_avg: [3e-10, 0],
  spv_anom: [5e-11, 0],
  eta: [1e-4, 3e-7],
  e: [1e-4, 1e-6],
};
const F32_BY_GROUP = {
  eos: 1e-4,
  integrals: 2e-5,
  heights: 1e-5,
  "pressure-force": 1e-4,
  waves: 1e-3,
  viscosity: 2e-3,
};

function quantile(values: number[], share: number) {
  const sorted = Float64Array.from(values).sort();
  const place = share * (sorted.length - 1);
  const below = Math.floor(place);
  return place === below ? sorted[below] : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
}

/**
 * The share of its tolerance that a result uses, wherever MOM6 has a value: over 1 fails, and a NaN gives Infinity.
 * Tolerances scale with the value plus the median size of the non-zero values. In f32 the force is judged as a
 * pressure, which takes `fields` with dxCu and dyCv, and waves and viscosity may take another branch at 0.5 % of points.
 */
export function toleranceUsed(
  group: Group,
  backend: "cpu" | "gpu",
  name: string,
  got: FloatArray,
  want: FloatArray,
  fields: Fields = {},
) {
  if (got?.length !== want.length) return Infinity;
  const known = [...want.keys()].filter((at) => Number.isFinite(want[at]));
  const error = (at: number) => Math.abs(got[at] - want[at]);
  if (!known.every((at) => Number.isFinite(error(at)))) return Infinity;
  if (known.length === 0) return 0;
  const sizes = known.map((at) => Math.abs(want[at])).filter((size) => size > 0);
  const typical = sizes.length > 0 ? quantile(sizes, 0.5) : 0;
  const used = (absolute: number, relative: number, share = 1) =>
    quantile(
      known.map((at) => error(at) / (absolute + relative * Math.abs(want[at]) + 1e-300)),
      share,
    );
  const branches = group === "waves" || group === "viscosity";
  if (name === "PFu" || name === "PFv") {
    if (backend === "cpu") return used(1e-12, 0);
    const spacing = fields[name === "PFu" ? "dxCu" : "dyCv"];
    const pascals = known.map((at) => error(at) * 1035 * spacing[at % spacing.length]);
    const rms = Math.sqrt(pascals.reduce((sum, value) => sum + value ** 2, 0) / pascals.length);
    return Math.max(quantile(pascals, 1) / 0.5, rms / 0.05);
  }
  if (backend === "cpu") {
    const bound = branches ? 1e-6 : 1e-8;
    return used(bound * typical + (name === "eta" ? 1e-11 : 0), bound);
  }
  if (name in F32_BY_NAME) return used(...F32_BY_NAME[name]);
  return used(F32_BY_GROUP[group] * typical, F32_BY_GROUP[group], branches ? 0.995 : 1);
}

/** Runs a kernel on a case and checks every output of it that MOM6 has. It returns the share of each tolerance used. */
export async function expectCase(engine: Engine, kernel: AnyKernel, folder: string, group: Group) {
  const { inputs, settings, expected, fields } = await loadCase(folder, kernel);
  const results = await engine.run(kernel as Kernel, inputs, settings);
  const used: Record<string, number> = {};
  for (const name of Object.keys(expected).filter((name) => name in kernel.outputs)) {
    used[name] = toleranceUsed(group, engine.info.backend, name, results[name], expected[name], fields);
    expect(used[name], `share of the tolerance used by ${name}`).toBeLessThanOrEqual(1);
  }
  expect(Object.keys(used), "outputs compared").not.toHaveLength(0);
  return used;
}
