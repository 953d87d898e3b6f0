import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { flux, sample } from "../cli/weather/support.js";
import { scratchFolder } from "../support/cli.js";

const folder = scratchFolder();

/** Prints, for each output, what xarray makes of it and whether its coordinates equal those of its input. */
const DESCRIBE = `
import json, sys, xarray
found = []
for source, path in zip(sys.argv[1::2], sys.argv[2::2]):
    lhf = xarray.open_dataset(path, engine="zarr" if path.endswith(".zarr") else "netcdf4").lhf
    time = next(c for c in lhf.coords.values() if c.ndim == 1 and c.dtype.kind in "MO" and "time" in c.name.lower())
    given = xarray.open_dataset(source) if source.endswith(".nc") else None
    found.append(dict(
        dimensions=" ".join(lhf.dims), units=lhf.units, valid=int(lhf.count()), last=str(time.values[-1])[:10],
        coordinates=sorted(name for name in lhf.coords if given is None or given[name].variable.equals(lhf[name].variable)),
    ))
print(json.dumps(found))
`;

test("xarray opens each kind of output with the right coordinates, times and units", () => {
  const grid = { units: "W m-2", valid: 2777, last: "2001-12-15" };
  const cmip = { ...grid, dimensions: "time lat lon", coordinates: ["lat", "lon", "time"] };
  const era5 = {
    ...grid,
    dimensions: "valid_time latitude longitude",
    coordinates: ["latitude", "longitude", "number", "valid_time"],
  };
  const wrf = {
    ...grid,
    dimensions: "Time south_north west_east",
    coordinates: expect.arrayContaining(["XLAT", "XLONG", "XTIME"]),
  };
  const track = { ...grid, valid: 10, dimensions: "row", coordinates: ["latitude", "longitude", "time"] };
  const cases = [
    ["cmip_noleap.nc", "cmip.nc", cmip],
    ["cmip_noleap.nc", "cmip.zarr", cmip],
    ["era5_cds.nc", "era5.nc --compress", era5],
    ["era5_cds.nc", "era5.zarr --resume", era5],
    ["wrf_like.nc", "wrf.nc", wrf],
    ["wrf_like.nc", "wrf4.nc --compress", wrf],
    ["wrf_like.nc", "wrf.zarr --compress", wrf],
    ["erddap_samos.csv", "track.nc", track],
    ["erddap_samos.csv", "track.zarr", track],
  ] as const;
  const paths = cases.flatMap(([input, words]) => {
    const [name, ...flags] = words.split(" ");
    expect(flux(sample(input), "-o", join(folder, name), ...flags).status).toBe(0);
    return [sample(input), join(folder, name)];
  });
  const found = JSON.parse(execFileSync("/usr/bin/python3", ["-c", DESCRIBE, ...paths], { encoding: "utf8" }));
  expect(found).toEqual(cases.map(([, , expected]) => expected));
});

test("cdo opens the output of a ship's table", () => {
  const output = join(folder, "ship.nc");
  flux(sample("erddap_samos.csv"), "-o", output, "--outputs", "lhf");
  expect(execFileSync("cdo", ["-s", "showname", output], { encoding: "utf8", stdio: "pipe" })).toContain("lhf");
});
