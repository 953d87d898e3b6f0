import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { readValues } from "../../src/io/cf/decode.js";
import { numberAttribute, textAttribute } from "../../src/io/dataset/attributes.js";
import { openDataset } from "../../src/io/open.js";

/** MOM6's results in a folder of fixtures, with each file's variables sorted into the kernel's inputs and outputs. */
export function referenceCases(folder, kernel) {
  const files = readdirSync(folder).filter((file) => file.endsWith(".nc"));
  return Promise.all(
    files.map(async (file) => {
      const dataset = await openDataset(join(folder, file));
      const inputs = {};
      const expected = {};
      for (const [name, variable] of dataset.variables) {
        (name in kernel.inputs ? inputs : expected)[name] = await readValues(variable);
      }
      const size = (name) => dataset.dimensions.get(name);
      const grid = { nx: size("n") ?? size("xh"), ny: size("yh") ?? 1, nz: size("zl") ?? 1 };
      const options = JSON.parse(textAttribute(dataset, "options"));
      const range = (name) => [numberAttribute(dataset, `${name}_min`), numberAttribute(dataset, `${name}_max`)];
      const fitRange = { temperature: range("T"), salinity: range("S"), pressure: range("p") };
      await dataset.close();
      return { name: file.replace(".nc", ""), inputs, expected, grid, options, fitRange };
    }),
  );
}

/** [absolute, relative]: a few f32 steps of the whole value, or of the anomaly; 0.1 mm for heights. */
const F32_BOUNDS = {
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

/**
 * Compares where a value is expected. Float64 gets 1e-8 of the value plus the median size, since MOM6 takes the
 * thickness of a vanished layer from two large pressures. F32 gets F32_BOUNDS, or else `f32Share` of the same.
 */
export function expectAgreement(got, expected, backend, f32Share) {
  for (const [name, want] of Object.entries(expected)) {
    const sizes = want.map(Math.abs).filter((size) => size > 0);
    const typical = sizes.sort()[sizes.length >> 1] ?? 0;
    const share = backend === "cpu" ? 1e-8 : f32Share;
    const [absolute, relative] = (backend === "gpu" && F32_BOUNDS[name]) || [share * typical, share];
    let worst = 0;
    want.forEach((value, at) => {
      const error = Math.abs(got[name][at] - value);
      if (!Number.isNaN(value) && error !== 0) worst = Math.max(worst, error / (absolute + relative * Math.abs(value)));
    });
    expect(worst, `${name}, as a share of its bound`).toBeLessThan(1);
  }
}

export function expectSameGaps(got, expected) {
  for (const [name, want] of Object.entries(expected)) {
    expect(Array.from(got[name], Number.isNaN), `where ${name} is missing`).toEqual(Array.from(want, Number.isNaN));
  }
}
