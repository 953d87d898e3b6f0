import { describe, expect, test } from "vitest";
import { globalOcean } from "../../bench/ocean.js";
import { geostrophicVelocity, layersFromLevels } from "../../src/levels/index.js";
import { pressureForce } from "../../src/pressure-force/index.js";
import { useShaderCheck } from "../integrals/shader-check.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { useMissingCheck } from "../support/missing.js";
import { box, LINEAR } from "./box.js";

async function currents(engine, { inputs, grid, options, geolat }) {
  const force = await engine.run(pressureForce, inputs, { grid, options, outputs: ["PFu", "PFv"] });
  return engine.run(geostrophicVelocity, { ...force, h: inputs.h, geolat }, { grid });
}

describe.each(BACKENDS)("on the %s", (backend) => {
  const engine = useEngine(backend);
  const tiled = useEngine(backend, { tileBytes: 4000 });
  const lat = Array.from({ length: 21 }, (_, j) => 4 * j - 40);
  const depth = [100, 300, 500];
  const floor = (lon, y) => (lon === 2 && y === 24 ? 200 : 600);
  const levels = box({ lat, depth, floor, Temp: (lon, y) => 15 - y / 10 + lon / 20 });
  const ocean = layersFromLevels({ ...levels, eta: new Float64Array(5 * 21) }, LINEAR);

  test("currents obey the thermal wind, even beside a seamount, and are masked where they should be", async () => {
    const { u_geo, v_geo } = await currents(engine(), ocean);
    const degree = (6.378e6 * Math.PI) / 180;
    for (const [cell, T] of levels.Temp.entries()) {
      const [z, y] = [depth[Math.floor(cell / 105)], lat[Math.floor(cell / 5) % 21]];
      if (Number.isNaN(T) || Math.abs(y) < 5) {
        expect([u_geo[cell], v_geo[cell]]).toEqual([NaN, NaN]);
        continue;
      }
      const radians = (y * Math.PI) / 180;
      const shear = (9.8 * 0.2 * z) / (1035 * 2 * 7.2921e-5 * Math.sin(radians) * degree);
      // In f32 the temperatures themselves are rounded by 1e-5 of their differences.
      expect(u_geo[cell] / (-shear / 10)).toBeCloseTo(1, backend === "cpu" ? 9 : 3);
      expect(v_geo[cell] / (-shear / 20 / Math.cos(radians))).toBeCloseTo(1, backend === "cpu" ? 9 : 3);
    }
  });

  test("a tiled run equals an untiled one", async () => {
    expect(await currents(tiled(), ocean)).toEqual(await currents(engine(), ocean));
  });
});

describe("the shader", () => {
  const follows = useShaderCheck();
  const spoils = useMissingCheck();

  test("follows the oracle, with missing inputs too", async () => {
    const field = (length, size) => Array.from({ length }, (_, at) => size * (1.5 + Math.sin(at)));
    // The middle column has one open face in each direction.
    const h = field(50, 100).with(11, 0).with(7, 0);
    const geolat = Array.from({ length: 25 }, (_, at) => 7 * at - 60);
    const inputs = { PFu: field(60, 1e-5), PFv: field(60, -2e-5), h, geolat };
    await follows(geostrophicVelocity, inputs, { grid: { nx: 5, ny: 5, nz: 2 } }, { u_geo: 5e-7, v_geo: 5e-7 });
    await spoils(geostrophicVelocity, inputs, { grid: { nx: 5, ny: 5, nz: 2 } });
  });
});

describe("the Levitus ocean", () => {
  const engine = useEngine("cpu");

  test("has its great currents, rests at 1000 m, and has calm shelves", async () => {
    const ocean = await globalOcean(1);
    const { u_geo, v_geo } = await currents(engine(), ocean);
    const at = (lon, lat) => (lat + 89.5) * 360 + (lon - 20.5);
    expect(u_geo[at(290.5, 37.5)], "Gulf Stream").toBeGreaterThan(0.1);
    expect(v_geo[at(281.5, 31.5)], "Gulf Stream off Georgia").toBeGreaterThan(0);
    expect(u_geo[at(145.5, 35.5)], "Kuroshio").toBeGreaterThan(0.1);
    expect(u_geo[at(295.5, -57.5)], "Drake Passage").toBeGreaterThan(0.04);

    const fastest = (k, include) =>
      ocean.inputs.D.reduce((most, D, column) => {
        const speed = Math.hypot(u_geo[column + k * 64800], v_geo[column + k * 64800]);
        return include(D) && speed > most ? speed : most;
      }, 0);
    expect(fastest(13, () => true)).toBeLessThan(1e-3);
    expect(fastest(0, (D) => D < 1000)).toBeLessThan(0.5);
    expect(ocean.warnings).toEqual([]);
  });
});
