import { describe, it } from "vitest";
import { createStepper } from "../../src/coupling/stepper.js";
import { bvwFlux, coare35Flux, coareFlux, coareWarmLayer, ecmwfFlux, findQ, ncarFlux } from "../../src/node.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { expectWithin, table } from "./errors.js";

/** The tables have ten digits. */
const PRINTED = 2e-9;

// A table that `differs` comes from other equations than ours, so both back ends have the same bounds.
// MFT rounds its constants and has a slightly different buoyancy.
const CASES = [
  { name: "spec", kernel: bvwFlux },
  { name: "find_q", kernel: findQ, options: { preset: "mft" } },
  { name: "mft", kernel: bvwFlux, options: { preset: "mft" }, differs: true },
  { name: "mft_repaired", kernel: bvwFlux, options: { preset: "mft" }, differs: true },
  { name: "sweep", kernel: coareFlux },
  { name: "sun", kernel: coareFlux, options: { albedo: "sun" } },
  { name: "coare35", kernel: coare35Flux },
  { name: "ncar", kernel: ncarFlux },
  { name: "ecmwf", kernel: ecmwfFlux },
  { name: "warm_calm", kernel: coareWarmLayer },
  { name: "warm_west", kernel: coareWarmLayer, options: { albedo: "sun" } },
];

describe.each(BACKENDS)("on the %s", (backend) => {
  const engine = useEngine(backend);

  it.each(CASES)("matches the table $name", async ({ name, kernel, options, differs }) => {
    const inputs = table(`${name}.input`);
    const got = kernel.stepping
      ? await createStepper(engine(), kernel, { options }).run(inputs as never, { cells: 1, steps: inputs.lat.length })
      : await engine().run(kernel as never, inputs, { options });
    const expected = table(`${name}.expected`);
    if (name === "sun") {
      const { ch, ce } = expected;
      expectWithin("sun, coefficients", got, { ch, ce });
      for (const column of ["ch", "ce"]) delete expected[column];
    }
    expectWithin(backend === "cpu" && !differs ? PRINTED : name, got, expected);
  });
});
