import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { findAxes } from "../../src/formats/cf/axes.js";
import { formatDate } from "../../src/formats/cf/calendar.js";
import { readStrings, readValues } from "../../src/formats/cf/decode.js";
import { readDates } from "../../src/formats/cf/time.js";
import { isDatasetPath, openDataset } from "../../src/formats/open.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { expectedField, sample, sampleBytes, unzipSample } from "./support.js";

const folder = scratchFolder();

const FILES = {
  "classic.nc": "NetCDF classic",
  "offset64.nc": "NetCDF 64-bit offset",
  "cdf5.nc": "NetCDF CDF-5",
  "netcdf4.nc": "NetCDF-4",
  "v2.zarr.zip": "Zarr v2",
  "v3.zarr.zip": "Zarr v3",
};

const INPUTS = [
  ...Object.entries(FILES).flatMap(([name, format]) => [
    [name, format, () => sample(name)],
    [`${name} as a Blob`, format, () => new Blob([sampleBytes(name)])],
  ]),
  ["a version 2 folder", "Zarr v2", () => unzipSample("v2.zarr.zip", join(folder, "named.nc"))],
  ["a version 3 folder", "Zarr v3", () => join(unzipSample("v3.zarr.zip", folder), "v3.zarr")],
] as [string, string, () => string | Blob][];

const range = (length: number) => fc.tuple(fc.nat(length), fc.nat(length)).map((ends) => ends.sort());
const slabs = fc.tuple(range(5), range(3), range(4)).map((ranges) => ({
  start: ranges.map(([first]) => first),
  count: ranges.map(([first, end]) => end - first),
}));

describe.each(INPUTS)("%s", (_, format, input) => {
  it("has the dimensions, attributes and coordinates that were written", async () => {
    const dataset = await openDataset(input());
    const field = dataset.variables.get("field");
    expect(dataset.format).toBe(format);
    expect(Object.fromEntries(dataset.dimensions)).toEqual({ time: 5, lat: 3, lon: 4, bnds: 2 });
    expect(dataset.unlimited).toBe(format.startsWith("Zarr") ? undefined : "time");
    expect(dataset.attributes).toMatchObject({ title: "grid", levels: Float64Array.of(1.5, 2) });
    expect(field).toMatchObject({ type: "float32", dimensions: ["time", "lat", "lon"], attributes: { units: "°C" } });
    const { latitude, time, vertical } = findAxes(dataset, field);
    expect([...(await readValues(latitude)), ...(await readValues(vertical))]).toEqual([30, 20, 10, 2]);
    expect(formatDate((await readDates(time))[4])).toBe("2001-01-16T00:00:00Z");
    await dataset.close();
  });

  it("gives any slab, also when reads overlap", async () => {
    const dataset = await openDataset(input());
    const fields = ["field", "packed", "fortran"].flatMap((name) => dataset.variables.get(name) ?? []);
    const reads = fc
      .sample(slabs, { seed: 1, numRuns: 60 })
      .flatMap((slab) =>
        fields.map(async (field) => expect([...(await readValues(field, slab))]).toEqual(expectedField(slab))),
      );
    await Promise.all(reads);
    await expect(fields[0].read({ start: [5, 0, 0], count: [1, 3, 4] })).rejects.toThrow(RangeError);
    await dataset.close();
  });
});

describe("corners of NetCDF", () => {
  it("reads NetCDF-4's types, and pads a record variable that stops early", async () => {
    const { variables, attributes, close } = await openDataset(sample("oddities.nc"));
    expect([...variables.keys()].sort()).toEqual(["big_endian", "label", "letters", "short_record", "station", "time"]);
    expect(await variables.get("time").read()).toEqual(BigInt64Array.of(1n, 2n, 2n ** 60n + 1n));
    expect([...(await readValues(variables.get("short_record")))]).toEqual([1, 2, NaN, NaN, NaN, NaN]);
    expect([...(await readValues(variables.get("big_endian")))]).toEqual([1.5, -2]);
    expect([...(await readValues(variables.get("letters")))]).toEqual([200, 7]);
    expect(await readStrings(variables.get("label"))).toEqual(["Tromsø", ""]);
    expect(await readStrings(variables.get("station"))).toEqual(["ab", "wxyz"]);
    expect(variables.get("station").dimensions).toEqual(["station", "letters"]);
    expect(attributes).toEqual({ notes: "one two", empty: "" });
    await expect(readValues(variables.get("label"))).rejects.toThrow(/label holds text/);
    await close();
  });

  it("reads the unpadded records of a lone record variable, also when their number was left open", async () => {
    for (const bytes of [sampleBytes("lone_record.nc"), sampleBytes("lone_record.nc").fill(255, 4, 8)]) {
      const { variables } = await openDataset(bytes);
      expect([...(await variables.get("bytes").read()).slice(0, 9)]).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
    }
  });

  it("reads NetCDF-3 where there is no Buffer, as in a browser", async () => {
    const bytes = sampleBytes("classic.nc");
    vi.stubGlobal("Buffer", undefined);
    try {
      const { variables } = await openDataset(bytes);
      for (const name of ["field", "packed"])
        expect([...(await readValues(variables.get(name)))]).toEqual(expectedField());
      expect([...(await readValues(variables.get("lat")))]).toEqual([30, 20, 10]);
    } finally {
      vi.unstubAllGlobals();
    }
  });

  it("says what to do with groups", async () => {
    await expect(openDataset(sample("groups.nc"))).rejects.toThrow(/in groups \(ocean\).*ncks/);
  });
});

it("tells grids from tables", async () => {
  const paths = [sample("cdf5.nc"), sample("v2.zarr.zip"), sample("README.md")];
  expect(await Promise.all(paths.map(isDatasetPath))).toEqual([true, true, false]);
});

// Counted and summed in Debian's originals, with Python's netCDF4.
it.each([
  ["coads_climatology.nc", "WSPD", 107557, 738392.7285],
  ["levitus_climatology.nc", "TEMP", 718725, 5941731.8697],
])("the sample %s holds the original %s", async (file, name, count, sum) => {
  const dataset = await openDataset(join(ROOT, "data", file));
  const values = (await readValues(dataset.variables.get(name))).filter(Number.isFinite);
  expect(values.length).toBe(count);
  expect(values.reduce((a, b) => a + b, 0)).toBeCloseTo(sum, 3);
  await dataset.close();
});
