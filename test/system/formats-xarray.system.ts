// Other people's readers on each kind of output. Needs ncdump, and Python with xarray, netCDF4 and zarr.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { copyCoordinates } from "../../src/formats/cf/copy-coordinates.js";
import { createDataset } from "../../src/formats/create.js";
import type { Schema } from "../../src/formats/dataset/types.js";
import { openDataset } from "../../src/formats/open.js";
import { openSharedStore } from "../../src/formats/zarr/shared.js";
import { expectedField, sample } from "../formats/support.js";
import { scratchFolder } from "../support/cli.js";

const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
const folder = scratchFolder();

const SUMMARY = `
import json, sys, xarray
def summary(path):
    data = xarray.open_zarr(path, consolidated=True, chunks=None) if path.endswith("zarr") else xarray.open_dataset(path)
    return {
        "dims": data.lhf.dims, "coords": sorted(data.coords), "units": data.lhf.units, "title": data.title,
        "lastTime": str(data.time.values[-1]), "lat": data.lat.values.tolist(), "bounds": data.lat_bnds.values[0].tolist(),
        "values": data.lhf.fillna(-1).values.ravel().tolist(), "count": int(data["count"]),
    }
print(json.dumps([summary(path) for path in sys.argv[1:]]))
`;

const create = (compress: boolean) => (path: string, schema: Schema) => createDataset(path, schema, { compress });

const OUTPUTS = [
  { name: "plain.nc", start: create(false), kind: "64-bit offset" },
  { name: "wide.nc", start: create(false), kind: "cdf5" },
  { name: "deflated.nc", start: create(true), kind: "netCDF-4" },
  { name: "plain.zarr", start: create(false) },
  { name: "deflated.zarr", start: create(true) },
  {
    name: "shared.zarr",
    start: (path: string, schema: Schema) => openSharedStore(path, schema, { along: "time", settings: {} }),
  },
];

beforeAll(async () => {
  const input = await openDataset(sample("netcdf4.nc"));
  const like = input.variables.get("field");
  const grid = await copyCoordinates(input, like);
  for (const { name, start, kind } of OUTPUTS) {
    const writer = await start(join(folder, name), {
      ...grid,
      attributes: { title: "Tromsø" },
      variables: [
        ...grid.variables,
        { name: "lhf", type: "float32", dimensions: like.dimensions, attributes: { units: "W m-2", _FillValue: NaN } },
        { name: "count", type: kind === "cdf5" ? "int64" : "int32", dimensions: [], data: [7] },
      ],
    });
    await writer.write("lhf", Float64Array.from(expectedField()));
    await writer.commit();
  }
  await input.close();
});

it("xarray reads the coordinates, times, units and values of every kind of output", () => {
  const printed = execFileSync(PYTHON, ["-c", SUMMARY, ...OUTPUTS.map(({ name }) => join(folder, name))], {
    encoding: "utf8",
  });
  const expected = {
    dims: ["time", "lat", "lon"],
    coords: ["lat", "lon", "time"],
    units: "W m-2",
    title: "Tromsø",
    lastTime: expect.stringMatching(/^2001-01-16T00:00:00/),
    lat: [30, 20, 10],
    bounds: [35, 25],
    values: expectedField().map((value) => (Number.isNaN(value) ? -1 : value)),
    count: 7,
  };
  expect(JSON.parse(printed)).toEqual(OUTPUTS.map(() => expected));
});

it.each(OUTPUTS.filter(({ kind }) => kind))("ncdump reads $kind", ({ name, kind }) => {
  const ncdump = (flag: string) => execFileSync("ncdump", [flag, join(folder, name)], { encoding: "utf8" });
  expect(ncdump("-k").trim()).toBe(kind);
  const lines = ncdump("-t")
    .split("\n")
    .map((line) => line.trim());
  const wanted = [
    "time = UNLIMITED ; // (5 currently)",
    "float lhf(time, lat, lon) ;",
    'lhf:units = "W m-2" ;',
    "120, 121, 122, _,",
  ];
  expect(lines).toEqual(expect.arrayContaining(wanted));
  expect(lines.join("")).toContain('time = "2001-01-15", "2001-01-15 06"');
});
