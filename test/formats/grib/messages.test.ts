import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../src/errors.js";
import { sizeOf } from "../../../src/formats/dataset/slab.js";
import { memorySource } from "../../../src/formats/dataset/source.js";
import { scan } from "../../../src/formats/grib/scan.js";
import { decode } from "../../../src/formats/grib/values.js";
import { openInput } from "../../../src/formats/open.js";
import { fixture } from "../../support/cli.js";
import { edited, grib, messagesOf, sectionStart } from "./support.js";

const ECCODES = JSON.parse(readFileSync(fixture("grib", "eccodes.json"), "utf8"));
const fieldsOf = async (bytes: Uint8Array) => (await scan(memorySource(bytes, "in.grib"))).messages;
const valuesOf = async (bytes: Uint8Array) => Promise.all((await fieldsOf(bytes)).map(decode));

it("every packing gives ecCodes' values, bit for bit", async () => {
  const hashOf = (values: Float64Array) =>
    createHash("sha256")
      .update(values.map((value) => (Number.isNaN(value) ? 1e30 : value)))
      .digest("hex")
      .slice(0, 16);
  expect((await valuesOf(grib("packings"))).map(hashOf)).toEqual(ECCODES.packings);
});

it.each([...ECCODES.grids.keys()])("grid %i puts each value where ecCodes does", async (index) => {
  const [field] = await fieldsOf(messagesOf("grids")[index]);
  const { hasAxes, shape, latitudes, longitudes } = field.mesh;
  const values = await decode(field);
  expect(values.length).toBe(ECCODES.grids[index].length);
  for (const [value, latitude, longitude] of ECCODES.grids[index]) {
    const at = values.indexOf(value);
    const east = longitudes()[hasAxes ? at % shape[1] : at] - longitude;
    expect(latitudes()[hasAxes ? Math.floor(at / shape[1]) : at]).toBeCloseTo(latitude, 8);
    expect(east - 360 * Math.round(east / 360)).toBeCloseTo(0, 8);
  }
});

it("rows that alternate are all turned one way", async () => {
  const [values] = await valuesOf(edited(messagesOf("grids")[6], 3, 72, 16));
  expect([...values]).toEqual([0, 1, 2, 3, 7, 6, 5, 4, 8, 9, 10, 11]);
});

it("one message may hold two fields, which share a bitmap", async () => {
  const message = messagesOf("packings")[4];
  const [four, six, seven] = [4, 6, 7].map((section) => sectionStart(message, section));
  const parts = [
    message.subarray(0, -4),
    message.subarray(four, six),
    Buffer.of(0, 0, 0, 6, 6, 254),
    message.subarray(seven),
  ];
  const both = Buffer.concat(parts);
  both.writeUInt32BE(both.length, 12);
  const [alone] = await valuesOf(message);
  expect(await valuesOf(both)).toEqual([alone, alone]);
});

it("a message of edition 1 may count its length in units of 120 bytes", async () => {
  const message = Buffer.from(messagesOf("packings")[1]);
  const expected = await valuesOf(message);
  const grid = 8 + message.readUIntBE(8, 3);
  const units = Math.ceil(message.length / 120);
  message.writeUIntBE(2 ** 23 + units, 4, 3);
  message.writeUIntBE(120 * units - message.length + 4, grid + message.readUIntBE(grid, 3), 3);
  expect(await valuesOf(message)).toEqual(expected);
});

it("headings and padding may stand between messages", async () => {
  const [first, second] = messagesOf("gfs");
  const bytes = Buffer.concat([
    Buffer.from("HTXA50 KWBC 010000\r\r\n"),
    first,
    Buffer.alloc(9000),
    second,
    Buffer.alloc(7),
  ]);
  expect((await openInput(bytes)).dimensions.get("time")).toBe(2);
});

it("any integers that are packed at any width read back", async () => {
  const message = messagesOf("grids")[6];
  const [five, seven] = [5, 7].map((section) => sectionStart(message, section));
  const readsBack = async (width: number, numbers: number[]) => {
    const integers = numbers.map((number) => number % 2 ** width);
    const bits = integers.map((integer) => integer.toString(2).padStart(width, "0")).join("");
    const data = bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
    const bytes = Buffer.concat([message.subarray(0, seven + 5), Buffer.from(data), Buffer.from("7777")]);
    bytes.fill(0, five + 11, five + 19)[five + 19] = width;
    bytes.writeUInt32BE(data.length + 5, seven);
    bytes.writeUInt32BE(bytes.length, 12);
    expect([...(await valuesOf(bytes))[0]]).toEqual(integers);
  };
  const numbers = fc.array(fc.integer({ min: 0, max: 2 ** 32 - 1 }), { minLength: 12, maxLength: 12 });
  await fc.assert(fc.asyncProperty(fc.integer({ min: 1, max: 32 }), numbers, readsBack), { seed: 1, numRuns: 200 });
});

describe("what cannot be read", () => {
  const [first, second] = messagesOf("gfs");

  it.each([
    [5, 11, 40, /JPEG 2000 packing.*grib_set -r/],
    [3, 14, 20, /polar stereographic grid.*-new_grid_winds earth/],
    [3, 14, 101, /icosahedral/],
    [3, 14, 50, /spherical harmonics/],
    [4, 9, 9, /template 4\.9/],
  ])("is refused by name: section %i, octet %i, %i", async (section, octet, value, message) => {
    await expect(openInput(edited(first, section, octet, value))).rejects.toMatchObject({
      code: "unsupported",
      message: expect.stringMatching(message),
    });
  });

  it("stands in the way of no other field", async () => {
    const warnings: string[] = [];
    const bytes = Buffer.concat([first, edited(second, 3, 14, 10), edited(messagesOf("members")[0], 5, 11, 41)]);
    const { variables } = await openInput(bytes, { warn: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringMatching(/Mercator.*left out/)]);
    expect((await variables.get("ssrd").read()).at(-1)).toBeCloseTo(500, 9);
    await expect(variables.get("t2m").read()).rejects.toThrow(/PNG packing/);
  });

  it("a file that is cut inside a message, or has lost the start of one", async () => {
    for (const length of [4, 12, 40, 150, second.length - 1])
      await expect(openInput(Buffer.concat([first, second.subarray(0, length)]))).rejects.toThrow(/truncated/);
    await expect(openInput(Buffer.concat([first, second.subarray(1), first]))).rejects.toThrow(/lacks its start mark/);
  });

  it("any damage gives values or an InputError", async () => {
    const messages = ["packings", "grids", "era5", "gfs", "winds"].flatMap(messagesOf);
    const edit = fc.tuple(fc.nat(260), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 127, 128, 255)));
    const holds = async (index: number, edits: [number, number][]) => {
      const bytes = Buffer.from(messages[index]);
      for (const [position, value] of edits) bytes[position % bytes.length] = value;
      try {
        for (const { shape, read } of (await openInput(bytes)).variables.values())
          if (sizeOf(shape) < 1e4) expect((await read()).length).toBe(sizeOf(shape));
      } catch (problem) {
        if (!(problem instanceof InputError)) throw problem;
      }
    };
    const property = fc.asyncProperty(
      fc.nat(messages.length - 1),
      fc.array(edit, { minLength: 1, maxLength: 4 }),
      holds,
    );
    await fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
