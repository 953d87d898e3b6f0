import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { readValues } from "../../src/formats/cf/decode.js";
import { numberAttribute, textAttribute } from "../../src/formats/dataset/attributes.js";
import { openDataset } from "../../src/formats/open.js";
import { expectWithin } from "../integrals/shader-check.js";
import { toleranceUsed } from "../support/mom6-case.js";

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

/** Holds results to MOM6's wherever it has a value, and a shader's also to `bounds` on their relative error. */
export function expectAgreement(got, expected, group, backend, bounds) {
  for (const [name, want] of Object.entries(expected)) {
    const used = toleranceUsed(group, backend, name, got[name], want);
    expect(used, `${name}, as a share of its tolerance`).toBeLessThan(1);
    if (backend === "cpu") continue;
    const compared = got[name].map((value, at) => (Number.isNaN(want[at]) ? NaN : value));
    expectWithin({ [name]: compared }, { [name]: want }, bounds);
  }
}
