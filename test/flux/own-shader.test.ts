import { it } from "vitest";
import { ordinaryWeather } from "../../src/flux/ordinary-weather.js";
import { bvwFlux, bvwFluxWgsl, equationOfStateWgsl } from "../../src/node.js";
import { useEngine } from "../support/engines.js";
import { expectWithin } from "./errors.js";

const [gpu, cpu] = [useEngine("gpu"), useEngine("cpu")];

it("gives the oracle's fluxes from a shader that has names of its own, beside an equation of state", async () => {
  const source = `${bvwFluxWgsl()}\n${equationOfStateWgsl()}
    const PI = 3.0;
    fn solve() {}
    fn compute(n: i32) {
      let fluxes = bvwFlux(BvwWeather(get_wind_spd(n), get_t_air(n), get_t_skin(n), 0.002, 101325.0, 10.0, 10.0));
      put_lhf(n, fluxes.lhf);
      put_shf(n, fluxes.shf);
      put_tau(n, fluxes.tau);
    }`;
  const inputs = { ...ordinaryWeather(200), air_moist_prm: 0, air_moist_val: 0.002 };
  const settings = { outputs: ["lhf", "shf", "tau"] as const };
  const got = await gpu().run({ ...bvwFlux, shader: () => ({ module: { source } }) }, inputs, settings);
  const expected = await cpu().run(bvwFlux, inputs, settings);
  expectWithin("own shader", got, expected);
});
