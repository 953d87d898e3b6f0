import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { interfaceHeights } from "../../src/heights/index.js";
import { pressureForce } from "../../src/pressure-force/index.js";
import { fixture } from "../support/cli.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { expectCase, loadCase, toleranceUsed } from "../support/mom6-case.js";

const CASES = readdirSync(fixture("pressure-force")).filter((name) => name !== "README.md");
/** Each shader takes seconds to compile on a software adapter. With those of the identities, these reach every file. */
const GPU_CASES = ["tides", "ice-shelf", "bulk-mixed-layer", "no-eos", "nonbouss-wright"];

describe.each(BACKENDS)("on the %s", (backend) => {
  const engine = useEngine(backend);
  const oracle = useEngine("cpu");

  it.each(backend === "cpu" ? CASES : GPU_CASES)("matches MOM6 in %s", async (name) => {
    await expectCase(engine(), pressureForce, fixture("pressure-force", name), "pressure-force");
  });

  it.each(["bulk-mixed-layer", "nonbouss-wright"])(
    "gives the heights that interfaceHeights does in %s",
    async (name) => {
      const force = await loadCase(fixture("pressure-force", name), pressureForce);
      const heights = await loadCase(fixture("pressure-force", name), interfaceHeights);
      const { e } = await engine().run(pressureForce, force.inputs, force.settings);
      const want = await oracle().run(interfaceHeights, heights.inputs, { ...heights.settings, outputs: ["e"] });
      expect(toleranceUsed("pressure-force", backend, "e", e, want.e)).toBeLessThanOrEqual(1);
    },
  );
});
