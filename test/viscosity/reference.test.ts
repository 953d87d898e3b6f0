import { describe, it } from "vitest";
import { bottomBoundaryLayer, iceShelfBoundaryLayer, viscousMixedLayer } from "../../src/viscosity/index.js";
import { expectAsMom6 } from "../columns/bounds.js";
import { fixture } from "../support/cli.js";
import { BACKENDS, useEngine } from "../support/engines.js";

const CASES = [
  ["quadratic_eos", bottomBoundaryLayer],
  ["quadratic_no_background", bottomBoundaryLayer],
  ["quadratic_layers", bottomBoundaryLayer],
  ["quadratic_bulk_ml", bottomBoundaryLayer],
  ["linear_drag", bottomBoundaryLayer],
  ["tidal_background", bottomBoundaryLayer],
  ["correct_bounds", bottomBoundaryLayer],
  ["shear_mixing_cap", bottomBoundaryLayer],
  ["body_force", bottomBoundaryLayer],
  ["channel_drag", bottomBoundaryLayer],
  ["channel_drag_iterative", bottomBoundaryLayer],
  ["non_boussinesq", bottomBoundaryLayer],
  ["non_boussinesq", viscousMixedLayer],
  ["dynamic_ml", viscousMixedLayer],
  ["dynamic_ml_layers", viscousMixedLayer],
  ["dynamic_ml_bulk", viscousMixedLayer],
  ["ice_shelf", iceShelfBoundaryLayer],
  ["open_boundaries", bottomBoundaryLayer],
  ["open_boundaries", viscousMixedLayer],
] as const;

/** Each shader takes seconds to compile, so the others are held to the oracle, in hard-ocean.test.ts. */
const ON_GPU = ["quadratic_layers"];

describe.each(BACKENDS)("viscosity against MOM6 on the %s", (backend) => {
  const engine = useEngine(backend);
  const cases = CASES.filter(([name]) => backend === "cpu" || ON_GPU.includes(name));
  it.each(cases.map(([name, kernel]) => ({ name, kernel })))("$name: $kernel.name", async ({ name, kernel }) => {
    await expectAsMom6(engine(), kernel, fixture("viscosity", name));
  });
});
