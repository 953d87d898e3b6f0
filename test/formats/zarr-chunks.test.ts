import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, it } from "vitest";
import { InputError } from "../../src/errors.js";
import { readValues } from "../../src/formats/cf/decode.js";
import { openDataset } from "../../src/formats/open.js";
import { scratchFolder } from "../support/cli.js";
import { expectedField, sampleBytes, unzipSample } from "./support.js";

const folder = scratchFolder();
const FIELD = expectedField().map((value) => value || 0);
const COMPRESSORS = ["blosc", "zstd", "lz4", "zlib", "gzip", "raw"];
const codecs = unzipSample("codecs.zarr.zip", join(folder, "codecs.zarr"));
const valuesIn = async (store: string, name: string) => [
  ...(await readValues((await openDataset(store)).variables.get(name))),
];

it.each(["delta", "narrow_delta", "big_delta", ...COMPRESSORS])("%s is read", async (name) => {
  expect(await valuesIn(codecs, name)).toEqual(FIELD);
});

it.each(COMPRESSORS)("a chunk under %s that is cut short or zeroed is refused", async (name) => {
  const store = unzipSample("codecs.zarr.zip", join(folder, name));
  const chunk = readFileSync(join(store, name, "0.0.0"));
  const cuts = [0, 4, 17, chunk.length >> 1, chunk.length - 4, chunk.length - 1].map((length) =>
    chunk.subarray(0, length),
  );
  for (const damaged of name === "raw" ? cuts : [...cuts, Buffer.alloc(chunk.length)]) {
    writeFileSync(join(store, name, "0.0.0"), damaged);
    await expect(valuesIn(store, name), `${damaged.length} bytes`).rejects.toThrow(InputError);
  }
});

it("an absent chunk with no fill value is missing, or refused if its type has no code for that", async () => {
  const store = unzipSample("codecs.zarr.zip", join(folder, "absent"));
  for (const name of ["raw", "short", "byte"]) rmSync(join(store, name, "1.0.0"));
  for (const name of ["raw", "short"])
    expect(await valuesIn(store, name)).toEqual(FIELD.map((value, at) => (at < 48 ? value : NaN)));
  await expect(valuesIn(store, "byte")).rejects.toThrow(/byte\/1.0.0 is missing/);
});

it.each([
  ["0x7fc00000", NaN],
  ["0xc0200000", -2.5],
])("Zarr 3's fill value %s is the bits of a float", async (fill, value) => {
  const store = join(unzipSample("v3.zarr.zip", join(folder, fill)), "v3.zarr");
  const path = join(store, "field", "zarr.json");
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, "utf8")), fill_value: fill }));
  rmSync(join(store, "field", "c"), { recursive: true });
  expect(new Set(await valuesIn(store, "field"))).toEqual(new Set([value]));
});

it("Zarr 3's checksum is checked", async () => {
  const store = join(unzipSample("v3.zarr.zip", join(folder, "sum")), "v3.zarr");
  const shard = readFileSync(join(store, "field/c/0/0/0"));
  shard[shard.length - 1] ^= 1;
  writeFileSync(join(store, "field/c/0/0/0"), shard);
  await expect(valuesIn(store, "field")).rejects.toThrow(/corrupt.*checksum is wrong/);
});

it.each(Object.entries(unzipSync(sampleBytes("blosc.zip"))))(
  "Blosc's %s is read, and refused with a hole",
  async (name, chunk) => {
    const store = unzipSample("codecs.zarr.zip", join(folder, `blosc-${name}`));
    const path = join(store, "blosc", ".zarray");
    writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, "utf8")), shape: [16500], chunks: [16500] }));
    writeFileSync(join(store, "blosc", ".zattrs"), '{"_ARRAY_DIMENSIONS": ["n"]}');
    writeFileSync(join(store, "blosc", "0"), chunk);
    expect(String(await valuesIn(store, "blosc"))).toBe(
      String(Array.from({ length: 16500 }, (_, n) => Math.floor(((n * n) % 1009) / 100))),
    );
    writeFileSync(join(store, "blosc", "0"), chunk.fill(0, chunk.length >> 1, chunk.length - 20));
    await expect(valuesIn(store, "blosc")).rejects.toThrow(/corrupt: blosc cannot be read/);
  },
);
