import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Catalog } from "../../src/inputs/mom6/catalog.js";
import { ANY_STEP } from "../../src/inputs/mom6/field.js";
import { addLayerDensities } from "../../src/inputs/mom6/vertical-coordinate.js";
import { recordedOptions } from "../../src/params/options.js";
import { ParameterSet } from "../../src/params/parameters.js";
import { fixture } from "../support/cli.js";

const cases: { text: string; Rlay: number[]; g_prime: number[] }[] = JSON.parse(
  readFileSync(fixture("params", "layer-densities.json"), "utf8"),
);

test.each(cases)("layer densities are MOM6's for $text", async ({ text, ...expected }) => {
  const parameters = new ParameterSet([{ name: "MOM_input", text }], () => {});
  const catalog = new Catalog(
    { named: [], run: [], spare: [] },
    { chosen: new Map(), units: new Map(), ignored: [] },
    () => {},
  );
  catalog.fix("h", {
    origin: "h",
    axes: [{ name: "zl", length: 7, kind: "level" }],
    read: async () => new Float64Array(7),
  });
  addLayerDensities(catalog, {
    parameters,
    options: (table) => recordedOptions(parameters, table).options,
    inputPath: (name) => name,
    open: () => Promise.reject(new Error("No file is needed.")),
  });
  for (const [name, values] of Object.entries(expected)) {
    const got = (await catalog.find(name)?.read(ANY_STEP)) ?? [];
    // A few units in the last place of a density.
    expect([...got].slice(0, 7)).toEqual(values.map((value) => expect.closeTo(value, 10)));
  }
});
