import { describe, expect, it, vi } from "vitest";
import { wavesFromWeather } from "../../src/coupling/index.js";
import { bvwFlux } from "../../src/flux/index.js";
import { waterFriction, windSea } from "../../src/waves/index.js";
import { afterSubmission, tamperedEngine } from "../engine/faulty-platform.js";
import { BACKENDS, useEngine } from "../support/engines.js";

const weather = {
  wind_spd: [0, 0.5, 4, 9, 18, 35, NaN],
  t_air: 18,
  t_skin: 20,
  air_moist_prm: 1,
  air_moist_val: 0.8,
};
const hbl = [30, 30, 0, 60, 200, 4000, 30];

describe.each(BACKENDS)("wavesFromWeather on the %s", (backend) => {
  const engine = useEngine(backend);

  it("equals the three steps run one by one", async () => {
    const { tau, flag } = await engine().run(bvwFlux, weather, { outputs: ["tau", "flag"] });
    const { ustar } = await engine().run(waterFriction, { tau }, { options: { RHO_0: 1025 } });
    const waves = await engine().run(windSea, { ustar, hbl }, { options: { RHO_0: 1025, LA_DEPTH_RATIO: 0.2 } });
    const chained = await wavesFromWeather(
      engine(),
      { ...weather, hbl },
      { options: { RHO_0: 1025, LA_DEPTH_RATIO: 0.2 } },
    );
    expect(chained).toEqual({ tau, flag, ustar, ...waves });
    expect(Array.from(chained.La_SL, Number.isFinite)).toEqual([true, true, true, true, true, true, false]);
    expect(ustar[3] ** 2 * 1025).toBeCloseTo(tau[3], 6);
    // The wind comes back from the stress by another drag law, so only roughly.
    expect(chained.u10[3] / 9).toBeCloseTo(1, 0.5);
  });

  it.runIf(backend === "gpu").each([2, 4])("survives losing the device after submission %i", async (nth) => {
    const lose = (device: GPUDevice, count: number) =>
      count === 0 && afterSubmission(device, nth, () => device.destroy());
    const { engine: faulty, warnings } = await tamperedEngine(lose);
    const results = await wavesFromWeather(faulty, { ...weather, hbl });
    faulty.destroy();
    expect(results).toEqual(await wavesFromWeather(engine(), { ...weather, hbl }));
    expect(warnings.join()).toContain("a new device");
  });

  it("reads back only what is asked for, and frees every field", async () => {
    const events: string[] = [];
    const runOnDevice = engine().runOnDevice.bind(engine());
    const spy = vi.spyOn(engine(), "runOnDevice").mockImplementation(async (...args) => {
      const fields = await runOnDevice(...args);
      for (const [name, field] of Object.entries(fields)) {
        for (const method of ["read", "destroy"] as const) {
          const original = field[method].bind(field) as () => never;
          field[method] = () => (events.push(`${method} ${name}`) && original()) as never;
        }
      }
      return fields;
    });
    await wavesFromWeather(engine(), { ...weather, hbl }, { outputs: ["La_SL"] });
    spy.mockRestore();
    expect(events).toEqual(["read La_SL", "destroy tau", "destroy ustar", "destroy La_SL"]);
  });
});

describe("wavesFromWeather's arguments", () => {
  const engine = useEngine("cpu");

  it("takes the size of the grid from the depth when the weather is uniform", async () => {
    const { La_SL } = await wavesFromWeather(engine(), { ...weather, wind_spd: 8, hbl: [10, 100] });
    expect(La_SL[1]).toBeGreaterThan(La_SL[0]);
  });

  it("names what is wrong", async () => {
    const run = (inputs: object, settings = {}) => wavesFromWeather(engine(), inputs as never, settings);
    await expect(run(weather)).rejects.toThrow(/needs hbl/);
    await expect(run({ ...weather, hbl }, { outputs: ["La_Sl"] })).rejects.toThrow(/La_SL/);
    await expect(run({ ...weather, hbl }, { outputs: ["taux"] })).rejects.toThrow(/cannot give taux/);
    await expect(run({ ...weather, hbl }, { options: { RHO_AYR: 1 } })).rejects.toThrow(/RHO_AIR/);
  });
});
