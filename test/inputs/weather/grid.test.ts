import { describe, expect, test } from "vitest";
import { coareFlux } from "../../../src/flux/index.js";
import { readValues } from "../../../src/formats/index.js";
import { AXES, count, type Definition, datasetOf, fromGrids, TYX, WEATHER } from "./support.js";

const one = (changes: Record<string, Definition | undefined>, name = "a.nc") =>
  datasetOf(name, { ...AXES, ...WEATHER, ...changes });
const air = () => one({ sst: undefined }, "air.nc");
const sea = (changes: Record<string, Definition>) =>
  datasetOf("sea.nc", { ...AXES, sst: [TYX, 22, "degC"], ...changes });

describe("files split by variable", () => {
  test("may differ in names and order of dimensions, in epoch, and by 360 degrees", async () => {
    const other = datasetOf("sea.nc", {
      t: ["t", [24, 48], "hours since 2000-12-31"],
      y: ["y", [10, 20], "degrees_north"],
      x: ["x", [-60, -50, -40], "degrees_east"],
      tos: ["x y t", count(12, 1), "degC"],
    });
    const { weather, inputs } = await fromGrids([other, air()]);
    expect(weather.dimensions).toEqual(["time", "lat", "lon"]);
    expect(inputs.t_skin).toEqual([1, 5, 9, 3, 7, 11, 2, 6, 10, 4, 8, 12]);
  });

  test("a mask with one time or none serves every step", async () => {
    const mask = [1, 0, 0, 0, 0, 1];
    const expected = [...mask, ...mask].map((land) => (land ? NaN : 22));
    const timed = datasetOf("m.nc", { ...AXES, time: ["time", [5], "days since 1800-01-01"], land: [TYX, mask] });
    expect((await fromGrids([one({}), timed])).inputs.t_skin).toEqual(expected);
    expect((await fromGrids([one({ XLAND: ["lat lon", mask.map((land) => 2 - land)] })])).inputs.t_skin).toEqual(
      expected,
    );
  });

  test.each([
    [
      { lon: ["lon", [300, 310], "degrees_east"] },
      /its grid is time 2 x lat 2 x lon 2, against time 2 x lat 2 x lon 3/,
    ],
    [{ lon: ["lon", [300, 311, 320], "degrees_east"] }, /lon\[1\] is 311, against 310/],
    [{ lat: ["lat", [20, 10], "degrees_north"] }, /lat\[0\] is 20, against 10/],
    [{ time: ["time", [0, 1.5], "days since 2001-01-01"] }, /nothing at 2001-01-02T00:00:00Z.*`interpolate: true`/],
    [{ time: ["time", [5], "days since 2001-01-01"] }, /it has 2001-01-06T00:00:00Z, against 2 steps.*same times/],
  ])("are refused with what differs: %j", async (changes, message) => {
    await expect(fromGrids([air(), sea(changes)])).rejects.toThrow(message);
  });

  test("single moments must be the same moment", async () => {
    const at = (day: number): Record<string, Definition> => ({ ...AXES, time: ["", day, "days since 2001-01-01"] });
    const fields = Object.entries(WEATHER).map(([name, [, value, unit]]) => [name, ["lat lon", value, unit]]);
    const { sst, ...others } = Object.fromEntries(fields);
    const files = [datasetOf("air.nc", { ...at(0), ...others }), datasetOf("sea.nc", { ...at(1), sst })];
    await expect(fromGrids(files)).rejects.toThrow("the times differ");
  });

  test("an optional field that does not fit is refused with the way to leave it out", async () => {
    const ice = () => datasetOf("ice.nc", { ...AXES, lat: ["lat", [70], "degrees_north"], siconc: [TYX, 50, "%"] });
    await expect(fromGrids([one({}), ice()])).rejects.toThrow('ignore: "sea_ice_fraction"');
    expect((await fromGrids([one({}), ice()], { ignore: ["ice"] })).inputs.t_skin[0]).toBe(22);
  });
});

describe("files split by time", () => {
  const later = (changes = {}) => one({ time: ["time", [0, 24], "hours since 2001-01-03"], ...changes }, "b.nc");

  test("are put in order, each with its own packing, unit and epoch", async () => {
    const packed = later({ sst: [TYX, 40, { units: "degC", scale_factor: 0.5, add_offset: 5 }] });
    const { weather, inputs } = await fromGrids([packed, one({})]);
    expect(inputs.t_skin).toEqual([...Array(12).fill(22), ...Array(12).fill(25)]);
    expect((await weather.timeLabels()).map((label) => label.slice(8, 10))).toEqual(["01", "02", "03", "04"]);
    const time = (await weather.coordinates(1, 4)).variables.find(({ name }) => name === "time");
    expect([...(await time.data.read())]).toEqual([1, 2, 3]);
  });

  test("may be cut at other times for each variable", async () => {
    const day = (i: number) =>
      datasetOf(`sea${i}.nc`, { ...AXES, time: ["time", [i], "days since 2001-01-01"], sst: [TYX, 20 + i, "degC"] });
    const { inputs } = await fromGrids([day(1), air(), day(0)]);
    expect([inputs.t_skin[0], inputs.t_skin[6]]).toEqual([20, 21]);
  });

  test.each([
    [{ time: ["time", [1, 2], "days since 2001-01-01"] }, /a.nc and b.nc both hold u10 at the time 2001-01-02/],
    [{ time: ["time", [2, 3], { units: "days since 2001-01-01", calendar: "360_day" }] }, /different calendars/],
    [{ lat: ["lat", [10, 21], "degrees_north"] }, /lat\[1\] is 21, against 20/],
    [{ sst: ["time lon lat", 295, "K"] }, /sst is stored as/],
  ])("are refused with what differs: %j", async (changes, message) => {
    await expect(fromGrids([one({}), later(changes)])).rejects.toThrow(message);
  });
});

describe("heights and levels", () => {
  const wind = (
    dimensions: string,
    values: number | number[],
    attributes = {},
  ): Record<string, Definition | undefined> => ({
    u10: undefined,
    v10: undefined,
    wind_speed: [dimensions, values, { units: "m/s", ...attributes }],
  });

  test.each([
    ["a scalar coordinate", { ...wind(TYX, 5, { coordinates: "z" }), z: ["", 4, { units: "m", positive: "up" }] }],
    ["a level of one", { ...wind("time level lat lon", 5), level: ["level", [400], "cm"] }],
    ["a negative depth", { ...wind("time depth lat lon", 5), depth: ["depth", [-4], "m"] }],
    ["an attribute", wind(TYX, 5, { sensor_height: "4 m" })],
    ["the description", wind(TYX, 5, { long_name: "4xDaily wind at 4 m" })],
  ])("a height may be %s", async (_, changes) => {
    const { weather, inputs } = await fromGrids([one(changes)]);
    expect([inputs.ref_ht_wind[0], weather.shape]).toEqual([4, [2, 2, 3]]);
  });

  test("a coordinate outranks CMIP's custom, as in JRA55-do", async () => {
    const tas: Definition = [TYX, 293, { units: "K", coordinates: "height" }];
    const { weather, inputs } = await fromGrids([one({ t2m: undefined, tas, height: ["", 10, "m"] })]);
    expect(inputs.ref_ht_tq[0]).toBe(10);
    expect(weather.plan.warnings).toEqual([expect.stringContaining("humidity is at 2 m")]);
  });

  test("a height that merging spread to every variable does not outrank the names", async () => {
    const merged = Object.entries(WEATHER).map(([name, [, value, units]]) => [
      name,
      [TYX, value, { units, coordinates: "height" }],
    ]);
    const { inputs } = await fromGrids([one({ ...Object.fromEntries(merged), height: ["", 2, "m"] })]);
    expect([inputs.ref_ht_wind[0], inputs.ref_ht_tq[0]]).toEqual([10, 2]);
  });

  test("of several depths the top one is the surface", async () => {
    const thetao: Definition = [
      "depth lat",
      [4, 4, 21, 23],
      { units: "degC", standard_name: "sea_water_potential_temperature" },
    ];
    const { inputs } = await fromGrids([one({ sst: undefined, thetao, depth: ["depth", [100, 0.5], "m"] })]);
    expect(inputs.t_skin.slice(0, 6)).toEqual([21, 21, 21, 23, 23, 23]);
  });

  test("winds on pressure levels are refused, even when asked for", async () => {
    const aloft = { ...wind("time plev lat lon", 5), plev: ["plev", [850], "hPa"] };
    await expect(fromGrids([one(aloft)])).rejects.toThrow("wind_speed is on pressure levels (850 hPa)");
    await expect(fromGrids([one(aloft)], { variables: { wind_spd: "wind_speed" } })).rejects.toThrow("pressure levels");
  });
});

describe("winds along a turned grid", () => {
  // A polar stereographic grid, whose x axis points east on longitude 0 and is turned by minus the longitude elsewhere.
  const points = count(12).map((i) => [0.1 + 0.01 * (i % 4), -0.3 + 0.01 * Math.floor(i / 4)]);
  const lon = points.map(([x, y]) => Math.atan2(x, -y));
  const degrees = (radians: number) => (radians * 180) / Math.PI;
  const YX = "south_north west_east";
  const wrf = (more = {}) =>
    datasetOf(
      "wrf.nc",
      {
        XLAT: [YX, points.map(([x, y]) => 90 - degrees(2 * Math.atan(Math.hypot(x, y) / 2))), "degree_north"],
        XLONG: [YX, lon.map(degrees), "degree_east"],
        U10: [YX, 5, "m s-1"],
        V10: [YX, 0, "m s-1"],
        T2: [YX, 280, "K"],
        Q2: [YX, 0.004, "kg kg-1"],
        SST: [YX, 281, "K"],
        ...more,
      },
      { MAP_PROJ: 2 },
      { south_north: 3, west_east: 4 },
    );

  test("are turned by the angle that the positions show", async () => {
    const { inputs } = await fromGrids([wrf()]);
    for (const [i, angle] of lon.entries()) {
      // The differences are of second order in a spacing of 0.01 rad.
      expect(inputs.wind_to_east[i]).toBeCloseTo(5 * Math.cos(angle), 3);
      expect(inputs.wind_to_north[i]).toBeCloseTo(-5 * Math.sin(angle), 3);
    }
  });

  test("are turned by COSALPHA and SINALPHA where the file has them", async () => {
    const { inputs } = await fromGrids([wrf({ COSALPHA: [YX, 0.6], SINALPHA: [YX, 0.8] })]);
    expect([inputs.wind_to_east[0], inputs.wind_to_north[0]]).toEqual([3, 4]);
  });
});

test("COARE gets each cell's latitude", async () => {
  const { weather, inputs } = await fromGrids([one({})], {}, coareFlux);
  expect(inputs.lat).toEqual([10, 10, 10, 20, 20, 20, 10, 10, 10, 20, 20, 20]);
  expect([...(await readValues(weather.latitude))]).toEqual([10, 20]);
});

test("a standard name that says something else outranks a familiar name", async () => {
  const u10: Definition = [TYX, 3, { units: "m/s", standard_name: "eastward_sea_water_velocity" }];
  await expect(fromGrids([one({ u10 })])).rejects.toThrow("wind speed");
});
