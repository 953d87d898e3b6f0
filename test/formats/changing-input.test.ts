import { copyFileSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, it } from "vitest";
import { unreadable } from "../../src/formats/dataset/file-source.js";
import { openDataset, openTable } from "../../src/formats/open.js";
import { fixture, scratchFolder } from "../support/cli.js";
import { sample, unzipSample } from "./support.js";

const folder = scratchFolder();
const CHANGED = /changed while it was being read/;
/** A file's time moves on only every few milliseconds. */
const tick = () => setTimeout(25);

it.each([
  [sample("classic.nc"), "field"],
  [sample("netcdf4.nc"), "field"],
  [sample("deflated.nc"), "wide"],
  [sample("v2.zarr.zip"), "field"],
  [fixture("grib", "gfs.grib"), "ssrd"],
])("a file that is overwritten with as many bytes is an error (%#)", async (original, name) => {
  const path = join(folder, "input");
  writeFileSync(path, readFileSync(original));
  const dataset = await openDataset(path);
  await tick();
  writeFileSync(path, readFileSync(original));
  await expect(dataset.variables.get(name).read()).rejects.toThrow(CHANGED);
  await dataset.close();
});

it("so is a table", async () => {
  const path = join(folder, "long.csv");
  writeFileSync(path, `note,u\n${`${"x".repeat(1000)},1\n`.repeat(1300)}`);
  const table = await openTable(path);
  writeFileSync(path, "a", { flag: "a" });
  await expect(table.columns[1].read()).rejects.toThrow(CHANGED);
  await table.close();
});

it.each([
  ["a chunk is written", (store: string) => writeFileSync(join(store, "raw/1.0.0"), new Uint8Array(192))],
  ["it is removed", (store: string) => rmSync(store, { recursive: true })],
])("and a Zarr store, if %s", async (name, change) => {
  const store = unzipSample("codecs.zarr.zip", join(folder, name));
  const { variables } = await openDataset(store);
  await tick();
  change(store);
  await expect(variables.get("raw").read()).rejects.toThrow(CHANGED);
});

it("a NetCDF-3 file that another takes the name of is read as it was", async () => {
  const path = join(folder, "renamed.nc");
  copyFileSync(sample("classic.nc"), path);
  const dataset = await openDataset(path);
  writeFileSync(`${path}.new`, "something else");
  renameSync(`${path}.new`, path);
  expect((await dataset.variables.get("field").read())[59]).toBe(423);
  await dataset.close();
});

it("running out of file descriptors gets advice", () => {
  expect(unreadable("a.nc", { code: "EMFILE" }).message).toMatch(/ulimit -n/);
});
