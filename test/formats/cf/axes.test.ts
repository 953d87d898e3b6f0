import { describe, expect, it } from "vitest";
import { findAxes } from "../../../src/formats/cf/axes.js";
import { copyCoordinates } from "../../../src/formats/cf/copy-coordinates.js";
import { sizeOf } from "../../../src/formats/dataset/slab.js";
import { openDataset } from "../../../src/formats/open.js";
import { inMemory, sample } from "../support.js";

/** The axes of the variable v, among variables declared as "name dimension dimension". */
async function axesOf(declarations: Record<string, object>) {
  const dimensions = {};
  const variables = Object.entries(declarations).map(([declaration, attributes]) => {
    const [name, ...own] = declaration.split(" ");
    for (const dimension of own) dimensions[dimension] = 2;
    const type = name === "Times" ? "char" : "float32";
    return { name, type, dimensions: own, attributes, data: new Float32Array(sizeOf(own.map(() => 2))) };
  });
  const dataset = await inMemory({ dimensions, variables });
  const axes = Object.entries(findAxes(dataset, dataset.variables.get("v"))).filter(([, found]) => found);
  return Object.fromEntries(axes.map(([axis, found]) => [axis, found.name ?? found]));
}

describe("axes", () => {
  it("are found by their units, in any order", async () => {
    const declared = {
      "a a": { units: "degree_E" },
      "b b": { units: "days since 1-1-1" },
      "c c": { units: "degreesN" },
    };
    expect(await axesOf({ "v a b c d": {}, "d d": { units: "millibars" }, ...declared })).toEqual({
      longitude: "a",
      time: "b",
      latitude: "c",
      vertical: "d",
      timeDimension: "b",
      verticalDimension: "d",
    });
  });

  it("are the true positions of a rotated grid", async () => {
    const axes = await axesOf({
      "v rlat rlon": { coordinates: "lon lat absent" },
      "rlat rlat": { standard_name: "grid_latitude", units: "degrees" },
      "rlon rlon": { units: "degrees_east" },
      "lat rlat rlon": { units: "degrees_north" },
      "lon rlat rlon": { units: "degrees_east" },
    });
    expect(axes).toEqual({ latitude: "lat", longitude: "lon" });
  });

  it("are found by name when nothing declares them, but not on another grid", async () => {
    const axes = await axesOf({
      "v Time j i": {},
      "Times Time letters": {},
      "XLAT_U Time j u": {},
      "XLAT Time j i": {},
      "XLONG Time j i": {},
    });
    expect(axes).toEqual({ latitude: "XLAT", longitude: "XLONG", time: "Times", timeDimension: "Time" });
  });

  it("prefer a forecast's valid time to its start, and dates to bare numbers", async () => {
    const units = "hours since 2001-01-01";
    const forecast = {
      "v t": { coordinates: "valid" },
      "t t": { units, standard_name: "forecast_reference_time" },
      "valid t": { units },
    };
    expect(await axesOf(forecast)).toEqual({ time: "valid", timeDimension: "t" });
    expect(
      (await axesOf({ "v Time": { coordinates: "XTIME" }, "XTIME Time": {}, "Times Time letters": {} })).time,
    ).toBe("Times");
  });

  it("are not positions when they are in kilometres", async () => {
    expect(await axesOf({ "v lath": {}, "lath lath": { units: "kilometers" } })).toEqual({});
  });

  it("include only the height that a variable names", async () => {
    const height = { positive: "up" };
    expect(await axesOf({ "v x": { coordinates: "height_2" }, height, height_2: height })).toEqual({
      vertical: "height_2",
    });
  });
});

describe("copied coordinates", () => {
  it("keep values, types and bounds, follow a selection, and leave the sensor's height", async () => {
    const input = await openDataset(sample("netcdf4.nc"));
    const copied = await copyCoordinates(input, input.variables.get("field"), { time: [3, 5] });
    const { variables, unlimited } = await inMemory(copied);
    await input.close();
    expect([...variables.keys()]).toEqual(["time", "lat", "lon", "lat_bnds"]);
    expect(await variables.get("time").read()).toEqual(Int32Array.of(18, 24));
    expect(await variables.get("lat_bnds").read()).toEqual(Float64Array.of(35, 25, 25, 15, 15, 5));
    expect([unlimited, variables.get("lat").attributes.bounds]).toEqual(["time", "lat_bnds"]);
  });

  it("keep int64 only where float64 would round it", async () => {
    const input = await openDataset(sample("oddities.nc"));
    const timeUpTo = async (end: number) => {
      const output = await inMemory(
        await copyCoordinates(input, input.variables.get("short_record"), { time: [1, end] }),
      );
      return [output.format, await output.variables.get("time").read()];
    };
    expect(await timeUpTo(2)).toEqual(["NetCDF 64-bit offset", Float64Array.of(2)]);
    expect(await timeUpTo(3)).toEqual(["NetCDF CDF-5", BigInt64Array.of(2n, 2n ** 60n + 1n)]);
    await input.close();
  });
});
