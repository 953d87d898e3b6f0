import { describe, expect, it } from "vitest";
import { findAxes } from "../../../src/formats/cf/axes.js";
import { formatDate } from "../../../src/formats/cf/calendar.js";
import { readDates } from "../../../src/formats/cf/time.js";
import { memorySource } from "../../../src/formats/dataset/source.js";
import type { Variable } from "../../../src/formats/dataset/types.js";
import { openGrib } from "../../../src/formats/grib/dataset.js";
import { joinGrib } from "../../../src/formats/grib/join.js";
import { openDataset, openInput } from "../../../src/formats/open.js";
import { fixture } from "../../support/cli.js";
import { edited, grib, messagesOf, sectionStart } from "./support.js";

/** The second of the six points of each step, which holds the sample's own value. */
const record = async (variable: Variable) => [...(await variable.read())].filter((_, at) => at % 6 === 1);
const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

async function opened(...messages: Uint8Array[]) {
  const warnings: string[] = [];
  const dataset = await openInput(new Blob(messages), { name: "in.grib", warn: (message) => warnings.push(message) });
  return { ...dataset, warnings };
}

describe("sums and means become the mean since the step before", () => {
  it.each(["ifs1", "ifs2", "icon", "gfs"])("%s", async (name) => {
    const { variables, warnings } = await opened(grib(name));
    expect(variables.get("ssrd").attributes).toMatchObject({ units: "W m-2", cell_methods: "time: mean" });
    expect(await record(variables.get("ssrd"))).toEqual(near([100, 200, 0, 50], 3));
    expect([Math.min(...(await variables.get("ssrd").read())), warnings]).toEqual([0, []]);
  });

  it("also from a file for each step, in any order, and beside other files", async () => {
    const files = [...messagesOf("ifs2").slice(1).reverse(), grib("members")];
    const [joined, other, ...rest] = joinGrib(await Promise.all(files.map((bytes) => openInput(bytes))));
    expect(await record(joined.variables.get("ssrd"))).toEqual(near([100, 200, 0, 50], 3));
    expect([other.variables.has("t2m"), rest]).toEqual([true, []]);
  });

  it("with a warning if a long one has no step before it", async () => {
    const { variables, warnings } = await opened(messagesOf("ifs2")[4]);
    expect(await record(variables.get("ssrd"))).toEqual([87.5]);
    expect(warnings).toEqual([expect.stringContaining("mean of the 12 hours")]);
  });
});

describe("a download from ERA5", async () => {
  const dataset = await openDataset(fixture("grib", "era5.grib"));
  const { variables } = dataset;
  const standardName = (name: string) => variables.get(name).attributes.standard_name;

  it("has its valid times in order, and its hourly rain as a rate", async () => {
    const dates = await readDates(findAxes(dataset, variables.get("tp")).time);
    expect(dates.map(formatDate)).toEqual(["2021-06-01T06:00:00Z", "2021-06-01T07:00:00Z"]);
    expect(await record(variables.get("tp"))).toEqual(near([1e-3, 2e-3], 9));
  });

  it("gives a standard name only to the plain field nearest the surface", async () => {
    expect(["u10", "u100", "t_at_850_hPa"].map(standardName)).toEqual(["eastward_wind", undefined, undefined]);
    expect(await findAxes(dataset, variables.get("u10")).vertical.read()).toEqual(Float64Array.of(10));
  });

  it("has a mask for all times, and waves on their own grid with a gap", async () => {
    expect(variables.get("lsm").dimensions).toEqual(["latitude", "longitude"]);
    expect(await findAxes(dataset, variables.get("swh")).longitude.read()).toEqual(Float64Array.of(-2, 0));
    expect([...(await variables.get("swh").read())]).toEqual([NaN, NaN, 1, 2]);
  });

  it("is read in any slab", async () => {
    expect([...(await variables.get("u10").read({ start: [0, 1, 1], count: [2, 1, 2] }))]).toEqual([4, 5, 4, 5]);
  });
});

it("the finest grid has the plain names, wherever it comes in the file", async () => {
  const { variables } = await opened(...messagesOf("era5").reverse());
  expect(["swh", "u10"].map((name) => variables.get(name).dimensions[1])).toEqual(["latitude_2", "latitude"]);
});

it("an ensemble has a dimension for its members", async () => {
  const { variables } = await opened(grib("members"));
  expect([variables.get("t2m").shape, await record(variables.get("t2m"))]).toEqual([
    [1, 2, 2, 3],
    [1, 2],
  ]);
});

describe("a wind along a Lambert grid's y axis", () => {
  it.each([1, 2])("points the way that the grid's columns run, from %i files", async (count) => {
    const files = count === 1 ? [grib("winds")] : messagesOf("winds");
    // Rows a metre apart show the columns' direction.
    for (const file of files.flatMap((bytes) => (count === 1 ? [bytes, bytes.subarray(bytes.length / 2)] : [bytes])))
      file.writeUInt32BE(1000, sectionStart(file, 3) + 59);
    const [{ variables }] = joinGrib(await Promise.all(files.map((bytes) => openInput(bytes))));
    const [u, v, lat, lon] = await Promise.all(
      ["u10", "v10", "latitude", "longitude"].map((name) => variables.get(name).read()),
    );
    for (let at = 0; at < 4; at++) {
      const bearing = Math.atan2((lon[at + 4] - lon[at]) * Math.cos((lat[at] * Math.PI) / 180), lat[at + 4] - lat[at]);
      expect([u[at], v[at]]).toEqual(near([10 * Math.sin(bearing), 10 * Math.cos(bearing)], 5));
    }
    expect(u[0]).toBeLessThan(-2);
  });

  it("is not called northward if its other component is absent", async () => {
    const { variables } = await opened(messagesOf("winds")[1]);
    expect(variables.get("v10_along_grid").attributes.standard_name).toBeUndefined();
  });
});

describe("two fields for one time", () => {
  const [second, first] = messagesOf("members").map((message) => edited(message, 4, 36, 0));

  it("are one if they are equal, and else refused", async () => {
    expect(await record((await opened(first, first)).variables.get("t2m"))).toEqual([1]);
    await expect((await opened(first, second)).variables.get("t2m").read()).rejects.toThrow(
      /two different fields of t2m/,
    );
  });

  it("give way to the more recent forecast, with a warning", async () => {
    const { variables, warnings } = await opened(edited(first, 4, 22, 6), edited(second, 1, 17, 6));
    expect([await record(variables.get("t2m")), warnings]).toEqual([
      [2],
      [expect.stringContaining("several forecasts")],
    ]);
  });
});

it("reading one step takes one message from the file", async () => {
  const source = memorySource(grib("era5"), "in.grib");
  let bytes = 0;
  const readInto = (target: Uint8Array, position: number) => {
    bytes += target.length;
    return source.readInto(target, position);
  };
  const { variables } = await openGrib({ ...source, readInto });
  bytes = 0;
  for (const row of [0, 1]) await variables.get("u10").read({ start: [1, row, 0], count: [1, 1, 3] });
  expect(bytes).toBe(19);
});
