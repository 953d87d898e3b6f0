import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { interfaceHeights } from "../../src/heights/index.js";
import { pressureForce } from "../../src/pressure-force/index.js";
import { fixture } from "../support/cli.js";
import { useEngine } from "../support/engines.js";
import { loadCase } from "../support/mom6-case.js";
import { errorOf, expectSameGaps, expectWithin, F32_BOUNDS } from "./bounds.js";

const CASES = readdirSync(fixture("pressure-force")).filter((name) => name !== "README.md");
const caseOf = (name: string, kernel = pressureForce) => loadCase(fixture("pressure-force", name), kernel);

/** Where a vanished layer's extent is a difference of pressures, whose rounding shows [Pa]. */
const LOOSER_FORCE = { "nonbouss-plm": 1e-4, "nonbouss-ice-reset": 5e-6 };

describe("in float64", () => {
  const engine = useEngine("cpu");

  it.each(CASES)("matches MOM6 in %s", async (name) => {
    const { inputs, settings, expected } = await caseOf(name);
    const results = await engine().run(pressureForce, inputs, settings);
    expectWithin(results, expected, inputs, {
      force: LOOSER_FORCE[name] ?? 5e-8,
      pbce: 3e-15,
      eta: 2e-11,
      e_tidal: 2e-11,
    });
  });

  it.each(["bulk-mixed-layer", "nonbouss-wright"])(
    "gives the heights that interfaceHeights does in %s",
    async (name) => {
      const [force, heights] = [await caseOf(name), await caseOf(name, interfaceHeights)];
      const { e } = await engine().run(pressureForce, force.inputs, force.settings);
      const want = await engine().run(interfaceHeights, heights.inputs, { ...heights.settings, outputs: ["e"] });
      expect(errorOf("e", e, want.e, {})).toBeLessThan(1e-15);
    },
  );

  it("has no force on an open boundary or outside it", async () => {
    const { inputs, settings, expected } = await caseOf("regional");
    const { PFu, PFv } = expected;
    expectSameGaps(await engine().run(pressureForce, inputs, settings), { PFu, PFv });
  });
});

describe("in f32", () => {
  const [gpu, oracle] = [useEngine("gpu"), useEngine("cpu")];

  // Each shader takes seconds to compile on a software adapter. With those of the other tests, these reach every file.
  it.each([
    ["tides", 0.05],
    ["regional", 0.015],
    ["ice-flattest", 0.05],
    ["no-eos", 0.01],
    ["nonbouss-ice-correction", 0.05],
  ])("stays close to the oracle in %s", async (name, force) => {
    const { inputs, settings } = await caseOf(name);
    const [got, want] = [
      await gpu().run(pressureForce, inputs, settings),
      await oracle().run(pressureForce, inputs, settings),
    ];
    expectWithin(got, want, inputs, { ...F32_BOUNDS, force });
    expectSameGaps(got, want);
  });
});
