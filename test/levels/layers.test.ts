import { describe, expect, test } from "vitest";
import { absoluteFromPractical, conservativeFromPotential, potentialFromInSitu } from "../../src/eos/index.js";
import { interfaceHeights } from "../../src/heights/index.js";
import { layersFromLevels } from "../../src/levels/index.js";
import { useEngine } from "../support/engines.js";
import { box, LINEAR } from "./box.js";

const cpu = useEngine("cpu");

async function seaLevel({ inputs: { h, D, wet }, grid }) {
  return (await cpu().run(interfaceHeights, { h, D, wet }, { grid, outputs: ["eta"] })).eta;
}

describe("layers", () => {
  test("fill the levels, vanish under the floor and reach the given sea level", async () => {
    const levels = box({ lon: [0, 1, 2], lat: [40, 41], depth: [0, 10, 50, 200], floor: (lon) => [0, 20, 500][lon] });
    const ocean = layersFromLevels({ ...levels, eta: [NaN, -1.5, 0.5, NaN, 0, -40] });
    const column = (at) => [0, 1, 2, 3].map((k) => Number(ocean.inputs.h[at + 6 * k].toFixed(9)));
    expect([...ocean.inputs.wet]).toEqual([0, 1, 1, 0, 1, 1]);
    expect(column(4)).toEqual([5, 25, 0.001, 0.001]);
    expect(column(1)).toEqual([4.75, 23.75, 0.001, 0.001]);
    expect(column(5)).toEqual([3.4, 17, 64.6, 75]);
    const eta = await seaLevel(ocean);
    for (const [at, level] of [
      [1, -1.5],
      [2, 0.5],
      [5, -40],
    ])
      expect(eta[at]).toBeCloseTo(level, 11);
    expect(ocean.warnings).toEqual([]);
  });

  test("take given edges, and otherwise reach as far below the last middle as above it", () => {
    const levels = box({ depth: [5, 15, 35] });
    expect(layersFromLevels(levels).inputs.D[0]).toBe(45);
    expect(layersFromLevels({ ...levels, depthEdges: [0, 10, 20, 50] }).inputs.D[0]).toBe(50);
  });

  test("hold the temperature and salinity that the equation of state takes", () => {
    const levels = box({ depth: [0, 4000], Temp: () => 2 });
    const deep = (settings) => ["Temp", "Salt"].map((name) => layersFromLevels(levels, settings).inputs[name].at(-1));
    const SA = absoluteFromPractical(35);
    const potential = potentialFromInSitu(2, SA, 1035 * 9.8 * 4000);
    const options = { EQN_OF_STATE: "NEMO" };
    expect(deep({})).toEqual([potential, 35]);
    expect(deep({ temperature: "potential" })).toEqual([2, 35]);
    expect(deep({ options })).toEqual([conservativeFromPotential(potential, SA), SA]);
    expect(deep({ options, temperature: "conservative", salinity: "absolute" })).toEqual([2, 35]);
  });

  test.each([
    [[45, 135, 225, 315], true],
    [[90, 180, -90, 0], true],
    [[0, 90, 180, 270, 360], false],
    [[178, 179, -180, -179], false],
  ])("longitudes %j are joined: %s", (lon, periodic) => {
    const { grid, inputs } = layersFromLevels(box({ lon, lat: [60, 90] }));
    expect(grid.periodicX).toBe(periodic);
    expect(inputs.dxCu[0] / (((lon[1] - lon[0]) * 6.378e6 * Math.PI) / 180)).toBeCloseTo(0.5, 12);
    expect(Math.min(...inputs.dxCu)).toBeGreaterThan(1000);
  });
});

describe("steric height", () => {
  const warmerEastward = { depth: [50, 150, 250, 350], Temp: (lon) => 10 + lon };

  test("is the expansion of the water above the reference depth", async () => {
    const eta = await seaLevel(layersFromLevels(box(warmerEastward), { ...LINEAR, referenceDepth: 230 }));
    const density = (T) => 1028 - 0.2 * T;
    expect(density(11) * (230 + eta[1])).toBeCloseTo(density(10) * (230 + eta[0]), 7);
  });

  test("is flat over any floor when the water is level", async () => {
    const floor = (lon, lat) => 100 * ((3 * lon + lat) % 5);
    const eta = await seaLevel(
      layersFromLevels(box({ ...warmerEastward, Temp: (_, __, z) => 20 - z / 30, floor }), { referenceDepth: 300 }),
    );
    expect(Math.max(...eta.filter(Number.isFinite).map(Math.abs))).toBeLessThan(1e-9);
  });

  test("has no cliff at the sill of a basin with denser water below it", async () => {
    const levels = box({
      ...warmerEastward,
      floor: (lon) => (lon === 2 ? 100 : 400),
      Temp: (lon, _, z) => (lon > 2 && z > 100 ? 0 : 10),
    });
    const eta = await seaLevel(layersFromLevels(levels, { referenceDepth: 400 }));
    expect(Math.max(...eta.map(Math.abs))).toBeLessThan(1e-9);
  });

  test("falls back on the deepest floor, and says so", () => {
    const ocean = layersFromLevels(box(warmerEastward));
    expect(ocean.warnings).toEqual([expect.stringContaining("reference depth is 400 m")]);
    expect(ocean.inputs).toEqual(layersFromLevels(box(warmerEastward), { referenceDepth: 400 }).inputs);
  });
});

describe("bad input", () => {
  const levels = box({ depth: [0, 1000, 2000] });

  test("in a few cells is left out and counted", () => {
    const columns = levels.Temp.length / 3;
    const { inputs, warnings } = layersFromLevels({
      ...levels,
      Temp: levels.Temp.with(0, 1e20).with(columns + 1, NaN),
    });
    expect([inputs.wet[0], inputs.D[1]]).toEqual([0, 500.002]);
    expect(warnings).toEqual([
      expect.stringMatching(/^1 values are not sea water/),
      expect.stringMatching(/^3 values lie under/),
    ]);
  });

  test.each([
    [{ lat: [42, 41, 40] }, "lat must run from south to north, but 41 follows 42"],
    [{ lat: [1e5, 2e5, 3e5] }, "must be in degrees"],
    [{ lon: [4, 3, 2, 1, 0] }, "lon must run from west to east"],
    [{ depth: [0, -1000, -2000] }, "positive downward"],
    [{ depthEdges: [0, 1, 2] }, "3 levels need 4"],
    [{ depthEdges: [0, 1, 2, 3] }, "outside its edges"],
    [{ Salt: [35] }, "Salt has 1 values, but should have 45"],
    [{ Temp: levels.Temp.map((T) => T + 273.15) }, "Check the units"],
  ])("is named (%#)", (change, message) => {
    expect(() => layersFromLevels({ ...levels, ...change })).toThrow(message);
  });

  test.each([
    [{ referenceDepth: -1000 }, "referenceDepth"],
    [{ referencedepth: 500 }, "Did you mean referenceDepth?"],
    [{ temperature: "kelvin" }, "in-situ, potential, conservative"],
    [{ options: { BOUSSINESQ: false } }, "BOUSSINESQ"],
  ])("in the settings is named: %o", (settings, message) => {
    expect(() => layersFromLevels(levels, settings)).toThrow(message);
  });
});
