import { describe, it } from "vitest";
import {
  langmuirNumber,
  neutralWind,
  stokesDrift,
  stokesPressureForce,
  stokesStep,
  windSea,
} from "../../src/waves/index.js";
import { fixture } from "../support/cli.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { expectCase } from "../support/mom6-case.js";

const CASES = [
  ["bands_coupler", stokesDrift],
  ["bands_coupler", langmuirNumber],
  ["bands_input", stokesDrift],
  ["bands_input", langmuirNumber],
  ["bands_periodic", langmuirNumber],
  ["test_profile", langmuirNumber],
  ["dhh85_age", stokesDrift],
  ["dhh85_age", langmuirNumber],
  ["lf17", langmuirNumber],
  ["misalignment", langmuirNumber],
  ["stokes_pgf", stokesPressureForce],
  ["coriolis_stokes", stokesStep],
  ["stokes_mixing", stokesStep],
  ["lf17_table", windSea],
  ["u10_table", neutralWind],
] as const;

/** Each shader takes seconds to compile, so the others are held to the oracle, in hard-ocean.test.ts. */
const ON_GPU = ["bands_input", "lf17_table", "u10_table"];

describe.each(BACKENDS)("waves against MOM6 on the %s", (backend) => {
  const engine = useEngine(backend);
  const cases = CASES.filter(([name]) => backend === "cpu" || ON_GPU.includes(name));
  it.each(cases.map(([name, kernel]) => ({ name, kernel })))("$name: $kernel.name", async ({ name, kernel }) => {
    await expectCase(engine(), kernel, fixture("waves", name), "waves");
  });
});
