import { describe, expect, it } from "vitest";
import { createStepper, describeStep } from "../../src/coupling/stepper.js";
import type { Stepping } from "../../src/kernel/kernel.js";
import { bvwFlux, coareWarmLayer } from "../../src/node.js";
import { seededRandom } from "../../src/random.js";
import { stepsOf, sunnyDays } from "../flux/weather.js";
import { BACKENDS, useEngine } from "../support/engines.js";

const stepping = coareWarmLayer.stepping as Stepping;
const outputs = ["lhf", "dt_warm", "flag"];

describe.each(BACKENDS)("the warm layer on the %s", (backend) => {
  const engine = useEngine(backend);
  const start = (day = "noaa") =>
    createStepper(engine(), coareWarmLayer, { outputs, options: { warm_layer_day: day } });
  const { inputs, block, times } = sunnyDays();
  const { cells, steps } = block;

  it("gives the same values in blocks that overlap in time as in one", async () => {
    const whole = await start().run(inputs, block);
    const stepper = start();
    const ends = [0, 1, 2, 30, 31, steps];
    const parts = await Promise.all(
      ends.slice(1).map((end, n) => stepper.run(...stepsOf(inputs, cells, ends[n], end))),
    );
    stepper.destroy();
    expect(Math.max(...whole.dt_warm)).toBeGreaterThan(1);
    for (const name of outputs) expect(parts.flatMap((part) => [...part[name]])).toEqual([...whole[name]]);
  });

  it.each(["noaa", "local"])(
    "gives the same values from any step as a whole run, with gaps and day %s",
    async (day) => {
      const random = seededRandom(5);
      const isIced = (n: number) => n % cells === 4 && n > 20 * cells && n < 70 * cells;
      const gappy = { ...inputs, wind_spd: inputs.wind_spd.map((it, n) => (random() < 0.2 || isIced(n) ? NaN : it)) };
      const whole = await start(day).run(gappy, block);
      for (let from = 20; from < steps; from += 5) {
        const first = stepping.firstStep(times, from);
        expect(first).toBe(Math.max(from - 25, 0));
        const late = await start(day).run(...stepsOf(gappy, cells, first, steps));
        expect(late.lhf.slice((from - first) * cells)).toEqual(whole.lhf.slice(from * cells));
      }
    },
  );

  it("keeps a state for each part of a step, and cuts a long record into runs", async () => {
    const [east, west] = [sunnyDays([150], 600), sunnyDays([30], 600)];
    const stepper = start();
    await stepper.run(...stepsOf(east.inputs, 1, 0, 555));
    await stepper.run(stepsOf(west.inputs, 1, 0, 555)[0], { cells: 1, steps: 555, firstCell: 1 });
    const end = await stepper.run(...stepsOf(east.inputs, 1, 555, 600));
    expect(end.dt_warm).toEqual((await start().run(east.inputs, east.block)).dt_warm.slice(555));
    expect(end.dt_warm[0]).toBeGreaterThan(0);
  });
});

describe("the warm layer's day", () => {
  const engine = useEngine("cpu");
  const run = async (day: string, inputs, block) => {
    const stepper = createStepper(engine(), coareWarmLayer, { outputs, options: { warm_layer_day: day } });
    return { ...(await stepper.run(inputs, block)), warnings: stepper.warnings };
  };

  it("begins at local midnight however the longitude is written, or as NOAA's with a warning", async () => {
    const [west, east] = [sunnyDays([-150]), sunnyDays([210])];
    const expected = await run("noaa", east.inputs, east.block);
    expect(expected.warnings).toEqual([]);
    const local = await run("local", west.inputs, west.block);
    expect([...local.dt_warm]).toEqual([...expected.dt_warm].map((it) => expect.closeTo(it, 14)));
    expect(local.warnings).toEqual([]);
    const { dt_warm, warnings } = await run("noaa", west.inputs, west.block);
    // Step 15 is at 00 UTC, two hours after noon.
    expect([dt_warm[15], expected.dt_warm[15] > 0.5]).toEqual([0, true]);
    expect(warnings).toEqual([expect.stringContaining("00 UTC")]);
  });

  it("ends in a gap of a whole day, unless it is NOAA's", async () => {
    const { inputs, block } = sunnyDays([0], 30);
    inputs.day_of_year[29] = 3;
    expect((await run("local", inputs, block)).dt_warm[29]).toBe(0);
    expect((await run("noaa", inputs, block)).dt_warm[29]).toBeGreaterThan(0.1);
  });

  it("goes on over the date line", async () => {
    const { inputs, block } = sunnyDays([179.99], 20);
    const crossing = { ...inputs, lon: inputs.lon.map((lon, step) => (step < 16 ? lon : -lon)) };
    const [moved, still] = [await run("local", crossing, block), await run("local", inputs, block)];
    expect(moved.dt_warm[17] / still.dt_warm[17]).toBeCloseTo(1, 2);
  });

  it("looks back past long steps, and warns of them", () => {
    const hours = [...Array(60).keys(), 70, 71, 72].map((hour) => 3600 * hour);
    expect(stepping.firstStep(hours, 62)).toBe(34);
    expect(
      stepping.firstStep(
        hours.map((time) => 24 * time),
        62,
      ),
    ).toBe(0);
    expect(stepping.warnings(hours.slice(0, 60))).toEqual([]);
    expect(stepping.warnings(hours)).toEqual([expect.stringContaining("1 of the 62 intervals")]);
    expect(stepping.warnings([7200, 3600]).join()).toMatch(/backward.*shorter than a day/);
  });

  it("names what is wrong, and goes no further after it", async () => {
    const { inputs, block } = sunnyDays([0], 3);
    expect(() => createStepper(engine(), bvwFlux)).toThrow("carries no state");
    await expect(run("noaa", { ...inputs, sw_down: undefined }, block)).rejects.toThrow("needs sunlight");
    await expect(engine().run(coareWarmLayer, inputs, { grid: { nx: 1, nz: 3 } })).rejects.toThrow("createStepper");
    const stepper = createStepper(engine(), coareWarmLayer);
    await expect(stepper.run(inputs, { cells: 1, steps: 4 })).rejects.toThrow("4 steps of 1 cells");
    await expect(stepper.run(inputs, block)).rejects.toThrow("4 steps of 1 cells");
  });

  it("is described to readers with no state and no levels", () => {
    const { inputs, outputs } = describeStep(coareWarmLayer);
    expect([...Object.values(inputs), ...Object.values(outputs)].filter(({ levels }) => levels)).toEqual([]);
    expect([inputs.warm_layer_before, outputs.warm_layer_after, outputs.dt_warm.unit]).toEqual([
      undefined,
      undefined,
      "K",
    ]);
  });
});
