import { execFile } from "node:child_process";
import { readdirSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { readValues } from "../../src/formats/cf/decode.js";
import { openDataset } from "../../src/formats/open.js";
import { openSharedStore } from "../../src/formats/zarr/shared.js";
import { scratchFolder } from "../support/cli.js";
import { buildChild, expectedField, GRID, unzipSample } from "./support.js";

const folder = scratchFolder();
const OPTIONS = { along: "time", settings: { algorithm: "bvw", heights: { wind: 10, air: 2 } } };
const step = (index: number, rows = 3) => ({ start: [index, 0, 0], count: [1, rows, 4] });

async function writeSteps(path: string, steps: number[], options = {}) {
  const store = await openSharedStore(path, GRID, { ...OPTIONS, ...options });
  for (const index of steps) {
    for (const name of ["field", "flag"])
      await store.write(name, Float32Array.from(expectedField(step(index))), step(index));
  }
  await store.commit();
  return store;
}

async function read(path: string, name: string) {
  return readValues((await openDataset(path)).variables.get(name));
}

describe("a shared store", () => {
  it.each([false, true])("is made once and filled by writers that overlap (compressed: %s)", async (compress) => {
    const path = join(folder, `overlap-${compress}.zarr`);
    await Promise.all([[0, 1], [1, 2], [4, 3], [4]].map((steps) => writeSteps(path, steps, { compress })));
    expect([...(await read(path, "field"))]).toEqual(expectedField());
    expect(readdirSync(folder, { recursive: true }).filter((name) => name.includes("partial"))).toEqual([]);
  });

  it("is filled by processes that start together", async () => {
    const [child, path] = [buildChild(folder), join(folder, "race.zarr")];
    const ranges = [
      ["0", "3"],
      ["2", "6"],
      ["6", "8"],
      ["0", "8"],
    ];
    await Promise.all(ranges.map((range) => promisify(execFile)(process.execPath, [child, "share", path, ...range])));
    const values = await read(path, "v");
    expect(values.length).toBe(400_000);
    expect(values.every((value, i) => value === Math.floor(i / 50_000) + Math.sin(i % 50_000))).toBe(true);
  });

  it("counts a step as finished only when all its variables are whole", async () => {
    const path = join(folder, "resume.zarr");
    await writeSteps(path, [0, 3, 4]);
    truncateSync(join(path, "field", "4.0.0"), 0);
    const store = await openSharedStore(path, GRID, OPTIONS);
    await store.write("field", new Float32Array(12), step(1));
    await store.write("flag", new Float32Array(8), step(1, 2));
    await expect(store.commit()).rejects.toThrow(/Only part of the chunk at flag/);
    expect(await store.finishedSteps(0, 5)).toEqual(new Set([0, 3]));
    await writeSteps(path, [4]);
    expect((await read(path, "field")).subarray(24, 36).every(Number.isNaN)).toBe(true);
  });

  const changed = (name: string, change: object) => ({
    ...GRID,
    variables: GRID.variables.map((v) => (v.name === name ? { ...v, ...change } : v)),
  });

  it.each([
    [GRID, { settings: { heights: { air: 3, wind: 10 }, algorithm: "bvw" } }, /heights.air is 2 there and 3 here/],
    [GRID, { compress: true }, /its time has another layout/],
    [changed("field", { type: "float64" }), {}, /dtype is "<f4" there and "<f8" here/],
    [changed("time", { attributes: { units: "days since 2002-01-01" } }), {}, /its time .*units/],
    [changed("lat", { data: [31, 21, 11] }), {}, /times or positions/],
    [changed("flag", { name: "other" }), {}, /has no variable other/],
    [{ ...GRID, variables: GRID.variables.slice(0, 3) }, {}, /has flag, which this run would not write/],
  ])("refuses another job (%#)", async (schema, options, message) => {
    const path = join(folder, "begun.zarr");
    await writeSteps(path, []);
    await expect(openSharedStore(path, schema, { ...OPTIONS, ...options })).rejects.toThrow(message);
  });

  it("refuses a store that something else wrote", async () => {
    const path = unzipSample("v2.zarr.zip", join(folder, "foreign.zarr"));
    await expect(openSharedStore(path, GRID, OPTIONS)).rejects.toThrow(
      /was not begun as a store that is written in parts/,
    );
  });
});
