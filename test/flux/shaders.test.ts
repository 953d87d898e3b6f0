// The shaders against the oracle.
import { describe, expect, it } from "vitest";
import { createStepper } from "../../src/coupling/stepper.js";
import { FLUX_ALGORITHMS } from "../../src/flux/algorithms.js";
import { coareWarmLayer, findQ } from "../../src/node.js";
import { seededRandom } from "../../src/random.js";
import { useEngine } from "../support/engines.js";
import { useMissingCheck } from "../support/missing.js";
import { expectWithin } from "./errors.js";
import { sunnyDays, takenBy } from "./weather.js";

const [gpu, cpu] = [useEngine("gpu"), useEngine("cpu")];

/** Every input that some algorithm has, as a field, so that one shader of each serves both tests. */
function wildWeather(cells: number) {
  const random = seededRandom(11);
  const field = (low: number, high: number) => new Float32Array(cells).map(() => low + (high - low) * random());
  const sea = field(-2.5, 33);
  const t_air = field(-20, 10).map((jump, n) => sea[n] + jump);
  const wind_spd = field(0.75, 6.3).map((root) => root * root);
  const air_moist_prm = field(0, 4).map(Math.floor);
  const saturated = (t: number) => 0.0036 * Math.exp(0.064 * t);
  const ss_prm = field(0, 5).map(Math.floor);
  return {
    wind_spd,
    wind_to_east: field(-1, 1),
    wind_to_north: field(-1, 1),
    t_air,
    t_skin: sea,
    t_bulk: sea,
    air_moist_prm,
    air_moist_val: field(0.3, 1).map(
      (share, n) =>
        [share * saturated(t_air[n]), share, t_air[n] - 12 * (1 - share), t_air[n] - (1 - share)][air_moist_prm[n]],
    ),
    pressure: field(95e3, 104e3),
    salinity: field(0.005, 0.04),
    ref_ht_wind: field(4, 50),
    ref_ht_tq: field(2, 50),
    sw_down: field(0, 900),
    lw_down: field(250, 450),
    lat: field(-80, 80),
    zi: field(300, 1500),
    rain_rate: field(0, 0.005),
    wave_phase_speed: field(0.8, 2).map((age, n) => (n % 3 === 1 ? NaN : 3 + age * wind_spd[n])),
    wave_height: field(0.5, 4).map((height, n) => (n % 3 === 2 ? NaN : height)),
    ss_prm,
    ss_val: field(0.5, 1.5).map((share, n) => share * [1, 12, 25, 3, 0.03][ss_prm[n]]),
    wind_ang: field(-360, 360),
    sfc_moist_prm: field(1, 1),
    sfc_moist_val: field(0.97, 1),
    astab: field(0.9, 1.9).map(Math.floor),
    CONVECT: field(0.7, 1.25),
    z_wanted: field(2, 30),
    eqv_neut: field(0, 2).map(Math.floor),
  };
}

describe("in wild weather", () => {
  const weather = wildWeather(2000);

  it.each(FLUX_ALGORITHMS)("$name agrees", async ({ name, kernel }) => {
    const inputs = takenBy(kernel, weather);
    const [got, expected] = [await gpu().run(kernel as never, inputs), await cpu().run(kernel as never, inputs)];
    expect(expected.flag.filter((flag) => flag === 0).length).toBeGreaterThan(1900);
    // A cell that converges very slowly runs out of passes sooner in f32.
    const isSlow = (n: number) => got.flag[n] === 3 && expected.flag[n] === 0;
    expect([...got.flag.keys()].filter(isSlow).length).toBeLessThan(5);
    const rest = Object.entries(expected).map(([output, values]) => [
      output,
      values.map((it, n) => (isSlow(n) ? NaN : it)),
    ]);
    expectWithin(`wild ${name}`, got, Object.fromEntries(rest));
  });

  it("find-q agrees", async () => {
    const { air_moist_prm: moist_prm, air_moist_val: moist_val, pressure: press, t_air: temperature } = weather;
    const inputs = { moist_prm, moist_val, press, temperature };
    expectWithin("wild find-q", await gpu().run(findQ, inputs), await cpu().run(findQ, inputs));
  });

  it("the warm layer agrees", async () => {
    const { inputs, block } = sunnyDays();
    const run = (engine) =>
      createStepper(engine, coareWarmLayer, { options: { warm_layer_day: "local" } }).run(inputs, block);
    expectWithin("sunny days", await run(gpu()), await run(cpu()));
  });
});

describe("a missing input spoils the same outputs", () => {
  const check = useMissingCheck();
  const weather = wildWeather(6);
  const column = { i: 3 };

  it.each(FLUX_ALGORITHMS)("of $name", async ({ name, kernel }) => {
    const spoiled = await check(kernel, takenBy(kernel, weather), {}, { column });
    const only = (input: string) =>
      new Set(spoiled[input]?.map((output) => output.replace(/(?<=tau[xy]|_heat)_.*/, "")));
    expect(spoiled.wind_spd).toEqual(Object.keys(kernel.outputs).filter((output) => !output.startsWith("flag")));
    expect(only("wind_to_east")).toEqual(new Set(["taux", "tauy"]));
    expect(only("lw_down")).toEqual(new Set(["net_heat"]));
    expect(only("rain_rate")).toEqual(new Set(name.startsWith("coare") ? ["rain_heat"] : []));
  });

  it("of find-q", async () => {
    const spoiled = await check(findQ, { moist_prm: 3, moist_val: [10, 11, 12], press: 1e5, temperature: 15 });
    expect(Object.values(spoiled)).toEqual([["q"], ["q"], ["q"], ["q"]]);
  });

  it("of the warm layer", async () => {
    const { inputs, block } = sunnyDays([20, 150], 13);
    const grid = { nx: block.cells, nz: block.steps, bands: coareWarmLayer.stepping?.carried.bands };
    const spoiled = await check(coareWarmLayer, inputs, { grid, options: { albedo: "sun" } });
    for (const name of ["time_of_day", "lon", "t_bulk_depth", "sw_down"]) expect(spoiled[name]).toContain("dt_warm");
    expect(spoiled.rain_rate).toEqual(["rain_heat"]);
    expect(Object.values(spoiled).flat()).not.toContain("warm_layer_after");
  });
});
