import { cellIndex, OUTSIDE, uIndex, vIndex } from "../../src/grid/grid.js";
import type { Kernel } from "../../src/kernel/kernel.js";

const field = { unit: "1", description: "a test field" };

/** y = a x + b, with no neighbours. */
export const line: Kernel<"a" | "x" | "b", "y" | "twice", object> = {
  name: "line",
  description: "A straight line.",
  inputs: { a: field, x: field, b: { ...field, default: 1 } },
  outputs: { y: field, twice: field },
  options: {},
  halo: 0,
  compute({ inputs: { a, x, b }, outputs: { y, twice } }) {
    for (let n = 0; n < x.length; n++) {
      if (y) y[n] = a[n] * x[n] + b[n];
      if (twice) twice[n] = 2 * x[n];
    }
  },
  shader: () => ({
    module: {
      source: "fn compute(n: i32) { put_y(n, get_a(n) * get_x(n) + get_b(n)); put_twice(n, 2.0 * get_x(n)); }",
    },
  }),
};

/** Weighted differences across faces plus the v field one face north, through a staged field and a scratch one. */
export const differences: Kernel<"h" | "v" | "weight", "du" | "dv", object> = {
  name: "differences",
  description: "Differences across faces.",
  inputs: {
    h: { ...field, levels: "layer" },
    v: { ...field, position: "v", component: "y" },
    weight: { ...field, position: "none", levels: "layer" },
  },
  outputs: { du: { ...field, position: "u", levels: "layer" }, dv: { ...field, position: "v", levels: "layer" } },
  options: {},
  halo: 2,
  compute({ grid, inputs: { h, v, weight }, outputs: { du, dv } }) {
    const { nx, ny, nz } = grid;
    const at = (i: number, j: number, k: number) =>
      cellIndex(grid, i, j) === OUTSIDE ? 0 : weight[k] * h[k * nx * ny + cellIndex(grid, i, j)];
    for (let k = 0; k < nz; k++) {
      for (let j = 0; j <= ny; j++) {
        for (let i = 0; i <= nx; i++) {
          if (du && j < ny) du[k * (nx + 1) * ny + uIndex(grid, i, j)] = at(i, j, k) - at(i - 1, j, k);
          const north = v[vIndex(grid, i, j + 1)] ?? 0;
          if (dv && i < nx) dv[k * nx * (ny + 1) + vIndex(grid, i, j)] = at(i, j + 1, k) - at(i, j - 2, k) + north;
        }
      }
    }
  },
  shader: () => ({
    passes: ["weigh", "subtract"],
    scratch: { weighted: { levels: "layer" } },
    staged: { copy: { levels: "layer", from: ["h"], fill: (target, { h }) => target.set(h) } },
    module: {
      source: `
        fn weigh(i: i32, j: i32) {
          if (i == grid.nx || j == grid.ny) { return; }
          let cell = cellIndex(i, j);
          for (var k = 0; k < grid.nz; k++) { put_weighted(cell, k, get_weight(k) * get_copy(cell, k)); }
        }
        fn at(i: i32, j: i32, k: i32) -> f32 {
          if (cellIndex(i, j) == OUTSIDE) { return 0.0; }
          return get_weighted(cellIndex(i, j), k);
        }
        fn subtract(i: i32, j: i32) {
          var north = 0.0;
          if (vIndex(i, j + 1) != OUTSIDE) { north = get_v(vIndex(i, j + 1)); }
          for (var k = 0; k < grid.nz; k++) {
            if (j < grid.ny) { put_du(uIndex(i, j), k, at(i, j, k) - at(i - 1, j, k)); }
            if (i < grid.nx) { put_dv(vIndex(i, j), k, at(i, j + 1, k) - at(i, j - 2, k) + north); }
          }
        }`,
    },
  }),
};

/** Small whole numbers, on which f32 and float64 agree exactly. */
export function counting(length: number) {
  return Float32Array.from({ length }, (_, n) => (n * 37) % 101);
}
