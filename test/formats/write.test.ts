import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readValues } from "../../src/formats/cf/decode.js";
import { createDataset } from "../../src/formats/create.js";
import { planOf } from "../../src/formats/dataset/plan.js";
import { blocksTouching, wholeSlab } from "../../src/formats/dataset/slab.js";
import { encodeNetcdf } from "../../src/formats/index.js";
import { layOut } from "../../src/formats/netcdf/encode-header.js";
import { openDataset } from "../../src/formats/open.js";
import { scratchFolder } from "../support/cli.js";
import { expectedField, GRID, OUTPUT_KINDS, sample, schemaOf } from "./support.js";

const folder = scratchFolder();

describe.each(OUTPUT_KINDS)("%s", (name, compress, format) => {
  it("takes slabs in any order, from an array that is reused", async () => {
    const writer = await createDataset(join(folder, name), GRID, { compress });
    const scratch = new Float64Array(60);
    for (const slab of [...blocksTouching(wholeSlab([5, 3, 4]), [2, 2, 3], [5, 3, 4])].reverse()) {
      const values = expectedField(slab);
      scratch.set(values);
      await writer.write("field", scratch.subarray(0, values.length), slab);
      await writer.write(
        "flag",
        scratch.subarray(0, values.length).map((value) => value % 10),
        slab,
      );
      scratch.fill(-1);
    }
    await writer.commit();
    await writer.abort();

    const dataset = await openDataset(join(folder, name));
    const { field, flag, lat } = Object.fromEntries(dataset.variables);
    expect([dataset.format, dataset.attributes.title]).toEqual([format, "Tromsø"]);
    expect([...(await readValues(field))]).toEqual(expectedField());
    expect(await flag.read({ start: [4, 2, 0], count: [1, 1, 4] })).toEqual(Int8Array.of(0, 1, 2, 3));
    expect([...(flag.attributes.flag_values as Int8Array)]).toEqual([0, 1, 2, 3]);
    expect([...(await readValues(lat))]).toEqual([30, 20, 10]);
    await dataset.close();
  });

  it("stores every type, scalars and a variable larger than a block", async () => {
    const types = [
      "int8",
      "uint8",
      "int16",
      "uint16",
      "int32",
      "uint32",
      "int64",
      "uint64",
      "float32",
      "float64",
      "char",
    ];
    const large = Float32Array.from({ length: 1100 * 1000 }, (_, i) => i % 997);
    const variables = [
      ...types.flatMap((type) => [
        { name: type, type, dimensions: ["n"], data: [97, 98, 127] },
        { name: `one_${type}`, type, dimensions: [], data: [99] },
      ]),
      { name: "large", type: "float32", dimensions: ["y", "x"], data: large },
    ];
    const path = join(folder, `types-${name}`);
    await (await createDataset(path, { dimensions: { n: 3, y: 1100, x: 1000 }, variables }, { compress })).commit();
    const dataset = await openDataset(path);
    for (const { name: key, type, data } of variables) {
      const variable = dataset.variables.get(key);
      const stored = await variable.read();
      expect([variable.type, stored.length]).toEqual([type, data.length]);
      expect(data.every((value, i) => value === Number(stored[i]))).toBe(true);
    }
    await dataset.close();
  });

  it("leaves nothing when a variable is incomplete", async () => {
    const writer = await createDataset(join(folder, `short-${name}`), GRID, { compress });
    await expect(writer.write("field", new Float32Array(59))).rejects.toThrow(/59 values/);
    await writer.write("field", new Float32Array(60));
    await expect(writer.commit()).rejects.toThrow(/60 values of flag were never written/);
    expect(readdirSync(folder).filter((entry) => entry.includes("short"))).toEqual([]);
  });
});

describe("NetCDF-3", () => {
  it("writes the bytes that the NetCDF C library does", async () => {
    const dataset = await openDataset(sample("offset64.nc"));
    expect(Buffer.from(await encodeNetcdf(schemaOf(dataset)))).toEqual(readFileSync(sample("offset64.nc")));
    await dataset.close();
  });

  it("interleaves many short records, of types that are not aligned, from calls that overlap", async () => {
    const types = ["int8", "float64", "int16", "float32", "int32"] as const;
    const variables = types.map((type) => ({ name: type, type, dimensions: ["time"] }));
    const path = join(folder, "station.nc");
    const writer = await createDataset(path, { dimensions: { time: 200_000 }, unlimited: "time", variables });
    const series = (shift: number) => Float64Array.from({ length: 200_000 }, (_, i) => (i + shift) % 101);
    await Promise.all(types.map((type, shift) => writer.write(type, series(shift))));
    await writer.commit();
    const dataset = await openDataset(path);
    for (const [shift, type] of types.entries()) {
      const stored = await readValues(dataset.variables.get(type));
      expect(series(shift).every((value, i) => value === stored[i])).toBe(true);
    }
    await dataset.close();
  });

  it("turns to CDF-5 only when a variable, or one record of it, passes 4 GB", () => {
    const variables = [{ name: "v", type: "float32", dimensions: ["time", "cell"] }] as const;
    const versionWith = (unlimited?: string) =>
      layOut(planOf({ dimensions: { time: 2000, cell: 1e6 }, unlimited, variables })).version;
    expect([versionWith("time"), versionWith(), versionWith("cell")]).toEqual([2, 5, 5]);
  });
});

it.each(["../escape", ".hidden", "a/b", ""])("refuses the name %j", async (name) => {
  const schema = { dimensions: {}, variables: [{ name, type: "int8", dimensions: [] }] } as const;
  await expect(createDataset(join(folder, "names.zarr"), schema)).rejects.toThrow(/cannot name a variable/);
});
