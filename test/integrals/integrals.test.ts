import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { createEquationOfState } from "../../src/eos/equation.js";
import { depthOfPressure, layerIntegrals } from "../../src/integrals/index.js";
import { fixture } from "../support/cli.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { useMissingCheck } from "../support/missing.js";
import { expectCase, loadCase } from "../support/mom6-case.js";
import { GRID, region } from "./regions.js";
import { useShaderCheck } from "./shader-check.js";

const CASES = readdirSync(fixture("integrals")).filter((name) => name !== "README.md");
/** Each shader takes seconds to compile on a software adapter, so it gets one case for each rule. */
const GPU_CASES = ["dz-wright", "dp-linear", "dp-plm", "depth-of-pressure"];

describe.each(BACKENDS)("on the %s", (backend) => {
  const engine = useEngine(backend);

  it.each(backend === "cpu" ? CASES : GPU_CASES)("matches MOM6 in %s", async (name) => {
    const kernel = name.startsWith("depth") ? depthOfPressure : layerIntegrals;
    await expectCase(engine(), kernel, fixture("integrals", name), "integrals");
  });

  it("gives NaN on land and closed faces, whatever land holds", async () => {
    const { inputs, settings, expected } = await loadCase(fixture("integrals", "dz-wright"), layerIntegrals);
    const wet = inputs.wet as Float64Array;
    const spoiled = (name) => (inputs[name] as Float64Array).map((x, at) => (wet[at % wet.length] ? x : NaN));
    const clean = await engine().run(layerIntegrals, inputs, settings);
    const junk = Object.fromEntries(["h", "Temp", "Salt", "D"].map((name) => [name, spoiled(name)]));
    expect(await engine().run(layerIntegrals, { ...inputs, ...junk }, settings)).toEqual(clean);
    for (const name of Object.keys(expected)) {
      expect(Array.from(clean[name], Number.isNaN)).toEqual(Array.from(expected[name], Number.isNaN));
    }
  });

  it("takes Z_0p as the height of zero pressure", async () => {
    const water = { h: [300, 200, 2500, 1000], Temp: [18, 17, 3, 4], Salt: 35 };
    const run = (inputs) => engine().run(layerIntegrals, { ...water, ...inputs }, { grid: { nx: 2, nz: 2 } });
    const [raised, sunk] = [
      await run({ D: [2800, 1200], Z_0p: [64, -8] }),
      await run({ D: [2864, 1192], Z_0p: [0, 0] }),
    ];
    expect(raised).toEqual(sunk);
  });

  it("holds a target outside the cell to its ends, and passes a missing value on", async () => {
    const cell = { T_t: 10, T_b: 8, S_t: 35, S_b: 35, z_t: -100, P_t: 1e6 };
    const { z_out } = await engine().run(
      depthOfPressure,
      { ...cell, z_b: [-200, -200, -100, -200, NaN], P_tgt: [0, 9e6, 2e6, NaN, 2e6] },
      { options: { EQN_OF_STATE: "WRIGHT", FRAC_DP_AT_POS_NEGATIVE_P_BUGFIX: true } },
    );
    expect([...z_out]).toEqual([-100, -200, -100, NaN, NaN]);
  });
});

describe("the shaders follow the oracle, with missing inputs too", () => {
  const follows = useShaderCheck();
  const spoils = useMissingCheck();
  const LINEAR_PROFILES = { USE_REGRIDDING: true };
  const WEIGHTED = { MASS_WEIGHT_IN_PRESSURE_GRADIENT: true };
  /** On the relative error: about three times the largest measured. The moments magnify thick layers' rounding. */
  const BOUNDS = {
    dpa: 1.2e-6,
    intz_dpa: 1.2e-5,
    intx_dpa: 1.2e-6,
    inty_dpa: 1.2e-6,
    dza: 1.2e-6,
    intp_dza: 8e-6,
    intx_dza: 1.2e-6,
    inty_dza: 1.2e-6,
    P_b: 3e-7,
    z_out: 3e-7,
  };

  // Off Iceland the anomaly passes through zero in the thickest layers, and most of those below have vanished.
  it.each([
    [{}, Float32Array],
    [{ BOUSSINESQ: false, EQN_OF_STATE: "WRIGHT", ...WEIGHTED }, Float64Array],
    [{ BOUSSINESQ: false, ...LINEAR_PROFILES }, Float64Array],
    [{ ...LINEAR_PROFILES, ...WEIGHTED, PRESSURE_RECONSTRUCTION_SCHEME: 2, USE_STANLEY_PGF: true }, Float64Array],
    [{ EQN_OF_STATE: "LINEAR", DRHO_DP: 4.4e-7, ...WEIGHTED }, Float64Array],
    [{ EQN_OF_STATE: "UNESCO" }, Float64Array],
    [{ RHO_PGF_REF: 0 }, Float64Array],
  ])("in the layer integrals with %o", async (options, Kind) => {
    const state = region(-30, 58, options.BOUSSINESQ ?? true);
    const fields = Object.entries({ ...state, Z_0p: state.p_surf.map((load) => load / 1e5) });
    const inputs = Object.fromEntries(fields.map(([name, values]) => [name, Kind.from(values)]));
    await follows(layerIntegrals, inputs, { grid: GRID, options }, BOUNDS);
    if (Kind === Float64Array) {
      await spoils(layerIntegrals, inputs, { grid: GRID, options }, { column: { i: 7, j: 2 } });
    } else {
      const holed = {
        ...inputs,
        h: inputs.h.with(500, NaN),
        D: inputs.D.with(70, NaN),
        Salt: inputs.Salt.with(9, NaN),
      };
      await follows(layerIntegrals, holed, { grid: GRID, options }, BOUNDS);
    }
  });

  it("in the depth of a pressure", async () => {
    const { inputs, settings } = await loadCase(fixture("integrals", "depth-of-pressure"), depthOfPressure);
    const exact = { ...settings, options: { ...settings.options, TRIM_IC_Z_TOLERANCE: 0 } };
    await follows(depthOfPressure, inputs, exact, BOUNDS);
    await spoils(depthOfPressure, inputs, exact);
  });
});

describe("the oracle", () => {
  const engine = useEngine("cpu");
  const column = { h: [300, 2500], Temp: [18, 3], Salt: [36, 34.8], D: 2800 };
  const grid = { nx: 1, nz: 2 };

  it.each(["LINEAR", "WRIGHT", "WRIGHT_FULL"] as const)(
    "has closed forms that agree with quadrature in %s",
    async (form) => {
      for (const BOUSSINESQ of [true, false]) {
        const inputs = { ...column, h: column.h.map((h) => (BOUSSINESQ ? h : 1035 * h)) };
        const options = { EQN_OF_STATE: form, DRHO_DP: 4.4e-7, BOUSSINESQ };
        const run = (EOS_QUADRATURE) =>
          engine().run(layerIntegrals, inputs, { grid, options: { ...options, EOS_QUADRATURE } });
        const [closed, summed] = [await run(false), await run(true)];
        for (const name of BOUSSINESQ ? ["dpa", "intz_dpa"] : ["dza", "intp_dza"]) {
          // Boole's rule leaves a few parts in 1e8 of the moment of a 2500 m layer.
          for (const k of [0, 1]) expect(closed[name][k] / summed[name][k]).toBeCloseTo(1, 6);
        }
      }
    },
  );

  it("weighs a layer as a fine sum of its density does", async () => {
    const { density } = createEquationOfState({ EQN_OF_STATE: "TEOS10" });
    const { dpa } = await engine().run(layerIntegrals, column, { grid, options: { EQN_OF_STATE: "TEOS10" } });
    let weight = 0;
    for (let depth = 300.5; depth < 2800; depth++) weight += 9.8 * (density(3, 34.8, 1035 * 9.8 * depth) - 1035);
    expect(dpa[1]).toBeCloseTo(weight, 3);
  });

  it.each([
    [{ USE_EOS: false }, /USE_EOS/],
    [{ EQN_OF_STATE: "UNESCO", EOS_QUADRATURE: false }, /UNESCO has no analytic integrals/],
    [{ USE_REGRIDDING: true }, /needs T_t/],
  ] as const)("refuses %j", async (options, message) => {
    await expect(engine().run(layerIntegrals, column, { grid, options })).rejects.toThrow(message);
  });
});
