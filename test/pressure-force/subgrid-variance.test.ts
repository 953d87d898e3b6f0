import { describe, expect, it } from "vitest";
import { subgridVariance } from "../../src/pressure-force/index.js";
import { fixture } from "../support/cli.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { useMissingCheck } from "../support/missing.js";
import { loadCase } from "../support/mom6-case.js";
import { expectSameGaps, expectWithin } from "./bounds.js";
import { ruggedOcean, SPACING } from "./oceans.js";

const regional = () => loadCase(fixture("pressure-force", "regional"), subgridVariance);
const options = { STANLEY_COEFF: 0.5, DT: 600 };

describe.each(BACKENDS)("on the %s", (backend) => {
  const [engine, tiled, oracle] = [useEngine(backend), useEngine(backend, { tileBytes: 1 }), useEngine("cpu")];

  it("matches MOM6, with its random pattern", async () => {
    const { inputs, settings, expected } = await regional();
    const results = await engine().run(subgridVariance, inputs, settings);
    expectWithin(results, expected, inputs, { Tvar: backend === "cpu" ? 1e-14 : 2e-6 });
  });

  it.each([1e-3, 0])("fills layers of %d m over cliffs, whole or in tiles", async (thin) => {
    const { grid, inputs } = ruggedOcean();
    const { Temp, wet, dxCu, dyCv } = inputs;
    const fields = {
      h: inputs.h.map((h) => (h === 1e-3 ? thin : h)),
      Temp,
      wet,
      dxCu,
      dyCv,
      dxT: SPACING,
      dyT: SPACING,
    };
    const [got, want] = [
      await tiled().run(subgridVariance, fields, { grid, options }),
      await oracle().run(subgridVariance, fields, { grid, options }),
    ];
    expectWithin(got, want, fields, { Tvar: backend === "cpu" ? 0 : 2e-6 });
    expectSameGaps(got, want);
  });
});

describe("in a row of three cells", () => {
  const warnings = [];
  const engine = useEngine("cpu", { onWarning: (message) => warnings.push(message) });
  const inputs = { h: [10, 20, 40], Temp: [10, 11, 14], dxCu: 1e4, dyCv: 1e4, dxT: 1e4, dyT: 1e4 };
  const run = (options: object) => engine().run(subgridVariance, inputs, { grid: { nx: 3, periodicY: true }, options });

  it("squares the change across a cell, fades it by the thicknesses, and is zero at the coast", async () => {
    expect([...(await run(options)).Tvar]).toEqual([0, expect.closeTo(0.5 * 2 ** 2 * (10 / 40), 14), 0]);
  });

  it("warns of what it cannot know", async () => {
    await run({ ...options, STOCH_EOS: true, OBC_NUMBER_OF_SEGMENTS: 1, OBC_SEGMENT_001: "I=N,J=0:N" });
    expect(warnings).toEqual([expect.stringMatching(/no stoch_eos_pattern/), expect.stringMatching(/open boundary/)]);
  });

  it.each([
    [{ DT: 600 }, /STANLEY_COEFF must be set/],
    [{ STANLEY_COEFF: 0.5 }, /DT must be set/],
    [{ ...options, STANLEY_COEFF: -1 }, /must not be negative/],
  ])("refuses %j", async (options, message) => {
    await expect(run(options)).rejects.toThrow(message);
  });
});

describe("a missing input", () => {
  const check = useMissingCheck();

  it("spoils the same on both back ends", async () => {
    const { inputs, settings } = await regional();
    expect(await check(subgridVariance, inputs, settings)).toMatchObject({
      h: ["Tvar"],
      dyT: ["Tvar"],
      stoch_eos_pattern: ["Tvar"],
    });
  });
});
