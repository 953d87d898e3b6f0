// The global Levitus ocean with invented currents, winds, waves and ice, for the wave and viscosity cases.
import { type FloatArray, fieldLength, fieldShape, type Grid, type Placement } from "../src/grid/grid.js";
import type { AnyKernel } from "../src/kernel/kernel.js";
import { resolveOptions } from "../src/kernel/options.js";
import type { BenchCase } from "./case.js";
import { globalOcean } from "./ocean.js";

/** [rad m-1] */
export const WAVENUMBERS = [0.04, 0.11, 0.33];
const EARTH_RADIUS = 6.378e6; // [m]
const ROTATION = 7.2921e-5; // [s-1]

/** A value from longitude and latitude [rad] and the level. */
type Pattern = (lon: number, lat: number, k: number) => number;

const eddies =
  (size: number, phase: number): Pattern =>
  (lon, lat, k) =>
    size * Math.sin(7 * lon + phase + 0.3 * k) * Math.cos(9 * lat - phase) * Math.exp(-k / 8);
const iceCover: Pattern = (_, lat) => Number(Math.abs(lat) > 1);

const PATTERNS: Readonly<Record<string, Pattern>> = {
  u: eddies(0.6, 0),
  v: eddies(0.6, 1),
  taux: eddies(0.3, 2),
  tauy: eddies(0.3, 3),
  ustkb: eddies(0.1, 2),
  vstkb: eddies(0.1, 3),
  Us_x_prev: eddies(0.01, 4),
  Us_y_prev: eddies(0.01, 5),
  ustar: (lon, lat) => 0.012 + eddies(0.01, 2)(lon, lat, 0),
  ustar_air: (lon, lat) => 0.35 + eddies(0.3, 2)(lon, lat, 0),
  tau: (lon, lat) => 0.2 + eddies(0.19, 2)(lon, lat, 0),
  lamult: (lon, lat) => 1.3 + eddies(0.2, 2)(lon, lat, 0),
  hbl: (lon, lat) => 70 + eddies(60, 4)(lon, lat, 0),
  KvS: (_, __, k) => 0.02 * Math.exp(-k),
  f: (_, lat) => 2 * ROTATION * Math.sin(lat),
  dyCu: () => (EARTH_RADIUS * Math.PI) / 180,
  dxCv: (_, lat) => (Math.cos(lat) * EARTH_RADIUS * Math.PI) / 180,
  stk_wavenumbers: (_, __, band) => WAVENUMBERS[band],
  frac_shelf_u: iceCover,
  frac_shelf_v: iceCover,
};

function sampled(grid: Grid, placement: Placement, pattern: Pattern): Float32Array {
  const [levels, rows, columns] = fieldShape(grid, placement);
  return new Float32Array(levels * rows * columns).map((_, at) => {
    const lon = (2 * Math.PI * ((at % columns) % grid.nx)) / grid.nx;
    const lat = Math.PI * (((Math.floor(at / columns) % rows) + (rows > grid.ny ? 0 : 0.5)) / grid.ny - 0.5);
    return pattern(lon, lat, Math.floor(at / (rows * columns)));
  });
}

function repeated(field: FloatArray, length: number): Float32Array {
  const values = new Float32Array(length);
  for (let start = 0; start < length; start += field.length) values.set(field, start);
  return values;
}

/** A case that runs a kernel on the one-degree grid, with those of the fields that it uses. */
export function stirredOceanCase(
  name: string,
  description: string,
  kernel: AnyKernel,
  options: object = {},
): BenchCase {
  return {
    name,
    description,
    kernel,
    async workload(scale) {
      const ocean = await globalOcean(scale);
      const isLayered = "h" in kernel.inputs;
      // A kernel with no layers gets as many points, by taking the rows once for each layer.
      const { ny, nz } = ocean.grid;
      const grid = { ...ocean.grid, ...(!isLayered && { ny: ny * nz, nz: 1 }), bands: WAVENUMBERS.length };
      const state: Readonly<Record<string, FloatArray>> = ocean.inputs;
      const resolved = resolveOptions<object>(kernel.options, options);
      const inputs = Object.entries(kernel.inputs)
        .filter(([input, spec]) => (input in state || input in PATTERNS) && spec.used?.(resolved) !== false)
        .map(([input, spec]) => [
          input,
          input in state ? repeated(state[input], fieldLength(grid, spec)) : sampled(grid, spec, PATTERNS[input]),
        ]);
      return { inputs: Object.fromEntries(inputs), settings: { grid, options }, cells: grid.nx * grid.ny * grid.nz };
    },
  };
}
