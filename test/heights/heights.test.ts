import { describe, expect, test } from "vitest";
import { interfaceHeights } from "../../src/heights/index.js";
import { expectAgreement, referenceCases } from "../eos/reference.js";
import { GRID, region } from "../integrals/regions.js";
import { useShaderCheck } from "../integrals/shader-check.js";
import { fixture } from "../support/cli.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { useMissingCheck } from "../support/missing.js";

const cases = await referenceCases(fixture("heights"), interfaceHeights);
const named = (name) => cases.find((item) => item.name === name);
const FULLY = { BOUSSINESQ: false, SEMI_BOUSSINESQ: false };

/** On the relative error in f32: about three times the largest measured. */
const BOUNDS = {
  e: 6e-7,
  eta: 5e-5,
  SpV_avg: 2e-7,
  SpV_col_avg: 1.5e-7,
  Rho_bot: 2e-7,
  h_bot: 7e-7,
  dz_from_h: 4e-7,
  h_from_dz: 5e-7,
};

describe.each(BACKENDS)("on the %s", (backend) => {
  const engine = useEngine(backend);
  const tiled = useEngine(backend, { tileBytes: 4000 });

  test.each(cases)("$name gives MOM6's numbers", async ({ inputs, grid, options, expected }) => {
    const result = await engine().run(interfaceHeights, inputs, { grid, options });
    expect(Object.keys(result).sort()).toEqual(Object.keys(expected).sort());
    expectAgreement(result, expected, "heights", backend, BOUNDS);
  });

  test("h_from_dz undoes dz_from_h under an ice shelf, and needs neither h nor D", async () => {
    const { inputs, grid, options } = named("nonbouss-p-surf");
    const { h, Temp, Salt, wet } = inputs;
    const water = { Temp, Salt, wet, p_surf: 1e7 };
    const { dz_from_h } = await engine().run(
      interfaceHeights,
      { ...water, h },
      { grid, options, outputs: ["dz_from_h"] },
    );
    const back = await engine().run(
      interfaceHeights,
      { ...water, dz: dz_from_h },
      { grid, options, outputs: ["h_from_dz"] },
    );
    const error = h.map((mass, cell) => (wet[cell % wet.length] ? Math.abs(back.h_from_dz[cell] / mass - 1) : 0));
    expect(Math.max(...error)).toBeLessThan(backend === "cpu" ? 1e-14 : 1e-6);
  });

  test("USE_PSURF_IN_EOS = false leaves the load out", async () => {
    const { inputs, grid, options } = named("nonbouss-p-surf");
    const ignored = await engine().run(interfaceHeights, inputs, {
      grid,
      options: { ...options, USE_PSURF_IN_EOS: false },
    });
    expect(ignored).toEqual(await engine().run(interfaceHeights, { ...inputs, p_surf: 0 }, { grid, options }));
  });

  test("a tiled run equals an untiled one", async () => {
    const { inputs, grid, options } = named("nonbouss-no-eos");
    const run = (on) => on.run(interfaceHeights, inputs, { grid, options });
    expect(await run(tiled())).toEqual(await run(engine()));
  });

  test("hundreds of vanished layers do not pile up rounding errors", async () => {
    const h = [4100, ...Array(400).fill(1.2e-3), 10];
    const { e } = await engine().run(
      interfaceHeights,
      { h, D: 4110 },
      { grid: { nx: 1, nz: h.length }, outputs: ["e"] },
    );
    expect(Math.abs(e[401] + 4100)).toBeLessThan(5e-4); // one f32 step
  });

  test("bad input is named", async () => {
    const grid = { nx: 2, nz: 2 };
    const run = (inputs) => engine().run(interfaceHeights, inputs, { grid });
    await expect(run({ h: [1, 1, 1, -2], D: 2 })).rejects.toThrow("h is -2 at i = 1, j = 0, layer 1");
    await expect(run({ h: 1 })).rejects.toThrow("input D");
    await expect(run({ D: 1 })).rejects.toThrow("input h");
    await expect(run({ h: 2000, D: [-4000, 300], wet: [1, 0] })).rejects.toThrow(/D is negative.* down to -4000/);
    expect([...(await run({ h: 1, D: [-3, -1] })).eta], "a tidal flat").toEqual([5, 3]);
    expect([...(await run({ h: [1, -1e34, 1, -1e34], D: 2, wet: [1, 0] })).eta]).toEqual([0, NaN]);
  });
});

describe("the shader follows the oracle", () => {
  const follows = useShaderCheck();
  const spoils = useMissingCheck();
  const { inputs, grid } = named("nonbouss-eta-bt");
  const columns = grid.nx * grid.ny;
  // Beside land: a column with a hole, an empty one, and ones that average over nothing, everything and NaN.
  const awkward = {
    ...inputs,
    Rlay: named("nonbouss-no-eos").inputs.Rlay,
    p_surf: 1e5,
    h: inputs.h.map((h, cell) => (cell === 3 * columns + 4 ? NaN : cell % columns === 5 ? 0 : h)),
    eta_bt: inputs.eta_bt.with(5, 0),
    dz_avg: inputs.dz_avg.with(6, 0).with(7, Infinity).with(8, NaN).with(9, -1),
  };

  test.each([
    { ...FULLY, EQN_OF_STATE: "UNESCO" },
    { ...FULLY, EQN_OF_STATE: "LINEAR", DRHO_DP: 4.4e-7, RHO_0: 1000, G_EARTH: 9.81 },
    { ...FULLY, USE_EOS: false },
    { BOUSSINESQ: false, USE_EOS: false },
    { BOUSSINESQ: false, EOS_QUADRATURE: true, RHO_0: 1020 },
  ])("with %o", async (options) => {
    await follows(interfaceHeights, awkward, { grid, options }, BOUNDS);
  });

  describe.each([Float64Array, Float32Array])("from a %o", (Kind) => {
    test.each([
      [{}, false],
      [{}, true],
      [FULLY, false],
      [{ ...FULLY, USE_EOS: false }, true],
    ])("under ice and with missing inputs, with %o; stretched: %s", async (options, stretched) => {
      const { h, Temp, Salt, D, wet, p_surf } = region(-30, 58, options.BOUSSINESQ ?? true, 4e6);
      const eta_bt = D.map((depth) => (options.BOUSSINESQ === false ? 1034 * (depth - 400) : -400));
      const given = { h, Temp, Salt, D, wet, p_surf, dz: h, dz_avg: D.map(() => 50), ...(stretched && { eta_bt }) };
      if (options.BOUSSINESQ === false) given.dz = h.map((mass) => mass / 1034);
      const fields = Object.entries({ ...given, Rlay: [1025, 1026, 1027, 1028, 1031, 1035, 1040, 1048] });
      const state = Object.fromEntries(fields.map(([name, values]) => [name, Kind.from(values)]));
      await follows(interfaceHeights, state, { grid: GRID, options }, BOUNDS);
      if (Kind === Float64Array) {
        await spoils(interfaceHeights, state, { grid: GRID, options }, { column: { i: 7, j: 2 } });
      } else {
        const holed = { ...state, h: state.h.with(500, NaN), D: state.D.with(70, NaN) };
        await follows(interfaceHeights, holed, { grid: GRID, options }, BOUNDS);
      }
    });
  });
});
