import { describe, expect, test } from "vitest";
import { isMirrored } from "../../src/levels/curvilinear.js";
import { geostrophicVelocity, layersFromLevels } from "../../src/levels/index.js";
import { pressureForce } from "../../src/pressure-force/index.js";
import { useEngine } from "../support/engines.js";
import { box, LINEAR } from "./box.js";

const RADIANS = Math.PI / 180;
const cpu = useEngine("cpu");
const cells = (nx, ny, valueAt) => Array.from({ length: nx * ny }, (_, at) => valueAt(at % nx, Math.floor(at / nx)));

/** Even water, on a grid that `place(i, j)` lays in the plane of a polar stereographic map, in Earth radii. */
function arctic(nx, ny, place) {
  const points = cells(nx, ny, place);
  const lon = points.map(([x, y]) => Math.atan2(y, x) / RADIANS);
  const lat = points.map(([x, y]) => 90 - (2 * Math.atan(Math.hypot(x, y) / 2)) / RADIANS);
  return { nx, lon, lat, depth: [50], Temp: points.map(() => 0), Salt: points.map(() => 35) };
}
const square = arctic(8, 6, (i, j) => [0.01 * (i - 3.3), 0.01 * (j - 2.2)]);
/** Confocal ellipses, the last of which folds on the line between the two poles. */
const cap = arctic(48, 8, (i, j) => {
  const [around, out] = [((i + 0.5) * Math.PI) / 24, 0.1 * (7.5 - j)];
  return [0.3 * Math.cosh(out) * Math.cos(around), 0.3 * Math.sinh(out) * Math.sin(around)];
});

async function currents({ inputs, grid, options, geolat }) {
  const force = await cpu().run(pressureForce, inputs, { grid, options, outputs: ["PFu", "PFv"] });
  return cpu().run(geostrophicVelocity, { ...force, h: inputs.h, geolat }, { grid });
}

// The bounds are the truncation of centred differences.
test.each([
  ["a grid over the pole", square, { periodicX: false, tripolar: false }, 1e-3],
  ["a tripolar cap", cap, { periodicX: true, tripolar: true }, 6e-3],
])("on %s, a tilted sea flows at g / f times its slope", async (_, levels, edges, bound) => {
  const across = levels.lat.map((lat, at) => Math.cos(lat * RADIANS) * Math.sin(levels.lon[at] * RADIANS));
  const ocean = layersFromLevels({ ...levels, eta: across.map((y) => 3 * y) }, LINEAR);
  expect(ocean.grid).toMatchObject(edges);
  expect(ocean.warnings).toEqual([]);
  const { u_geo, v_geo } = await currents(ocean);
  // The first row has a wall on one side.
  for (let at = levels.nx; at < u_geo.length; at++) {
    // The cap is singular at its two poles, which models put on land.
    if (edges.tripolar && (at + 3) % 24 < 6) continue;
    const slope = (3 * Math.sqrt(1 - across[at] ** 2)) / 6.378e6;
    const speed = (9.8 * (1028 / 1035) * slope) / (2 * 7.2921e-5 * Math.sin(levels.lat[at] * RADIANS));
    expect(Math.abs(Math.hypot(u_geo[at], v_geo[at]) / speed - 1)).toBeLessThan(bound);
  }
});

test("a grid of longitudes and latitudes gives the same currents cell by cell, whatever its land holds", async () => {
  const lon = Array.from({ length: 72 }, (_, i) => 5 * i);
  const floor = (x, y) => (x === 20 && y === 41 ? 0 : x < 50 ? 200 : 1e4);
  const Temp = (x, y, z) => 30 - y / 3 + Math.sin(x * RADIANS) - z / 100;
  const levels = box({ lon, lat: [40, 41, 42, 43], depth: [0, 100, 1000], floor, Temp });
  const position = (valueAt) => cells(72, 4, valueAt).with(72 + 4, 1e20);
  const byCell = { nx: 72, lon: position((i) => lon[i]), lat: position((_, j) => levels.lat[j]) };
  const [want, got] = [
    await currents(layersFromLevels(levels)),
    await currents(layersFromLevels({ ...levels, ...byCell })),
  ];
  // A great circle is shorter than 5 degrees of a parallel by 1.5e-4.
  for (const name of ["u_geo", "v_geo"]) {
    expect([...got[name]]).toEqual(
      Array.from(want[name], (value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 5))),
    );
  }
});

test("the model's own distances and edges beat the positions, which fill their gaps", () => {
  const measured = layersFromLevels(square).inputs.dxCu;
  const { inputs } = layersFromLevels({
    ...square,
    dxCu: cells(9, 6, () => 7e4)
      .with(2, NaN)
      .with(3, 1e20),
  });
  expect([...inputs.dxCu.subarray(1, 5)]).toEqual([7e4, measured[2], measured[3], 7e4]);
  expect(layersFromLevels({ ...cap, tripolar: false }).grid).toMatchObject({ periodicX: true, tripolar: false });
});

describe("bad input", () => {
  const mirrored = arctic(8, 6, (i, j) => [0.01 * i, -0.01 * j]);

  test("a mirrored grid is told from a true one", () => {
    expect([isMirrored(mirrored), isMirrored(square), isMirrored(cap)]).toEqual([true, false, false]);
  });

  test.each([
    [mirrored, "Reverse the order of its rows"],
    [{ nx: 7 }, "one value for each cell"],
    [{ nx: undefined, dxCu: [1] }, "Give nx too"],
    [{ dyCv: [1] }, "dyCv has 1 values, but should have 56"],
    [{ dxCu: cells(9, 6, () => 64) }, "dxCu is far from the distances"],
    [{ lat: square.lat.map((lat) => 1e3 * lat) }, "must be in degrees"],
    [{ lat: square.lat.with(1, square.lat[0]), lon: square.lon.with(1, square.lon[0]) }, "i = 1, j = 0"],
    [{ periodicX: "false" }, "true or false"],
    [{ tripolar: true }, "must be periodic in x"],
  ])("is named (%#)", (change, message) => {
    expect(() => layersFromLevels({ ...square, ...change })).toThrow(message);
  });

  test("slanted axes and a sea cell with no position are counted", () => {
    const slanted = arctic(3, 3, (i, j) => [0.01 * (i + j), 0.01 * j]);
    const { inputs, warnings } = layersFromLevels({ ...slanted, lat: slanted.lat.with(0, NaN) }, { referenceDepth: 9 });
    expect(inputs.wet[0]).toBe(0);
    expect(warnings).toEqual([expect.stringMatching(/^1 columns count as land/), expect.stringMatching(/^At 3 cells/)]);
  });
});
