import { describe, expect, it } from "vitest";
import { FLUX_ALGORITHMS } from "../../src/flux/algorithms.js";
import { allFluxes, coareFlux, ncarFlux } from "../../src/node.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { MILD, takenBy } from "./weather.js";

const FORMULAS = FLUX_ALGORITHMS.filter(({ kernel }) => kernel !== allFluxes);
const SUNLIT = { ...MILD, sw_down: 200, lw_down: 350 };

describe.each(FORMULAS)("$name", ({ kernel }) => {
  const engine = useEngine("cpu");

  it("gives a budget whose parts fit each other", async () => {
    const got = await engine().run(kernel as never, { ...SUNLIT, air_moist_prm: 0, air_moist_val: 0.01, ref_ht_tq: 2 });
    const [lhf, shf, tau, ustar, tstar, qstar, evaporation, cd, ch, ce, net] =
      "lhf shf tau ustar tstar qstar evaporation cd ch ce net_heat".split(" ").map((name) => got[name][0]);
    // At 20 degC the latent heat is 2.454e6 J kg-1, and 98 % of saturation is 0.0142 kg kg-1.
    expect(lhf / evaporation / 2.454e6).toBeCloseTo(1, 3);
    expect((ustar * tstar) / (ch * (ustar / Math.sqrt(cd)))).toBeCloseTo(-1.983, 2);
    expect((ustar * qstar) / (ce * (ustar / Math.sqrt(cd)))).toBeCloseTo(-0.0042, 3.7);
    expect(tau / (cd * 8 * (ustar / Math.sqrt(cd)))).toBeCloseTo(1.205, 2);
    expect(net + lhf + shf).toBeCloseTo(0.945 * 200 + 0.97 * (350 - 5.67e-8 * 293.15 ** 4), 0.8);
  });

  it("has a neutral wind above the wind in unstable air, below it in stable air, and of 0 in a calm", async () => {
    const { u10n, tau } = await engine().run(kernel as never, { ...MILD, wind_spd: [8, 8, 0], t_air: [15, 25, 15] });
    expect([u10n[0] > 8.1, u10n[1] < 7.5, u10n[2], tau[2]]).toEqual([true, true, 0, 0]);
  });

  it("stays finite, or says why not, at every corner of the valid ranges", async () => {
    const corners = {
      wind_spd: [0, 0.4, 100],
      t_air: [-60, 10, 60],
      t_skin: [-3, 45],
      ref_ht_wind: [0.5, 200],
      ref_ht_tq: [0.5, 200],
      pressure: [5e4, 11e4],
      air_moist_val: [0, 1],
    };
    let cells = [{}];
    for (const [name, values] of Object.entries(corners))
      cells = cells.flatMap((cell) => values.map((value) => ({ ...cell, [name]: value })));
    const inputs = Object.fromEntries(Object.keys(corners).map((name) => [name, cells.map((cell) => cell[name])]));
    const { flag, lhf, shf, tau } = await engine().run(kernel as never, { ...inputs, air_moist_prm: 1 });
    expect(cells.filter((_, n) => flag[n] === 0 && !(Number.isFinite(lhf[n] + shf[n]) && tau[n] >= 0))).toEqual([]);
  });

  it("says which way each flux is positive", () => {
    for (const name of ["lhf", "shf", "evaporation"]) expect(kernel.outputs[name].sign).toBe("from sea to air");
    expect(kernel.outputs.net_heat.sign).toBe("from air to sea");
  });
});

describe("COARE's radiation", () => {
  const engine = useEngine("cpu");
  const { t_skin, ...air } = SUNLIT;

  it("leaves the cool skin out where it is missing, and flags it where it is out of range", async () => {
    const got = await engine().run(coareFlux, { ...air, t_bulk: t_skin, lw_down: [350, NaN, 3500] });
    expect([...got.flag]).toEqual([0, 0, 2]);
    expect([got.dt_skin[0] > 0.1, got.dt_skin[1], got.net_heat[1]]).toEqual([true, 0, NaN]);
    expect(got.lhf[1]).toBe((await engine().run(coareFlux, MILD)).lhf[0]);
  });

  it("cannot follow the sun without the sunlight that falls on the sea", async () => {
    const inputs = { ...MILD, sw_net: 200, lw_down: 350, lon: 0, day_of_year: 1, time_of_day: 0 };
    await expect(engine().run(coareFlux, inputs, { options: { albedo: "sun" } })).rejects.toThrow("needs sw_down");
  });
});

describe.each(BACKENDS)("on the %s", (backend) => {
  const engine = useEngine(backend);

  it("holds NCAR at neutral, and flags it, where its iteration would swing", async () => {
    const inputs = { ...MILD, t_air: Array.from({ length: 61 }, (_, n) => 20 + n / 20), air_moist_val: 0.6 };
    const { flag, z_over_L, shf } = await engine().run(ncarFlux, inputs);
    expect(flag.join("")).toMatch(/^0+3+0+$/);
    expect([...z_over_L].map((it) => Math.sign(it) + 1).join("")).toBe(
      flag
        .join("")
        .replace(/0+$/, (end) => "2".repeat(end.length))
        .replaceAll("3", "1"),
    );
    // The flux bridges the gap between the two Stanton numbers, which is 5 W m-2 here.
    expect(Math.max(...shf.slice(1).map((it, n) => Math.abs(it - shf[n])))).toBeLessThan(0.8);
  });

  it("gives each formula's own fluxes under `all`, with their mean and spread", async () => {
    const { t_skin, ...air } = { ...SUNLIT, wind_spd: [3, 12, NaN], salinity: [0.035, NaN, 2] };
    const names = FORMULAS.map(({ name }) => `lhf_${name.replace(".", "")}`);
    const all = await engine().run(
      allFluxes,
      { ...air, t_bulk: t_skin },
      { outputs: [...names, "lhf_mean", "lhf_spread", "flag"] },
    );
    for (const [n, { kernel, coolSkin }] of FORMULAS.entries()) {
      const inputs = takenBy(kernel, { ...air, [coolSkin ? "t_bulk" : "t_skin"]: t_skin });
      const { lhf } = await oracle().run(kernel as never, inputs, { outputs: ["lhf"] });
      expect([...all[names[n]]]).toEqual(
        [...lhf].map((it) => (Number.isNaN(it) ? it : expect.closeTo(it, backend === "cpu" ? 12 : 2.5))),
      );
    }
    const values = names.map((name) => all[name][0]);
    const mean = values.reduce((sum, it) => sum + it) / 5;
    expect([...all.lhf_mean]).toEqual([expect.closeTo(mean, 4), NaN, NaN]);
    expect([...all.lhf_spread]).toEqual([
      expect.closeTo(Math.hypot(...values.map((it) => it - mean)) / Math.sqrt(5), 4),
      NaN,
      NaN,
    ]);
    expect([...all.flag]).toEqual([0, 1, 1]);
  });

  const oracle = useEngine("cpu");
});
