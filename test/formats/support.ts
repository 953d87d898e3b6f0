import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { unzipSync } from "fflate";
import { indicesOf } from "../../src/formats/dataset/slab.js";
import type { Dataset, Schema, Slab } from "../../src/formats/dataset/types.js";
import { encodeNetcdf, openDataset } from "../../src/formats/index.js";
import { fixture, ROOT } from "../support/cli.js";

export const sample = (name: string) => fixture("formats", name);
export const sampleBytes = (name: string) => new Uint8Array(readFileSync(sample(name)));

/** What `field` holds in every sample. */
export function expectedField({ start, count }: Slab = { start: [0, 0, 0], count: [5, 3, 4] }) {
  const codes = [...indicesOf(count)].map(([t, y, x]) => 100 * (t + start[0]) + 10 * (y + start[1]) + x + start[2]);
  return codes.map((code) => (code === 123 ? NaN : code));
}

export function unzipSample(name: string, folder: string) {
  for (const [key, bytes] of Object.entries(unzipSync(sampleBytes(name)))) {
    mkdirSync(dirname(join(folder, key)), { recursive: true });
    writeFileSync(join(folder, key), bytes);
  }
  return folder;
}

export async function inMemory(schema: Schema) {
  return openDataset(await encodeNetcdf(schema), "test.nc");
}

/** A schema that copies a whole dataset. */
export function schemaOf({ dimensions, unlimited, attributes, variables }: Dataset) {
  const copies = [...variables.values()].map((variable) => ({ ...variable, data: variable }));
  return { dimensions: Object.fromEntries(dimensions), unlimited, attributes, variables: copies } as Schema;
}

export const OUTPUT_KINDS = [
  ["plain.nc", false, "NetCDF 64-bit offset"],
  ["deflated.nc", true, "NetCDF-4"],
  ["plain.zarr", false, "Zarr v2"],
  ["deflated.zarr", true, "Zarr v2"],
] as const;

const CELLS = ["time", "lat", "lon"];

/** An output whose `field` and `flag` are still to be written. */
export const GRID: Schema = {
  dimensions: { time: 5, lat: 3, lon: 4 },
  unlimited: "time",
  attributes: { title: "Tromsø" },
  variables: [
    {
      name: "time",
      type: "float64",
      dimensions: ["time"],
      attributes: { units: "days since 2001-01-01" },
      data: [0, 1, 2, 3, 4],
    },
    { name: "lat", type: "float64", dimensions: ["lat"], attributes: { units: "degrees_north" }, data: [30, 20, 10] },
    { name: "field", type: "float32", dimensions: CELLS, attributes: { units: "W m-2", _FillValue: NaN } },
    { name: "flag", type: "int8", dimensions: CELLS, attributes: { flag_values: [0, 1, 2, 3] } },
  ],
};

/** Bundles child.ts into a folder, and returns the script's path. */
export function buildChild(folder: string) {
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  const outfile = join(folder, "child.mjs");
  buildSync({
    entryPoints: [join(ROOT, "test", "formats", "child.ts")],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  return outfile;
}
