import { describe, expect, test } from "vitest";
import { conservativeFromPotential, equationOfState, fitRange, freezingPoint } from "../../src/eos/index.js";
import { fixture } from "../support/cli.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { useMissingCheck } from "../support/missing.js";
import { expectAgreement, referenceCases } from "./reference.js";

const cases = await referenceCases(fixture("eos"), equationOfState);

/** On the relative error in f32: about three times the largest measured. */
const BOUNDS = {
  rho: 1e-7,
  rho_anom: 1e-6,
  spv: 1.5e-7,
  spv_anom: 1e-6,
  drho_dT: 5e-7,
  drho_dS: 5e-7,
  drho_dp: 5e-7,
  drho_dT_dT: 1e-6,
  drho_dS_dS: 2.5e-5,
  drho_dS_dT: 1.5e-6,
  drho_dT_dp: 1e-6,
  drho_dS_dp: 1e-6,
  dSV_dT: 6e-7,
  dSV_dS: 6e-7,
  rho_stanley: 2e-7,
  SpV_avg: 2e-7,
  T_freeze: 5e-7,
  T_pot: 4e-7,
  T_cons: 4e-7,
  S_prac: 1.5e-7,
  S_abs: 1.5e-7,
};

test.each(cases)("$name has MOM6's fit range", ({ options, fitRange: expected }) => {
  expect(fitRange(options.EQN_OF_STATE)).toEqual(expected);
});

describe.each(BACKENDS)("on the %s", (backend) => {
  const warnings = [];
  const engine = useEngine(backend, { onWarning: (message) => warnings.push(message) });

  test.each(cases)("$name gives MOM6's numbers", async ({ inputs, options, expected }) => {
    expectAgreement(await engine().run(equationOfState, inputs, { options }), expected, "eos", backend, BOUNDS);
  });

  test.each(["LINEAR", "UNESCO"])("%s gives no value where an input that it needs has none", async (EQN_OF_STATE) => {
    const inputs = { Temp: [NaN, 10, 10, 10], Salt: [35, NaN, 35, 35], p: [0, 0, NaN, 0], dp: 1e4, Tvar: 1 };
    const result = await engine().run(equationOfState, inputs, { options: { EQN_OF_STATE } });
    const gaps = {
      T_freeze: [1, 2],
      T_pot: [0, 1],
      T_cons: [0, 1],
      S_prac: [1],
      S_abs: [1],
      sigma0: [0, 1],
      sigma2: [0, 1],
    };
    for (const [name, values] of Object.entries(result)) {
      expect(
        [0, 1, 2, 3].filter((at) => Number.isNaN(values[at])),
        name,
      ).toEqual(gaps[name] ?? [0, 1, 2]);
    }
  });

  test("an output needs only its own inputs", async () => {
    const { S_abs } = await engine().run(equationOfState, { Salt: 35 }, { outputs: ["S_abs"] });
    expect(S_abs[0]).toBeCloseTo(35.16504, 4);
    await expect(engine().run(equationOfState, { Temp: 5, Salt: 35 })).rejects.toThrow(/input p is missing.*rho needs/);
  });

  test("USE_CONTEMP_ABSSAL converts into and out of an older freezing formula", async () => {
    const options = { USE_CONTEMP_ABSSAL: true, TFREEZE_FORM: "MILLERO_78" };
    const { T_freeze } = await engine().run(
      equationOfState,
      { Salt: 35.16504, p: 1e7 },
      { options, outputs: ["T_freeze"] },
    );
    const expected = conservativeFromPotential(freezingPoint("MILLERO_78", 35, 1e7), 35.16504);
    expect(T_freeze[0]).toBeCloseTo(expected, backend === "cpu" ? 12 : 5);
  });

  test("the exact freezing point holds for brine", async () => {
    const [Salt, p] = [
      [0, 60, 90, 120],
      [1e8, 0, 3e7, 0],
    ];
    const options = { EQN_OF_STATE: "TEOS10" };
    const { T_freeze } = await engine().run(equationOfState, { Salt, p }, { options, outputs: ["T_freeze"] });
    for (const [at, S] of Salt.entries()) expect(T_freeze[at]).toBeCloseTo(freezingPoint("TEOS10", S, p[at]), 5);
  });

  test("points outside the fit range are counted once each", async () => {
    const inputs = { Temp: [35, 35, 10, 10, NaN], Salt: [35, 10, 35, 35, 35], p: [0, 0, 6e7, 0, 0] };
    warnings.length = 0;
    await engine().run(equationOfState, inputs, { options: { EQN_OF_STATE: "WRIGHT" }, outputs: ["rho"] });
    expect(warnings).toEqual([expect.stringMatching(/3 of 5 points.*WRIGHT.*Temp reaches 35.*Salt reaches 10/)]);
    await engine().run(equationOfState, inputs, { outputs: ["rho"] });
    expect(warnings).toHaveLength(1);
  });
});

describe("a missing input", () => {
  const spoils = useMissingCheck();

  test("spoils the same outputs on both back ends, with the same warnings", async () => {
    const inputs = { Temp: [45, 10, 10], Salt: 35, p: 1e6, dp: 1e4, Tvar: 1, TScov: 0.1, Svar: 0.1 };
    const spoiled = await spoils(equationOfState, inputs, { options: { EQN_OF_STATE: "UNESCO" } });
    expect([spoiled.dp, spoiled.Svar]).toEqual([["SpV_avg"], ["rho_stanley"]]);
  });
});
