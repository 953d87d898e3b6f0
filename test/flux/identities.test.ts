import { describe, expect, it } from "vitest";
import { bvwFlux, coareFlux, createEngine, findQ, ncarFlux } from "../../src/node.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { MILD } from "./weather.js";

describe.each(BACKENDS)("on the %s", (backend) => {
  const engine = useEngine(backend);

  it("gives back the inputs when adjusted to their own height", async () => {
    const at = { ref_ht_wind: 4, ref_ht_tq: 4, z_wanted: 4, air_moist_prm: 0, air_moist_val: 0.01 };
    const got = await engine().run(bvwFlux, { ...MILD, ...at, wind_ang: 30, t_air: [15, 25] });
    for (const n of [0, 1]) {
      expect(got.u_at_z[n]).toBeCloseTo(8, 3);
      expect(got.q_at_z[n]).toBeCloseTo(0.01, 7);
      // A potential temperature: 4 m of dry-adiabatic lapse above the thermometer's reading.
      expect(got.t_at_z[n]).toBeCloseTo([15, 25][n] + 0.039, 2);
    }
  });

  it("finds the same sea from its phase speed or its age as from local equilibrium", async () => {
    const { tau, cp_1, wa_1 } = await engine().run(bvwFlux, MILD);
    const again = await engine().run(bvwFlux, { ...MILD, ss_prm: [1, 2], ss_val: [cp_1[0], wa_1[0]] });
    for (const n of [0, 1]) {
      expect(again.tau[n] / tau[0]).toBeCloseTo(1, 3);
      expect(again.ww_stab[n]).toBeCloseTo(1, 3);
    }
  });

  it("mirrors the cross stress with the wind's angle, and turns the stress with the wind", async () => {
    const inputs = { ...MILD, ss_prm: 1, ss_val: 15, wind_ang: [40, -40, 90], wind_to_east: 0, wind_to_north: 3 };
    const { tau, tau_1, tau_2, taux, tauy } = await engine().run(bvwFlux, inputs);
    expect([tau_1[1], -tau_2[1], Math.abs(tau_1[2])]).toEqual([tau_1[0], tau_2[0], 0]);
    expect(Math.hypot(taux[0], tauy[0]) / tau[0]).toBeCloseTo(1, 5);
    // The wind blows north, so the waves travel towards 50 degrees from east.
    const bearing = (Math.atan2(tauy[0], taux[0]) - Math.atan2(tau_2[0], tau_1[0])) * (180 / Math.PI);
    expect(bearing).toBeCloseTo(50, 3);
  });

  it.each([bvwFlux, coareFlux, ncarFlux])("$name flags bad cells one by one", async (kernel) => {
    const inputs = {
      ...MILD,
      wind_spd: [8, NaN, 101, 8, 8, 8, 0, 8, Infinity],
      air_moist_prm: [1, 1, 1, 1.5, 1, 2, 1, 1, 1],
      air_moist_val: [0.8, 0.8, 0.8, 0.8, 80, 290, 0.8, 0.8, 0.8],
      wind_to_east: [1, 1, 1, 1, 1, 1, 0, NaN, 1],
      wind_to_north: 0,
    };
    const { flag, lhf, taux } = await engine().run(kernel as typeof bvwFlux, inputs);
    expect([...flag]).toEqual([0, 1, 2, 2, 2, 2, 0, 0, 1]);
    expect([...lhf].map(Number.isFinite)).toEqual([...flag].map((code) => code === 0));
    expect([taux[0] > 0, Math.abs(taux[6]), taux[7]]).toEqual([true, 0, NaN]);
  });

  it("gives saturated air the same humidity by every measure", async () => {
    const { q } = await engine().run(findQ, {
      moist_prm: [1, 2, 3],
      moist_val: [1, 20, 20],
      press: 101325,
      temperature: 20,
    });
    // The Smithsonian tables give a saturation mixing ratio of 14.76 g kg-1 here: a specific humidity of 0.01455.
    for (const value of q) expect(value).toBeCloseTo(0.01455, 4);
  });

  it("has COARE's cool skin only with a bulk temperature and radiation", async () => {
    const { t_skin, ...air } = MILD;
    const cooled = await engine().run(coareFlux, { ...air, t_bulk: t_skin, sw_down: 0, lw_down: 380 });
    const bare = await engine().run(coareFlux, { ...air, t_bulk: t_skin });
    const atSkin = await engine().run(coareFlux, { ...air, t_skin: t_skin - cooled.dt_skin[0] });
    expect(bare.dt_skin[0]).toBe(0);
    expect(bare.lhf).toEqual((await engine().run(coareFlux, MILD)).lhf);
    expect(cooled.dt_skin[0]).toBeGreaterThan(0.1);
    // COARE linearises the surface humidity about the bulk temperature.
    expect(cooled.lhf[0] / atSkin.lhf[0]).toBeCloseTo(1, 2);
    await expect(engine().run(coareFlux, air)).rejects.toThrow("needs t_skin");
  });

  it("uses COARE's wind roughness wherever waves are missing", async () => {
    const waves = { wave_phase_speed: [NaN, 6, 6], wave_height: [2, 2, NaN] };
    const { tau, flag } = await engine().run(coareFlux, { ...MILD, ...waves });
    expect(tau[0] / (await engine().run(coareFlux, MILD)).tau[0]).toBeCloseTo(1, 5);
    expect(tau[1]).toBeGreaterThan(tau[0]);
    expect([...flag]).toEqual([0, 0, 0]);
  });
});

it("warns of cells that did not converge, unless told not to", async () => {
  const warnings: string[] = [];
  const engine = await createEngine({ backend: "cpu", onWarning: (message) => warnings.push(message) });
  const inputs = { ...MILD, wind_spd: Array.from({ length: 200 }, (_, n) => n / 10) };
  const { flag, lhf } = await engine.run(bvwFlux, inputs, { options: { CONV_CRIT: 1e-300 } });
  expect(lhf[flag.indexOf(3)]).toBeGreaterThan(0);
  await engine.run(bvwFlux, inputs, { options: { CONV_CRIT: 1e-300, warn: 1 } });
  expect(warnings).toEqual([expect.stringContaining("of 200 cells did not converge")]);
});
