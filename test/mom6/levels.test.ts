import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT, scratchFolder } from "../support/cli.js";
import type { Fields } from "../support/mom6-case.js";
import { computed, type Plain, range, save, select, stored, transposed } from "./harness.js";

const folder = scratchFolder();
let count = 0;
const saved = (file: Plain) => save(join(folder, `levels-${count++}.nc`), file);
const force = async (file: Plain, ...words: string[]) =>
  computed(folder, "pressure-force", await saved(file), ...words);

const [LON, LAT, DEPTH] = [range(0, 6).map((i) => 178 + i), range(0, 5).map((j) => 30 + j), [5, 50, 300, 900, 2000]];
const over = (value: (i: number, j: number, k: number) => number, levels = DEPTH) =>
  levels.flatMap((_, k) => LAT.flatMap((_, j) => LON.map((_, i) => value(i, j, k))));

/** A front, warm to the south, with an island and a shelf. */
function ocean(): Plain {
  const isWater = (i: number, j: number, k: number) => (i === 0 && j === 0 ? false : i < 5 || k < 2);
  const water = (value: (i: number, j: number, k: number) => number) =>
    over((...at) => (isWater(...at) ? value(...at) : NaN));
  return {
    dimensions: { depth: 5, lat: 5, lon: 6 },
    variables: {
      lon: stored(["lon"], "degrees_east", LON),
      lat: stored(["lat"], "degrees_north", LAT),
      depth: stored(["depth"], "m", DEPTH, { positive: "down" }),
      thetao: stored(
        ["depth", "lat", "lon"],
        "degrees_C",
        water((i, j, k) => 4 + (16 - j + i / 8) / 2 ** k),
      ),
      so: stored(
        ["depth", "lat", "lon"],
        "1e-3",
        water((i) => 35 + i / 64),
      ),
    },
  };
}

function expectSameForce(got: Fields, want: Fields) {
  for (const name of ["PFu", "PFv"]) {
    expect([...got[name]]).toEqual(
      [...want[name]].map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 13))),
    );
  }
}

describe("depth levels", () => {
  let plain: Fields;
  beforeAll(async () => {
    plain = (await force(ocean())).fields;
  });

  test("give an eastward current along a front that is warm to the south, and nothing under the floor", () => {
    expect(plain.u_geo[2 * 6 + 2]).toBeGreaterThan(0.01);
    const southFace = (i: number, j: number, k: number) => plain.PFv[(k * 6 + j) * 6 + i];
    expect([southFace(5, 2, 1), southFace(5, 2, 2), southFace(0, 1, 0)].map(Number.isNaN)).toEqual([false, true, true]);
    expect([...plain.xq]).toEqual(range(0, 7).map((i) => 177.5 + i));
  });

  test("may come in any order, direction and unit", async () => {
    const file = select(ocean(), { lat: range(0, 5).reverse(), depth: range(0, 5).reverse() });
    const { thetao, so, depth, lon } = file.variables;
    Object.assign(depth, {
      data: depth.data.map((metres) => -100 * metres),
      attributes: { units: "cm", positive: "up" },
    });
    lon.data = lon.data.map((degrees) => (degrees > 180 ? degrees - 360 : degrees));
    const kelvin = { units: "K", standard_name: "sea_water_potential_temperature" };
    const temperature = transposed(file, {
      ...thetao,
      data: thetao.data.map((value) => value + 273.15),
      attributes: kelvin,
    });
    const variables = {
      lon,
      depth,
      lat: file.variables.lat,
      temperature,
      salinity: { ...so, attributes: { units: "1" } },
    };
    const { fields, log } = await force({ ...file, variables });
    expect(log).toContain("potential temperature (by its standard_name)");
    expectSameForce(fields, plain);
  });

  test("may be in two files that are ordered differently", async () => {
    const [heat, salt] = [ocean(), select(ocean(), { lat: range(0, 5).reverse() })];
    delete heat.variables.so;
    delete salt.variables.thetao;
    expectSameForce((await force(heat, await saved(salt))).fields, plain);
    salt.variables.lat.data = salt.variables.lat.data.map((degrees) => degrees + 0.5);
    await expect(force(heat, await saved(salt))).rejects.toThrow(/so in .* differ in lat/);
    await expect(force(heat)).rejects.toThrow("no salinity");
  });

  test("take in-situ temperature for what it is, unless told otherwise", async () => {
    const file = ocean();
    file.variables.t_an = file.variables.thetao;
    delete file.variables.thetao;
    const { fields, log } = await force(file);
    expect(log).toContain("in-situ temperature (by its name)");
    expect(fields.PFv).not.toEqual(plain.PFv);
    expectSameForce((await force(file, "--temperature", "potential")).fields, plain);
  });

  test("take sea level from the file at each time, or from the steric height", async () => {
    const file = ocean();
    file.dimensions.time = 2;
    file.variables.time = stored(["time"], "hours since 1950-01-01", [0, 24]);
    const slope = over((i) => i / 100, [0]);
    file.variables.zos = stored(["time", "lat", "lon"], "m", [...slope, ...slope.map((level) => -level)]);
    const { eta, time } = (await force(file)).fields;
    expect([eta[3], eta[30 + 3], ...time]).toEqual([expect.closeTo(0.03, 9), expect.closeTo(-0.03, 9), 0, 24]);
    expectSameForce((await force(file, "--steric")).fields, plain);
    expect((await force(file, "--set", "eta=0.5")).fields.eta[3]).toBeCloseTo(0.5, 9);
    const shallow = (await force(file, "--steric", "--reference-depth", "300")).fields;
    // Under a shallower level of no motion the water runs backward, and the shear stays the same.
    const [top, deep] = [14, 3 * 30 + 14];
    expect(shallow.u_geo[deep]).toBeLessThan(-0.005);
    expect(shallow.u_geo[top] - shallow.u_geo[deep]).toBeCloseTo(plain.u_geo[top] - plain.u_geo[deep], 4);
  });

  test("may have two-dimensional coordinates, in rows that run either way", async () => {
    const {
      variables: { lon, lat, ...rest },
      dimensions,
    } = ocean();
    const nav = (tilt: number) => ({
      nav_lon: stored(
        ["lat", "lon"],
        "degrees_east",
        over((i, j) => LON[i] + tilt * j, [0]),
      ),
      nav_lat: stored(
        ["lat", "lon"],
        "degrees_north",
        over((_, j) => LAT[j], [0]),
      ),
    });
    expectSameForce((await force({ dimensions, variables: { ...rest, ...nav(0) } })).fields, plain);
    const curved = { dimensions, variables: { ...rest, ...nav(0.1) } };
    const { fields } = await force(curved);
    expectSameForce((await force(select(curved, { lat: range(0, 5).reverse() }))).fields, fields);
    expect(fields.geolon[6]).toBe(178.1);
  });

  test("on MOM6's nominal axes need the static file, whose metrics they then take", async () => {
    const file = ocean();
    for (const name of ["lon", "lat"]) file.variables[name].attributes.long_name = "h point nominal position";
    await expect(force(file)).rejects.toThrow(/nominal axes.*--set GRID_CONFIG=spherical/s);
    expectSameForce((await force(file, "--set", "GRID_CONFIG=spherical")).fields, plain);

    const surface = (unit: string, value: (i: number, j: number) => number) =>
      stored(["lat", "lon"], unit, over(value, [0]));
    const grid = (spacing: number): Plain => ({
      dimensions: { lat: 5, lon: 6 },
      variables: {
        geolon: surface("degrees_east", (i, j) => LON[i] + j / 10),
        geolat: surface("degrees_north", (_, j) => LAT[j]),
        dxCu: surface("m", () => spacing),
        dyCv: surface("m", () => spacing),
      },
    });
    const wide = (await force(file, await saved(grid(1e5)))).fields;
    await save(join(folder, "1900.ocean_static.nc"), grid(8e4));
    const narrow = (await force(file)).fields;
    expectSameForce({ PFu: narrow.PFu.map((it) => it * 0.8), PFv: narrow.PFv.map((it) => it * 0.8) }, wide);
  });
});

test("the great currents of the Levitus climatology flow the right way", async () => {
  const levitus = join(ROOT, "data", "levitus_climatology.nc");
  const { u_geo, v_geo, xh, yh } = (await computed(folder, "pressure-force", levitus, "--outputs", "u_geo,v_geo"))
    .fields;
  const surfaceMean = (field: Fields[string], west: number, east: number, south: number, north: number) => {
    const isInside = (at: number) => {
      const [lon, lat] = [xh[at % xh.length] % 360, yh[Math.floor(at / xh.length)]];
      return lon > west && lon < east && lat > south && lat < north && Number.isFinite(field[at]);
    };
    const cells = range(0, xh.length * yh.length).filter(isInside);
    return cells.reduce((sum, at) => sum + field[at], 0) / cells.length;
  };
  // A smoothed one-degree climatology has these currents at 5 to 20 cm s-1.
  expect(surfaceMean(u_geo, 290, 305, 36, 41), "Gulf Stream, eastward").toBeGreaterThan(0.05);
  expect(surfaceMean(v_geo, 281, 287, 30, 36), "Gulf Stream, northward").toBeGreaterThan(0.02);
  expect(surfaceMean(u_geo, 140, 155, 33, 38), "Kuroshio, eastward").toBeGreaterThan(0.05);
  expect(surfaceMean(v_geo, 122, 130, 22, 30), "Kuroshio, northward").toBeGreaterThan(0.02);
  expect(surfaceMean(u_geo, 0, 360, -58, -45), "Circumpolar Current").toBeGreaterThan(0.02);
});
