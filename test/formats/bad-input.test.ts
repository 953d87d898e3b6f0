import { readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { gzipSync, strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { InputError } from "../../src/errors.js";
import { readValues } from "../../src/formats/cf/decode.js";
import { openDataset } from "../../src/formats/open.js";
import { scratchFolder } from "../support/cli.js";
import { sampleBytes, unzipSample } from "./support.js";

const folder = scratchFolder();
const latin1 = (text: string) => strToU8(text, true);

/** Reads everything, and returns the number of bytes that this took. */
async function readAll(input: string | Uint8Array) {
  const dataset = await openDataset(input, "in.nc");
  let bytes = 0;
  try {
    for (const variable of dataset.variables.values()) {
      bytes += ((await variable.read()) as Uint8Array).byteLength;
      if (variable.type !== "char" && variable.type !== "string") await readValues(variable);
    }
  } finally {
    await dataset.close();
  }
  return bytes;
}

async function refusal(input: string | Uint8Array) {
  const problem = await readAll(input).catch((thrown) => thrown);
  expect(problem).toBeInstanceOf(InputError);
  return problem.message;
}

describe("files that are something else", () => {
  it.each([
    [
      zipSync({ "instant.nc": sampleBytes("cdf5.nc"), "accum.nc": new Uint8Array(4) }),
      /of NetCDF files \(instant.nc, accum.nc\). Unzip/,
    ],
    [zipSync({ "xl/workbook.xml": new Uint8Array(1) }), /Excel workbook.*CSV/],
    [zipSync({ "a/.zgroup": new Uint8Array(1), "b/.zgroup": new Uint8Array(1) }), /more than one Zarr store/],
    [gzipSync(sampleBytes("classic.nc")), /gzip.*gunzip/],
    [latin1("\n<!DOCTYPE html><title>Log in</title>"), /HTML.*login/],
    [latin1('{"error": "quota"}'), /server's message/],
    [latin1("netcdf grid {\n"), /CDL.*ncgen/],
    [new Uint8Array(0), /is empty/],
    [new Uint8Array(100), /nothing but zeros/],
    [latin1("CDF,GRIB\n1,2\n"), /neither NetCDF, GRIB nor Zarr/],
  ])("are named, with what to do (%#)", async (bytes, message) => {
    expect(await refusal(bytes)).toMatch(message);
  });

  it("are named when they are missing, a plain folder or an address", async () => {
    expect(await refusal(join(folder, "absent.nc"))).toMatch(/absent.nc: there is no such file/);
    expect(await refusal(folder)).toMatch(/not a Zarr store/);
    expect(await refusal("s3://bucket/era5.zarr")).toMatch(/only local files/);
  });
});

describe("damaged files", () => {
  it.each(["classic.nc", "cdf5.nc", "netcdf4.nc", "v2.zarr.zip"])("%s is refused wherever it is cut", async (name) => {
    const bytes = sampleBytes(name);
    for (const length of [4, 10, 100, 500, bytes.length >> 1, bytes.length - 5]) {
      writeFileSync(join(folder, name), bytes.subarray(0, length));
      expect(await refusal(join(folder, name))).toMatch(new RegExp(`${name} is.* (truncated|corrupt|damaged)`));
    }
  });

  it.each([
    ["records", 4],
    ["dimensions", 12],
    ["characters in a name", 16],
    ["latitudes", 36],
  ])("a header that claims two billion %s is refused", async (_, position) => {
    const bytes = sampleBytes("classic.nc");
    new DataView(bytes.buffer).setUint32(position, 2e9);
    expect(await refusal(bytes)).toMatch(/in.nc .*corrupt/);
  });

  it("a file that shrinks while it is open is refused", async () => {
    const path = join(folder, "shrinks.nc");
    writeFileSync(path, sampleBytes("classic.nc"));
    const dataset = await openDataset(path);
    truncateSync(path, 1000);
    await expect(dataset.variables.get("field").read()).rejects.toThrow(/changed while it was being read/);
    await dataset.close();
  });

  it("NetCDF-4 with zeros in its heap, on which the HDF5 library would loop for ever, is refused", async () => {
    const bytes = sampleBytes("netcdf4.nc");
    const heap = Buffer.from(bytes).indexOf("GCOL");
    writeFileSync(join(folder, "heap.nc"), bytes.fill(0, heap + 40, heap + 200));
    for (const input of [bytes, join(folder, "heap.nc")]) expect(await refusal(input)).toMatch(/is corrupt.*heap/);
  });

  it("a damaged chunk of NetCDF-4 is refused", async () => {
    const bytes = sampleBytes("netcdf4.nc");
    bytes[Buffer.from(bytes).lastIndexOf(Buffer.of(0x78, 0x5e)) + 4] ^= 0xff;
    expect(await refusal(bytes)).toMatch(/in.nc is corrupt: field cannot be read/);
  });

  it.each([
    ["field/0.0.0", (text: string) => text.slice(0, 30), /corrupt: field cannot be read/],
    ["field/.zarray", (text: string) => text.slice(0, 30), /corrupt: field\/.zarray/],
    ["field/.zarray", (text: string) => text.replace('"blosc"', '"bz2"'), /field needs a codec .*bz2/],
    ["field/.zarray", (text: string) => text.replace(/"chunks": \[\s*2/, '"chunks": [2000000000'), /claims chunks/],
    ["field/.zarray", (text: string) => text.replace(/"chunks": \[\s*2/, '"chunks": [3'), /a chunk has 12 values/],
    ["field/.zarray", (text: string) => text.replace(/"shape": \[\s*5/, '"shape": [5000000000'), /inconsistent: time/],
    ["field/.zattrs", () => "{}", /field does not name its 3 dimensions/],
  ])("a Zarr store with a bad %s is refused (%#)", async (key, damage, message) => {
    const store = unzipSample("v2.zarr.zip", join(folder, "damaged.zarr"));
    writeFileSync(join(store, key), damage(readFileSync(join(store, key), "latin1")), "latin1");
    expect(await refusal(store)).toMatch(message);
    rmSync(store, { recursive: true });
  });

  it.each(["field/c/0/0/0", "packed/c/0/0/0"])("a Zarr 3 store whose %s is cut short is refused", async (key) => {
    const store = join(unzipSample("v3.zarr.zip", folder), "v3.zarr");
    truncateSync(join(store, key), readFileSync(join(store, key)).length - 9);
    expect(await refusal(store)).toMatch(/v3.zarr is corrupt/);
  });

  it("a Zarr store that has lost part of a coordinate is refused", async () => {
    const store = unzipSample("v2.zarr.zip", join(folder, "partial.zarr"));
    rmSync(join(store, "time", "0"));
    expect(await refusal(store)).toMatch(/time\/0 is missing/);
  });
});

describe("fuzzing", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 127, 128, 255))), {
    minLength: 1,
    maxLength: 4,
  });

  it.each([
    ["classic.nc", 1500],
    ["offset64.nc", 500],
    ["cdf5.nc", 1500],
    ["v3.zarr.zip", 150],
  ])("a mutated %s is read within its size or refused", async (name, numRuns) => {
    const original = sampleBytes(name);
    const holds = async (changes: [number, number][]) => {
      const bytes = original.slice();
      for (const [position, value] of changes) bytes[position % bytes.length] = value;
      const outcome = await readAll(bytes).catch((problem) => problem);
      if (!(outcome instanceof InputError)) expect(outcome).toBeLessThanOrEqual(bytes.length);
    };
    await fc.assert(fc.asyncProperty(edits, holds), { seed: 1, numRuns });
  });
});
