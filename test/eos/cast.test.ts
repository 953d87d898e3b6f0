import { describe, expect, test } from "vitest";
import { buoyancyFrequency, equationOfState, pressureFromDepth, waterConversion } from "../../src/eos/index.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { useMissingCheck } from "../support/missing.js";
import { CAST } from "./gsw-cast.js";

const TEOS10 = { EQN_OF_STATE: "TEOS10" } as const;
const gapsOf = (values) => [...values.keys()].filter((at) => Number.isNaN(values[at]));

describe.each(BACKENDS)("on the %s", (backend) => {
  const warnings = [];
  const engine = useEngine(backend, { onWarning: (message) => warnings.push(message) });
  /** `bound` is that of f32. Float64 is held to the 14 digits of the expected values. */
  const expectClose = (got, expected, bound, scale = (_) => 1, exact = 2e-12) => {
    const error = Math.max(...expected.map((value, at) => Math.abs(got[at] - value) / scale(value)));
    expect(error).toBeLessThan(backend === "cpu" ? exact : bound);
  };
  const frequency = async (Temp, Salt, p, geolat?) => {
    const settings = { grid: { nx: 1, nz: p.length }, options: TEOS10 };
    return (await engine().run(buoyancyFrequency, { Temp, Salt, p, geolat }, settings)).N2;
  };

  test("pressure from depth is GSW's", async () => {
    const { p } = await engine().run(pressureFromDepth, { depth: CAST.depth, geolat: CAST.geolat });
    expectClose(p, CAST.p, 5e-7, (value) => value + 1);
  });

  test("a height, a fill value or a bad latitude gives no pressure, and no latitude gives a warning", async () => {
    warnings.length = 0;
    const inputs = { depth: [100, -100, NaN, 1e20, 100, 100], geolat: [45, 0, 0, 0, -999, NaN] };
    const { p } = await engine().run(pressureFromDepth, inputs);
    expect(gapsOf(p)).toEqual([1, 2, 3, 4, 5]);
    expect(warnings.join()).toMatch(/depth should be positive downward.* is -100, .* 1 more.*geolat .* is -999/);
    expect((await engine().run(pressureFromDepth, { depth: 100 })).p[0]).toBeCloseTo(p[0], 0);
    expect(warnings.at(-1)).toMatch(/Without geolat/);
  });

  test.each([
    ["in-situ", CAST.t, "practical", CAST.SP, "TEOS10"],
    ["potential", CAST.pt, "reference", CAST.SA, "TEOS10"],
    ["conservative", CAST.CT, "absolute", CAST.SA, "WRIGHT"],
  ])("%s temperature converts as in GSW", async (TEMPERATURE_KIND, temperature, SALINITY_KIND, salinity, form) => {
    const options = { TEMPERATURE_KIND, SALINITY_KIND, EQN_OF_STATE: form };
    const got = await engine().run(waterConversion, { temperature, salinity, p: CAST.p }, { options });
    expectClose(got.T_pot, CAST.pt, 7e-6);
    expectClose(got.T_cons, CAST.CT, 1e-5);
    expectClose(got.S_prac, CAST.SP, 1e-5);
    expectClose(got.S_abs, CAST.SA, 1e-5);
    expect([got.Temp, got.Salt]).toEqual(form === "TEOS10" ? [got.T_cons, got.S_abs] : [got.T_pot, got.S_prac]);
  });

  test("what is not sea water is not converted", async () => {
    warnings.length = 0;
    const inputs = {
      temperature: [5, NaN, 278, 5, 5, 5],
      salinity: [35, 35, 35, -9, NaN, 35],
      p: [0, 0, 0, 0, 0, NaN],
    };
    const options = { ...TEOS10, TEMPERATURE_KIND: "in-situ", SALINITY_KIND: "practical" } as const;
    const { Temp, Salt } = await engine().run(waterConversion, inputs, { options });
    expect([gapsOf(Temp), gapsOf(Salt)]).toEqual([
      [1, 2, 3, 4, 5],
      [3, 4],
    ]);
    expect(warnings.join()).toMatch(/temperature should be .* is 278.*salinity should be .* is -9/);
  });

  test("sigma0 and sigma2 are GSW's, and need no pressure", async () => {
    const settings = { options: TEOS10, outputs: ["sigma0", "sigma2"] } as const;
    const { sigma0, sigma2 } = await engine().run(equationOfState, { Temp: CAST.CT, Salt: CAST.SA }, settings);
    expectClose(sigma0, CAST.sigma0, 1e-5);
    expectClose(sigma2, CAST.sigma2, 1e-5);
  });

  test("N2 is GSW's, down a cast, up it, and in two casts that follow each other", async () => {
    for (const arrange of [(list) => list, (list) => list.toReversed(), (list) => [...list, ...list]]) {
      const got = await frequency(arrange(CAST.CT), arrange(CAST.SA), arrange(CAST.p), CAST.geolat);
      expectClose(got, arrange(CAST.N2), 6e-5, Math.abs, 3e-11);
    }
  });

  test("N2 passes over a missing level, and a repeated one takes its other side", async () => {
    const whole = await frequency(CAST.CT, CAST.SA, CAST.p, 0);
    for (const spoiled of [0, 1, 2]) {
      const cast = [CAST.CT, CAST.SA, CAST.p].map((list, n) => list.toSpliced(3, 0, n === spoiled ? NaN : 20));
      expect([...(await frequency(...cast, 0))]).toEqual([...whole].toSpliced(3, 0, NaN));
    }
    const repeated = await frequency([9, 8, 8.1, 8.2, 7], 35, [0, 1e5, 1e5, 1e5, 2e5], 0);
    expect([...repeated]).toEqual([repeated[0], repeated[0], NaN, repeated[4], repeated[4]]);
    expect(gapsOf(await frequency([9, 8], 35, [0, 1e5], NaN))).toEqual([0, 1]);
    expect(gapsOf(await frequency([9, 8, 7], 35, [0, 1e5, 2e5], [10, -999, 11]))).toEqual([1]);
    expect(gapsOf(await frequency([9], 35, [0], 0))).toEqual([0]);
  });

  test("without a latitude, N2 of a linear ocean is -G_EARTH^2 DRHO_DT dT/dp", async () => {
    const inputs = { Temp: [20, 20, 19, 18, 17, 14], Salt: 35, p: [0, 0, 1e6, 1e6, 3e6, 3e6] };
    const settings = { grid: { nx: 2, nz: 3 }, options: { EQN_OF_STATE: "LINEAR", G_EARTH: 10 } } as const;
    const { N2 } = await engine().run(buoyancyFrequency, inputs, settings);
    expectClose(N2, [2e-5, 4e-5, 2e-5, 4e-5, 2e-5, 4e-5], 2e-7, Math.abs);
  });
});

describe("a missing input spoils the same outputs on both back ends", () => {
  const spoils = useMissingCheck();
  const inSitu = { ...TEOS10, TEMPERATURE_KIND: "in-situ", SALINITY_KIND: "practical" };
  const cast = { grid: { nx: 1, nz: CAST.p.length }, options: TEOS10 };

  test.each([
    ["pressureFromDepth", pressureFromDepth, { depth: CAST.depth.with(0, -50), geolat: 10 }, {}],
    ["waterConversion", waterConversion, { temperature: CAST.t, salinity: CAST.SP, p: CAST.p }, { options: inSitu }],
    ["buoyancyFrequency", buoyancyFrequency, { Temp: CAST.CT, Salt: CAST.SA, p: CAST.p, geolat: 10 }, cast],
  ])("in %s", async (_, kernel, inputs, settings) => {
    await spoils(kernel, inputs, settings);
  });
});
