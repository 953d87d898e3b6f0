// Bilinear interpolation is exact for a field that is linear in position and time, which gives each expected value.
import { describe, expect, test } from "vitest";
import { bvwFlux } from "../../../src/flux/index.js";
import { openTable } from "../../../src/formats/open-bytes.js";
import { curvilinearStencils } from "../../../src/inputs/find/stencils.js";
import { openWeatherGrid } from "../../../src/inputs/weather/grid.js";
import { count, datasetOf, fromGrids, TYX, WEATHER } from "./support.js";

const axes = (hours, lat, lon) => ({
  time: ["time", hours, "hours since 2021-06-01"],
  lat: ["lat", lat, "degrees_north"],
  lon: ["lon", lon, "degrees_east"],
});
const over = (hours, lats, lons, value) => hours.flatMap((t) => lats.flatMap((y) => lons.map((x) => value(t, y, x))));
const east = (lon) => lon - 360 * Math.round(lon / 360);
const plane = (hour, lat, lon) => 20 + hour / 24 + 0.5 * lat + 0.01 * east(lon);
const air = (...at) => datasetOf("air.nc", { ...axes(...at), ...WEATHER, sst: undefined });
const sea = (at, value = plane, more = {}) =>
  datasetOf("sea.nc", { ...axes(...at), sst: [TYX, over(...at, value), "degC"], ...more });
const run = (...datasets) => fromGrids(datasets, { interpolate: true });
/** The weights are float32, and the helper rounds to 1e-6. */
const near = (values) => values.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 5)));
const GLOBE = count(12).map((i) => 30 * i);

describe("from a regular grid", () => {
  const AT = [
    [0, 6, 30],
    [3, 1, -0.5],
    [-20, -1, 0, 14],
  ];

  test.each([
    ["across the seam", [[-12, 12, 36], [-2, 0, 4], GLOBE]],
    ["with falling latitudes and times", [[36, 12, -12], [4, 0, -2], GLOBE.map((it) => it - 180)]],
    [
      "that is regional and spans longitude 0",
      [
        [-12, 12, 36],
        [-2, 0, 4],
        [330, 350, 10, 30],
      ],
    ],
  ])("%s", async (_, grid) => {
    const { inputs, weather } = await run(sea(grid), air(...AT));
    expect(inputs.t_skin).toEqual(near(over(...AT, plane)));
    expect(weather.plan.inputs.t_bulk.from).toContain("interpolated in space and time");
    // One row of one step takes the path of a large grid.
    const { inputs: row } = await weather.read({ start: [1, 2, 1], count: [1, 1, 3] });
    expect([...row.t_skin]).toEqual(near(over([6], [-0.5], [-1, 0, 14], plane)));
  });

  test("is refused without the setting", async () => {
    await expect(fromGrids([air(...AT), sea([[0, 48], [-2, 4], GLOBE])])).rejects.toThrow("`interpolate: true`");
  });

  test("never extrapolates, in space or in time", async () => {
    const { inputs, weather } = await run(
      air([0, 6, 30], [1, 5], [-5, 5, 25]),
      sea([
        [3, 33],
        [0, 4],
        [0, 10, 20],
      ]),
    );
    expect(weather.steps).toBe(2);
    expect(inputs.t_skin).toEqual(
      near(over([6, 30], [1, 5], [-5, 5, 25], (t, y, x) => (y === 1 && x === 5 ? plane(t, y, x) : NaN))),
    );
  });

  test("a finer record is sampled at the wind's times", async () => {
    const hours = [0.5, 3.25, 7];
    const { inputs } = await run(
      air(hours, [0], [0]),
      sea([count(9), [0], [0]], (hour) => hour),
    );
    expect(inputs.t_skin).toEqual(hours);
  });

  test("does not bridge a hole in the record", async () => {
    const { inputs } = await run(air([12, 120], [0], [0]), sea([[0, 24, 48, 240], [0], [0]]));
    expect(inputs.t_skin).toEqual([20.5, NaN]);
  });

  test.each([
    ["missing", NaN, {}],
    ["impossible", -273.15, {}],
    ["masked", 40, { lsm: ["lat lon", [0, 1, 0, 0]] }],
  ])("land that is %s is left out near a coast", async (_, land, mask) => {
    const coast = sea(
      [[0], [0, 1], [0, 1]],
      (_, y, x) =>
        [
          [10, land],
          [20, 30],
        ][y][x],
      mask,
    );
    expect((await run(air([0], [0.5], [0.5]), coast)).inputs.t_skin).toEqual([20]);
  });

  test("directions turn as vectors, so waves on their own grid drive BVW", async () => {
    const waves = { swh: [TYX, [1, 3, 1, 3], "m"], mwd: [TYX, [350, 10, 350, 10], "degree"] };
    const { inputs } = await run(air([0], [0.5], [0.5]), sea([[0], [0, 1], [0, 1]], plane, waves));
    // The waves go south, and the wind, (3, 4), is 180 - 36.87 degrees to their left.
    expect([inputs.ss_val[0], inputs.wind_ang[0]]).toEqual([2, 143.1301]);
  });

  test("a ship's table takes the sea from a grid, and keeps every row", async () => {
    const rows = ["2021-05-31T23:00Z,1,-10", "2021-06-01T03:00Z,1,-10", "2021-06-01T09:00Z,2,10"];
    const text = ["time,lat,lon,wspd,t_air,dewp", ...rows.map((row) => `${row},8,20,15`)].join("\n");
    const { inputs } = await run(openTable(new TextEncoder().encode(text)), sea([[0, 24], [0, 4], GLOBE]));
    expect(inputs.t_skin).toEqual(near([NaN, plane(3, 1, -10), plane(9, 2, 10)]));
  });

  test("each of the sea's steps is read once, however many of the wind's it serves", async () => {
    const dataset = await sea([[0, 24, 48, 72], [0, 4], GLOBE]);
    const sst = dataset.variables.get("sst");
    const steps = [];
    const counted = { ...sst, read: (slab) => steps.push(slab.start[0]) && sst.read(slab) };
    const watched = { ...dataset, variables: new Map(dataset.variables).set("sst", counted) };
    const weather = await openWeatherGrid([await air(count(70, 1), [1], [5]), watched], bvwFlux, { interpolate: true });
    steps.length = 0;
    for (const step of count(70)) await weather.read(weather.slabOfSteps(step));
    expect(steps).toEqual([0, 1, 2, 3]);
  });
});

describe("from a curvilinear grid", () => {
  test("that is turned and sheared, across longitude 0", async () => {
    const cells = count(64).map((n) => [n % 8, n >> 3]);
    const lat = cells.map(([i, j]) => -3 + 0.4 * i + 0.7 * j + 0.01 * i * j);
    const lon = cells.map(([i, j]) => (359 + 0.7 * i - 0.4 * j) % 360);
    const tos = ["j i", lat.map((y, n) => plane(0, y, lon[n])), { units: "degC", coordinates: "latitude longitude" }];
    const model = datasetOf(
      "tos.nc",
      { latitude: ["j i", lat, "degrees_north"], longitude: ["j i", lon, "degrees_east"], tos },
      {},
      { j: 8, i: 8 },
    );
    const at = [[0], [0, 1.5], [-0.5, 0.7, 9]];
    expect((await run(air(...at), model)).inputs.t_skin).toEqual(
      near(over(...at, (t, y, x) => (x === 9 ? NaN : plane(t, y, x)))),
    );
  });

  const blend = ({ corners, shares }, values, at = 0) =>
    count(4).reduce((sum, n) => {
      const [x, y] = shares.subarray(2 * at);
      return sum + (n & 1 ? x : 1 - x) * (n & 2 ? y : 1 - y) * values[corners[4 * at + n]];
    }, 0);

  test("that closes on itself", async () => {
    const grid = { lat: over([0], [0, 10], GLOBE, (_, y) => y), lon: over([0], [0, 10], GLOBE, (_, __, x) => x) };
    expect(blend(curvilinearStencils(grid, 12, { lat: [4], lon: [-10] }), grid.lon.map(east))).toBeCloseTo(-10, 5);
  });

  test("that folds over the pole, as a tripolar grid does", () => {
    // Confocal ellipses on a polar map. The last row lies half a cell from the line between the foci.
    const xy = over([0], [0.25, 0.15, 0.05], count(40), (_, r, i) => {
      const angle = (2 * Math.PI * (i + 0.5)) / 40;
      return [[10 * Math.cosh(r) * Math.cos(angle), 10 * Math.sinh(r) * Math.sin(angle)]];
    }).flat();
    const onGlobe = (points) => ({
      lat: points.map(([x, y]) => 90 - Math.hypot(x, y)),
      lon: points.map(([x, y]) => (Math.atan2(y, x) * 180) / Math.PI),
    });
    const points = [
      [0, 0],
      [3, 0.1],
      [-0.2, -0.3],
      [0.1, 1],
    ];
    const stencils = curvilinearStencils(onGlobe(xy), 40, onGlobe(points));
    const values = xy.map(([x, y]) => x + 2 * y);
    expect(points.map((_, at) => blend(stencils, values, at))).toEqual(near(points.map(([x, y]) => x + 2 * y)));
  });
});
