import { expect, it } from "vitest";
import { readValues } from "../../../src/formats/cf/decode.js";
import { encodeNetcdf } from "../../../src/formats/netcdf/writer.js";
import { openInput, openTable } from "../../../src/formats/open.js";
import { isTable } from "../../../src/formats/table/types.js";

it("gives a variable for each column, as numbers and as typed", async () => {
  const text = "# ship: Meteor\nstation,T [degC],T,,note\n00123,1.50,-999,7,calm\n\n00124,NA,3,8,\n";
  const table = await openTable(Buffer.from(text));
  expect([...table.variables.keys()]).toEqual(["station", "T", "T_2", "column_4", "note"]);
  expect(table.attributes).toEqual({ ship: "Meteor", comment: "# ship: Meteor" });
  const [station, first, second, , note] = table.columns;
  expect(await station.readText()).toEqual(["00123", "00124"]);
  expect([first.attributes.units, first.label, second.header]).toEqual(["degC", "T [degC]", "T"]);
  expect([...(await readValues(first)), ...(await readValues(second))]).toEqual([1.5, NaN, NaN, 3]);
  expect((await second.readText()).map(second.isMissing)).toEqual([true, false]);
  expect([note.type, await note.read()]).toEqual(["string", ["calm", ""]]);
  expect(await table.lineOf(1)).toBe(5);
});

it.each(["utf8", "utf16le"] as const)("reads any run of rows of a long table in %s", async (encoding) => {
  const rows = Array.from({ length: 90_000 }, (_, row) => `${row},"🌊\r\n${row}",${row / 4}\r\n`);
  const table = await openTable(Buffer.from(`n,note,x\r\n${rows.join("")}`, encoding));
  expect(table.rows).toBe(rows.length);
  for (const [first, count] of [
    [89_990, 10],
    [3, 80_000],
    [500, 0],
  ]) {
    const slab = { start: [first], count: [count] };
    const [x, notes] = await Promise.all([table.columns[2].readNumbers(slab), table.columns[1].readText(slab)]);
    expect([x.length, notes.length]).toEqual([count, count]);
    expect(x.every((value, i) => value === (first + i) / 4 && notes[i] === `🌊\r\n${first + i}`)).toBe(true);
  }
  expect(await table.lineOf(89_999)).toBe(180_000);
});

it("opens a table or a grid with one call", async () => {
  const grid = await encodeNetcdf({
    dimensions: {},
    variables: [{ name: "x", type: "int8", dimensions: [], data: [1] }],
  });
  expect([await openInput(grid), await openInput(Buffer.from("a,b\n1,2\n"))].map(isTable)).toEqual([false, true]);
});
