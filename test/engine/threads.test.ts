import { expect, it } from "vitest";
import { FaultTolerantEngine } from "../../src/engine/engine.js";
import { nodePlatform } from "../../src/engine/platform/node.js";
import { ordinaryWeather } from "../../src/flux/ordinary-weather.js";
import { bvwFlux, pressureForce } from "../../src/node.js";
import { useEngine } from "../support/engines.js";
import { counting } from "./sample-kernels.js";

const single = useEngine("cpu");
const weather = ordinaryWeather(3000);

async function threaded(platform = {}) {
  const warnings: string[] = [];
  const options = { backend: "cpu" as const, threads: 3, onWarning: (message: string) => warnings.push(message) };
  return {
    engine: await FaultTolerantEngine.open({ ...nodePlatform, threadThreshold: 0, ...platform }, options),
    warnings,
  };
}

it("gives the same bits on three threads as on one, for calls that overlap", async () => {
  const { engine, warnings } = await threaded();
  const grid = { nx: 9, ny: 40, nz: 3, periodicX: true, periodicY: true };
  const h = counting(1080).map((value) => 100 + value / 1000);
  const ocean = { h, Temp: counting(1080).map((value) => value / 5), Salt: 35, D: 300, wet: 1, dxCu: 1e4, dyCv: 1e4 };
  const both = (on) =>
    Promise.all([on.run(bvwFlux, weather), on.run(pressureForce, ocean, { grid, options: { USE_REGRIDDING: true } })]);
  expect(await both(engine)).toEqual(await both(single()));
  expect(warnings).toEqual([]);
  engine.destroy();
});

it("goes on with one thread if workers cannot start", async () => {
  const { engine, warnings } = await threaded({ startThread: () => Promise.reject(new Error("forbidden")) });
  expect(await engine.run(bvwFlux, weather)).toEqual(await single().run(bvwFlux, weather));
  expect(warnings).toEqual(["Worker threads failed (forbidden); computing on one thread."]);
  engine.destroy();
});

it("goes on with one thread if a worker dies", async () => {
  const dying = (_: string, ...listeners) =>
    nodePlatform.startThread("globalThis.onmessage = () => { throw new Error('dead'); };", ...listeners);
  const { engine, warnings } = await threaded({ startThread: dying });
  expect(await engine.run(bvwFlux, weather)).toEqual(await single().run(bvwFlux, weather));
  expect(warnings[0]).toContain("dead");
  engine.destroy();
});
