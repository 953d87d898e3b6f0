import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as h5 from "h5wasm/node";
import { afterAll, expect, it, vi } from "vitest";
import { readValues } from "../../src/formats/cf/decode.js";
import { indicesOf } from "../../src/formats/dataset/slab.js";
import { openDataset } from "../../src/formats/open.js";
import { scratchFolder } from "../support/cli.js";
import { sample, sampleBytes } from "./support.js";

const folder = scratchFolder();
const onDisk = await openDataset(sample("deflated.nc"));
afterAll(() => onDisk.close());

it.each([
  ["steps", [0, 0, 0], [2, 67, 131]],
  ["steps", [0, 66, 130], [70, 1, 1]],
  ["tiles", [0, 0, 0], [4, 67, 131]],
  ["tiles", [2, 40, 70], [2, 2, 2]],
  ["wide", [0, 0, 0], [2, 67, 131]],
  ["unshuffled", [0, 0, 0], [3, 67, 131]],
])("%s from %j is inflated without the HDF5 library", async (name, start, count) => {
  const library = vi.spyOn(h5.Module, "get_dataset_data");
  const { type, read } = onDisk.variables.get(name);
  const scaled = { int16: (n) => n, float32: (n) => Math.fround(1.1 * n), float64: (n) => 1.1 * n }[type];
  const expected = [...indicesOf(count)].map(([t, y, x]) =>
    scaled(t + start[0] + 257 * ((x + start[2]) % 7) + ((y + start[1]) % 2)),
  );
  expect(String(await read({ start, count }))).toBe(String(expected));
  expect(library).not.toHaveBeenCalled();
  library.mockRestore();
});

it.each(["gaps", "small_gaps"])("an unwritten step of %s, which has no fill, is missing", async (name) => {
  for (const dataset of [onDisk, await openDataset(sampleBytes("deflated.nc"))]) {
    const step = (at: number) => readValues(dataset.variables.get(name), { start: [at, 0, 0], count: [1, 1, 2] });
    expect([...(await step(0)), ...(await step(1)), ...(await step(2)), ...(await step(3))]).toEqual([
      7,
      7,
      NaN,
      NaN,
      7,
      7,
      NaN,
      NaN,
    ]);
  }
});

it("a damaged chunk is refused", async () => {
  const bytes = sampleBytes("deflated.nc");
  bytes[Buffer.from(bytes).indexOf(Buffer.of(0x78, 0xda, 0xed)) + 60] ^= 0x10;
  writeFileSync(join(folder, "damaged.nc"), bytes);
  const dataset = await openDataset(join(folder, "damaged.nc"));
  await expect(dataset.variables.get("steps").read()).rejects.toThrow(/corrupt: steps cannot be read/);
  await dataset.close();
});
