import { expect, it } from "vitest";
import { InputError } from "../../src/errors.js";
import { readValues } from "../../src/formats/cf/decode.js";
import { encodeNetcdf } from "../../src/formats/index.js";
import { inMemory } from "./support.js";

const schemaWith = (variable: object, dimensions: object = { n: 1 }) => ({
  dimensions,
  variables: [{ name: "v", type: "int16", dimensions: ["n"], data: [1], ...variable }],
});

it.each([
  [{ data: [70000] }, /v has the value 70000, which int16 cannot hold \(whole numbers from -32768 to 32767\)/],
  [{ data: Int32Array.of(32768) }, /32768/],
  [{ data: [1.5] }, /1.5/],
  [{ data: [NaN] }, /NaN.*_FillValue/],
  [{ type: "uint8", data: [-1] }, /from 0 to 255/],
  [{ type: "int64", data: BigUint64Array.of(2n ** 63n) }, /9223372036854775808/],
  [{ type: "float32", data: [1e39] }, /1e\+39/],
  [{ type: "float64", data: ["1"] }, /"1"/],
  [{ type: "float64", data: [null] }, /null/],
  [{ attributes: { _FillValue: -99999 } }, /Attribute _FillValue of v has the value -99999/],
  [{ attributes: { checked: true } }, /checked/],
  [{ type: "float" }, /type "float"/],
  [{ data: [1, 2] }, /2 values where its shape \[1\] needs 1/],
  [{ data: 1 }, /must be an array/],
  [{ data: undefined }, /no data/],
  [{ dimensions: "n" }, /list of `dimensions`/],
])("encodeNetcdf refuses %o", async (variable, message) => {
  const problem = await encodeNetcdf(schemaWith(variable)).catch((thrown) => thrown);
  expect([problem instanceof InputError, problem.message]).toEqual([true, expect.stringMatching(message)]);
});

it("encodeNetcdf refuses a length that is no whole number", async () => {
  await expect(encodeNetcdf(schemaWith({}, { n: "1" }))).rejects.toThrow(/dimension n must be a whole number/);
});

it("an integer's limits are stored, and NaN as its fill value", async () => {
  const data = [-32768, 32767, NaN];
  const { variables } = await inMemory(schemaWith({ data, attributes: { _FillValue: -9 } }, { n: 3 }));
  expect([...(await readValues(variables.get("v")))]).toEqual(data);
});
