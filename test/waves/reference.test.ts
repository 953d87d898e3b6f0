import { describe, it } from "vitest";
import {
  langmuirNumber,
  neutralWind,
  stokesDrift,
  stokesPressureForce,
  stokesStep,
  windSea,
} from "../../src/waves/index.js";
import { expectAsMom6 } from "../columns/bounds.js";
import { fixture } from "../support/cli.js";
import { BACKENDS, useEngine } from "../support/engines.js";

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
  ["lf17_older", langmuirNumber],
  ["open_boundaries", stokesDrift],
  ["open_boundaries", stokesPressureForce],
  ["misalignment", langmuirNumber],
  ["stokes_pgf", stokesPressureForce],
  ["coriolis_stokes", stokesStep],
  ["stokes_mixing", stokesStep],
  ["lf17_table", windSea],
  ["u10_table", neutralWind],
] as const;

/** Each shader takes seconds to compile, so the others are held to the oracle, in hard-ocean.test.ts. */
const ON_GPU = ["bands_input", "lf17_table", "lf17_older", "u10_table"];

describe.each(BACKENDS)("waves against MOM6 on the %s", (backend) => {
  const engine = useEngine(backend);
  const cases = CASES.filter(([name]) => backend === "cpu" || ON_GPU.includes(name));
  it.each(cases.map(([name, kernel]) => ({ name, kernel })))("$name: $kernel.name", async ({ name, kernel }) => {
    await expectAsMom6(engine(), kernel, fixture("waves", name));
  });
});
