import { describe, expect, test } from "vitest";
import { interfaceHeights, stericHeight } from "../../src/heights/index.js";
import { GRID, region } from "../integrals/regions.js";
import { useShaderCheck } from "../integrals/shader-check.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { useMissingCheck } from "../support/missing.js";

describe.each(BACKENDS)("on the %s", (backend) => {
  const engine = useEngine(backend);
  const steric = async (inputs, options) =>
    (await engine().run(stericHeight, inputs, { grid: { nx: 1, nz: inputs.h.length }, options })).steric[0];

  // From the Python gsw package 3.6.16: sums of enthalpy_diff less that of standard water, over 9.8 m s-2.
  test.each([
    [0, 2.6111320310186312],
    [1000, 1.2973123077951039],
  ])("it is GSW's dynamic height over gravity, with a reference depth of %d", async (depth, expected) => {
    const h = [50, 250, 900, 2800].map((decibars) => (1e4 * decibars) / 9.8);
    const options = { EQN_OF_STATE: "TEOS10", BOUSSINESQ: false, STERIC_REFERENCE_DEPTH: depth };
    const got = await steric({ h, Temp: [24, 14, 5, 1.5], Salt: [35.6, 35.4, 34.6, 34.88] }, options);
    expect(Math.abs(got - expected)).toBeLessThan(backend === "cpu" ? 1e-9 : 4e-6);
  });

  test("a linear ocean rises by its expansion, and a column that is too shallow has no value", async () => {
    const options = { EQN_OF_STATE: "LINEAR", STERIC_REFERENCE_DEPTH: 150 };
    const water = { Temp: [20, 10, NaN], Salt: [35, 36, NaN] };
    const expected = (100 * 0.2 * 20 + 50 * (0.2 * 10 - 0.8)) / 1035;
    expect(await steric({ h: [100, 100, 100], ...water }, options)).toBeCloseTo(expected, backend === "cpu" ? 13 : 6);
    expect(await steric({ h: [100, 49, 0], Temp: 5, Salt: 35 }, options)).toBeNaN();
  });
});

describe("in the Gulf Stream", () => {
  const cpu = useEngine("cpu");
  const follows = useShaderCheck();
  const spoils = useMissingCheck();
  const Rlay = [1025, 1026, 1027, 1028, 1031, 1035, 1040, 1048];

  test("it is the rise in sea level of a column that keeps its mass", async () => {
    const state = region(-75, 32, false);
    const settings = { grid: GRID, options: { BOUSSINESQ: false } };
    const { h, Temp, Salt, wet, p_surf, D } = state;
    const level = async (water) =>
      (await cpu().run(interfaceHeights, { h, wet, p_surf, D, ...water }, { ...settings, outputs: ["eta"] })).eta;
    const [real, standard] = [await level({ Temp, Salt }), await level({ Temp: 0, Salt: 35 })];
    const { steric } = await cpu().run(stericHeight, { h, Temp, Salt, wet, p_surf }, settings);
    expect([...steric]).toEqual(Array.from(real, (eta, at) => (wet[at] ? expect.closeTo(eta - standard[at], 8) : NaN)));
  });

  test.each([
    { EQN_OF_STATE: "WRIGHT", STERIC_REFERENCE_DEPTH: 1000 },
    { EQN_OF_STATE: "ROQUET_SPV", BOUSSINESQ: false },
    { USE_EOS: false, BOUSSINESQ: false },
  ])("the shader follows the oracle with %o", async (options) => {
    const { h, Temp, Salt, wet, p_surf } = region(-75, 32, options.BOUSSINESQ ?? true);
    const inputs = { h, Temp, Salt, wet, p_surf, Rlay };
    await follows(stericHeight, inputs, { grid: GRID, options }, { steric: 2e-6 });
    await spoils(stericHeight, inputs, { grid: GRID, options });
  });
});
