import { describe, expect, it } from "vitest";
import { packingStep, readValues } from "../../../src/formats/cf/decode.js";
import { inMemory } from "../support.js";

async function decoded(type, data: number[], attributes = {}) {
  const variables = [{ name: "v", type, dimensions: ["n"], attributes, data }];
  return readValues((await inMemory({ dimensions: { n: data.length }, variables })).variables.get("v"));
}

const PACKING = { scale_factor: 0.5, add_offset: 100 };

describe("decoding", () => {
  it.each([
    ["masks before it unpacks", "int16", [-32767, 0, 3], { ...PACKING, _FillValue: -32767 }, [NaN, 100, 101.5]],
    [
      "takes both codes, and a list",
      "float32",
      [1, 2, 3, 4],
      { _FillValue: 1, missing_value: [2, 3] },
      [NaN, NaN, NaN, 4],
    ],
    ["takes a code beside a NaN fill", "float32", [-9999, 1], { _FillValue: NaN, missing_value: -9999 }, [NaN, 1]],
    ["rounds a float64 code for float32", "float32", [1e20, 1], { missing_value: Float64Array.of(1e20) }, [NaN, 1]],
    ["widens a float32 code for float64", "float64", [1e20, 1], { missing_value: Float32Array.of(1e20) }, [NaN, 1]],
    ["takes a code written as text", "float32", [-999, 1], { missing_value: "-999.f" }, [NaN, 1]],
    ["knows the default of a float", "float64", [9.969209968386869e36, 1], {}, [NaN, 1]],
    ["knows the default of an integer", "int32", [-2147483647, 1], {}, [NaN, 1]],
    ["knows the default of an int64", "int64", [-(2 ** 63), 1], {}, [NaN, 1]],
    ["keeps the default when another code is stated", "int16", [-32767, 5], { _FillValue: 5 }, [-32767, NaN]],
    ["has no default for bytes", "int8", [-127], {}, [-127]],
    [
      "reads _Unsigned",
      "int8",
      [-1, -2, -100],
      { _Unsigned: "true", _FillValue: -1, valid_range: [0, -3] },
      [NaN, NaN, 156],
    ],
    ["applies one limit alone", "float32", [-1, 0, 1e30], { valid_min: 0 }, [NaN, 0, Math.fround(1e30)]],
    [
      "keeps a float32 value at a float64 limit",
      "float32",
      [0.1],
      { valid_max: Float64Array.of(0.1) },
      [Math.fround(0.1)],
    ],
    ["applies packed limits", "int16", [-1, 0, 11], { ...PACKING, valid_range: [0, 10] }, [NaN, 100, NaN]],
    [
      "applies unpacked limits",
      "int16",
      [-3, -2, 20, 21],
      { ...PACKING, valid_range: Float32Array.of(99, 110) },
      [NaN, 99, 110, NaN],
    ],
    [
      "applies them under a negative scale",
      "int16",
      [-3, 3],
      { scale_factor: -1, valid_min: Float32Array.of(0) },
      [3, NaN],
    ],
    [
      "sees through float limits that are packed",
      "int16",
      [-9, 9],
      { scale_factor: 0.5, add_offset: 1e5, valid_range: Float64Array.of(0, 32767) },
      [NaN, 100004.5],
    ],
    ["ignores limits that leave nothing", "float32", [5], { valid_range: [10, 0] }, [5]],
  ])("%s", async (_, type, data, attributes, expected) => {
    expect([...(await decoded(type, data, attributes))]).toEqual(expected);
  });

  it("uses float32 only where that is exact", async () => {
    expect(await decoded("int16", [1])).toBeInstanceOf(Float32Array);
    expect(await decoded("int32", [2 ** 24 + 1])).toEqual(Float64Array.of(2 ** 24 + 1));
    expect(await decoded("int16", [1], { scale_factor: 0.1 })).toEqual(Float64Array.of(0.1));
  });

  it.each([0, NaN, "tenth"])("refuses a scale_factor of %s", async (scale_factor) => {
    await expect(decoded("int16", [1], { scale_factor })).rejects.toThrow(
      /test.nc: v cannot be unpacked.*scale_factor/,
    );
  });
});

it("a code that the whole file states serves the variables that state none", async () => {
  const variable = (name, attributes = {}) => ({
    name,
    type: "float64",
    dimensions: ["n"],
    attributes,
    data: [1e35, -9, 1],
  });
  const { variables } = await inMemory({
    dimensions: { n: 3 },
    attributes: { missing_value: Float32Array.of(1e35) },
    variables: [variable("bare"), variable("stated", { _FillValue: -9 })],
  });
  expect([...(await readValues(variables.get("bare")))]).toEqual([NaN, -9, 1]);
  expect([...(await readValues(variables.get("stated")))]).toEqual([1e35, NaN, 1]);
});

it("only packed integers have a packing step", () => {
  expect(["int16", "float32"].map((type) => packingStep({ type, attributes: { scale_factor: "-0.5" } }))).toEqual([
    0.5, 0,
  ]);
});
