// What is written reads back, and anything at all gives a result or an InputError.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../src/errors.js";
import { addSeconds, formatDate, hasDate } from "../../src/formats/cf/calendar.js";
import { parseDate, parseTimeAxis, readDates } from "../../src/formats/cf/time.js";
import { parseUnit, tryUnitConversion, unitConversion } from "../../src/formats/cf/units.js";
import { convertTo, viewAs } from "../../src/formats/dataset/data-types.js";
import { sizeOf } from "../../src/formats/dataset/slab.js";
import { openDataset, openInput, openTable } from "../../src/formats/open.js";
import { csvHeader, csvRows } from "../../src/formats/table/csv.js";
import { inMemory } from "./support.js";

const runs = (numRuns: number) => ({ seed: 1, numRuns });
const oneOf = fc.constantFrom;
/** Text from the pieces that a parser looks for, and any others. */
const soup = (pieces: string[], maxLength: number) =>
  fc
    .array(fc.oneof({ arbitrary: oneOf(...pieces), weight: 9 }, fc.string({ unit: "binary", maxLength: 2 })), {
      maxLength,
      size: "max",
    })
    .map((parts) => parts.join(""));

async function orRefused(work: () => unknown) {
  try {
    await work();
  } catch (problem) {
    if (!(problem instanceof InputError)) throw problem;
  }
}

describe("tables", () => {
  const ordinary = fc.double({ min: -998, max: 1e19, noNaN: true }).map((value) => value + 0);
  const rowsOf = (cell) =>
    fc.array(fc.tuple(cell, ordinary, fc.oneof(ordinary, fc.constant(NaN)), ordinary), { minLength: 1, maxLength: 30 });
  const column = (rows, at: number) => rows.map((row) => row[at]);

  it("the CSV that is written reads back", async () => {
    const label = fc.string({ unit: oneOf(...'ab1 ,;"\n\té#') }).map((text) => `s${text}s`);
    const readsBack = async (rows) => {
      const numbers = [
        Float64Array.from(column(rows, 1)),
        Float64Array.from(column(rows, 2)),
        Float32Array.from(column(rows, 3), (x) => Math.fround(x) + 0),
      ];
      const { columns } = await openTable(
        new Blob([csvHeader(["station", "u", "v", "w"]), csvRows([column(rows, 0), ...numbers])]),
      );
      expect(await columns[0].readText()).toEqual(column(rows, 0));
      for (const [at, values] of numbers.entries())
        expect(values.constructor.from(await columns[at + 1].readNumbers())).toEqual(values);
    };
    await fc.assert(fc.asyncProperty(rowsOf(label), readsBack), runs(150));
  });

  it("so do numbers with any separator, decimal mark, line end, encoding and heading", async () => {
    const marks = oneOf([",", "."], [";", ","], [";", "."], ["\t", ","], ["\t", "."], ["|", "."], ["  ", "."]);
    const cents = fc.integer({ min: -99_000, max: 9_999_999 }).map((whole) => whole / 100);
    const readsBack = async (rows, [separator, mark], end, encoding, title, hasUnits) => {
      const cells = rows.map((row) => row.map((value) => value.toFixed(2).replace(".", mark)));
      const lines = [["wspd", "t_air", "rh"], ...(hasUnits ? [["m/s", "degC", "%"]] : []), ...cells].map((row) =>
        row.join(separator),
      );
      const { columns } = await openTable(Buffer.from(`\ufeff${[...title, ...lines].join(end)}`, encoding));
      expect(columns.map(({ attributes }) => attributes.units)).toEqual(
        hasUnits ? ["m/s", "degC", "%"] : [undefined, undefined, undefined],
      );
      for (const at of columns.keys()) expect([...(await columns[at].readNumbers())]).toEqual(column(rows, at));
    };
    const rows = fc.array(fc.tuple(cents, cents, cents), { minLength: 1, maxLength: 30 });
    const title = oneOf([], ["# made by a logger"], ["Buoy record", ""]);
    await fc.assert(
      fc.asyncProperty(
        rows,
        marks,
        oneOf("\n", "\r\n", "\r"),
        oneOf("utf8", "utf16le"),
        title,
        fc.boolean(),
        readsBack,
      ),
      runs(200),
    );
  });

  const STARTS = [
    "",
    "a,b\n1,2\n",
    "* Sea-Bird\n# name 0 = p: Pressure [db]\n",
    "CTD\n",
    '"TOA5",',
    "*GLOBAL*,Conventions,x\n",
    "#YY MM DD hh WSPD\n#yr ",
  ];
  const PIECES = [
    ...'\n\n\n\r,,,;\t  "#*[]()=:-.e',
    "1",
    "2.5",
    "1,234",
    "u",
    "m/s",
    "NaN",
    "Mean",
    "END_DATA",
    "*END*\n",
    "*END_METADATA*\n",
    "__proto__",
    "constructor",
  ];

  async function readEverything(bytes: Uint8Array) {
    const table = await openInput(bytes);
    for (const { shape, read } of table.variables.values()) {
      expect(sizeOf(shape)).toBeLessThanOrEqual(bytes.length);
      expect((await read()).length).toBe(sizeOf(shape));
    }
  }

  it("any text, under the first line of any dialect, is read or refused", async () => {
    const holds = (start, text) => orRefused(() => readEverything(Buffer.from(start + text)));
    await fc.assert(fc.asyncProperty(oneOf(...STARTS), soup(PIECES, 60), holds), runs(1500));
  });

  it("and so are any bytes", async () => {
    const holds = (start, bytes) =>
      orRefused(() => readEverything(Buffer.concat([Buffer.from(start, "latin1"), bytes])));
    await fc.assert(
      fc.asyncProperty(
        oneOf("", "\xff\xfe", "\x1f\x8b\b", "PK\x03\x04", "GRIB"),
        fc.uint8Array({ maxLength: 200, size: "max" }),
        holds,
      ),
      runs(300),
    );
  });
});

describe("dates", () => {
  const calendars = oneOf("standard", "proleptic_gregorian", "julian", "noleap", "all_leap", "360_day");
  const START = { year: 1, month: 1, day: 1, hour: 0, minute: 0, second: 0 };

  it("a date reads back in any calendar, also without its punctuation or from another zone", () => {
    const readsBack = (calendar, seconds: number, hours: number) => {
      const date = addSeconds(START, seconds, calendar);
      const local = formatDate(addSeconds(date, 3600 * hours, calendar)).replace(
        "Z",
        `${hours < 0 ? "-" : "+"}${Math.abs(hours)}:00`,
      );
      for (const text of [
        formatDate(date),
        formatDate(date).replace(/[-:]/g, ""),
        formatDate(date).replace(/[TZ]/g, " "),
        local,
      ])
        expect(parseDate(text, calendar)).toEqual(date);
    };
    fc.assert(
      fc.property(calendars, fc.integer({ min: 1e5, max: 3e11 }), fc.integer({ min: -12, max: 14 }), readsBack),
      runs(500),
    );
  });

  it("any text gives a date that exists, or none", async () => {
    const text = soup([..."--//:: T_Z+.", "1", "0", "12", "29", "31", "60", "2001", "1582", "9999999", "UTC"], 14);
    const holds = (calendar, step, date, value) =>
      orRefused(() => {
        const found = [
          parseDate(date, calendar),
          parseTimeAxis(`${step} since ${date}`, calendar, "time").toDate(value),
        ];
        for (const each of found)
          if (each) expect(hasDate(calendar, each) && each.hour < 24 && each.second >= 0).toBe(true);
      });
    await fc.assert(
      fc.asyncProperty(calendars, oneOf("days", "s", "months", "m"), text, fc.double(), holds),
      runs(2000),
    );
  });

  it("200 million are not read at once, but some of them are", async () => {
    const time = {
      name: "time",
      file: "in.nc",
      type: "float64",
      shape: [2e8],
      attributes: { units: "days since 2001-01-01" },
      read: async () => Float64Array.of(1),
    };
    await expect(readDates(time)).rejects.toThrow(/200000000 dates of time are too many/);
    expect((await readDates(time, { start: [1], count: [1] })).map(formatDate)).toEqual(["2001-01-02T00:00:00Z"]);
  });
});

describe("units", () => {
  it("a product of powers has the same scale however it is spelled", () => {
    const base = oneOf(
      ["km", "m", 1e3],
      ["cm", "m", 1e-2],
      ["g", "kg", 1e-3],
      ["h", "s", 3600],
      ["hPa", "Pa", 100],
      ["W", "W", 1],
    );
    const factors = fc.array(fc.tuple(base, oneOf(-3, -2, -1, 1, 2, 3)), { minLength: 1, maxLength: 4 });
    const agrees = (list, join: string, raise: string) => {
      const scale = list.reduce((product, [[, , size], power]) => product * size ** power, 1);
      const wanted = list.map(([[, name], power]) => `${name}${power}`).join(" ");
      const spellings = [
        list.map(([[name], power]) => `${name}${raise}${power}`).join(join),
        list.reduce(
          (text, [[name], power]) => `${text}${power < 0 ? "/" : join}${name}${raise}${Math.abs(power)}`,
          "(1)",
        ),
      ];
      for (const found of spellings) expect(tryUnitConversion(found, wanted).scale / scale).toBeCloseTo(1, 13);
    };
    fc.assert(fc.property(factors, oneOf(" ", ".", "*"), oneOf("", "^", "**"), agrees), runs(500));
  });

  it("any text gives a unit that converts to itself, or none", async () => {
    const text = soup(
      [..."()[]/*^.-+ °%e", "m", "s", "kg", "degC", "K", "per ", "1", "0", "99999", "**", "__proto__", "constructor"],
      12,
    );
    const holds = async (unit: string) => {
      if (parseUnit(unit)) expect(tryUnitConversion(unit, unit)).toEqual({ scale: 1, offset: 0 });
      await orRefused(() => expect(Object.values(unitConversion(unit, "K", "t")).every(Number.isFinite)).toBe(true));
    };
    await fc.assert(fc.asyncProperty(text, holds), runs(3000));
  });
});

describe("NetCDF headers", () => {
  const types = oneOf("int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", "float32", "float64");
  const names = fc.string({ unit: oneOf(..."abZ_9é海"), minLength: 1, maxLength: 7 });
  const numbers = fc
    .tuple(oneOf("int8", "int16", "int32", "float32", "float64"), fc.uint8Array({ minLength: 8, maxLength: 24 }))
    .map(([type, bytes]) => viewAs(type, bytes));
  const attributes = fc.dictionary(names, fc.oneof(names, numbers), { maxKeys: 3, noNullPrototype: true });

  it("any schema reads back", async () => {
    const variable = fc.record({
      name: names,
      type: types,
      dimensions: fc.shuffledSubarray(["t", "y", "x"]),
      attributes,
    });
    const length = fc.integer({ min: 1, max: 4 });
    const schemas = fc.record({
      dimensions: fc.record({ t: length, y: length, x: length }, { noNullPrototype: true }),
      unlimited: oneOf("t", undefined),
      attributes,
      variables: fc.uniqueArray(variable, { selector: ({ name }) => name, minLength: 1, maxLength: 4 }),
    });
    const readsBack = async (schema) => {
      const variables = schema.variables.map((each, index: number) => {
        const length = sizeOf(each.dimensions.map((name) => schema.dimensions[name]));
        return {
          ...each,
          data: convertTo(
            each.type,
            Array.from({ length }, (_, at) => at + index),
          ),
        };
      });
      const dataset = await inMemory({ ...schema, variables });
      expect([Object.fromEntries(dataset.dimensions), dataset.attributes]).toEqual([
        schema.dimensions,
        schema.attributes,
      ]);
      for (const { name, type, dimensions, attributes, data } of variables) {
        const found = dataset.variables.get(name);
        expect([found.type, found.dimensions, found.attributes, await found.read()]).toEqual([
          type,
          dimensions,
          attributes,
          data,
        ]);
      }
    };
    await fc.assert(fc.asyncProperty(schemas, readsBack), runs(200));
  });

  it("any words after the signature are read within the file's size, or refused", async () => {
    const words = fc.array(oneOf(0, 0, 0, 1, 1, 1, 2, 4, 5, 10, 11, 12, 0x61000000, 2e8, 2 ** 31, 2 ** 32 - 1), {
      maxLength: 40,
      size: "max",
    });
    const holds = (version: number, list: number[]) =>
      orRefused(async () => {
        const bytes = Buffer.concat([
          Buffer.of(67, 68, 70, version),
          Buffer.from(Uint32Array.from(list).buffer).swap32(),
        ]);
        for (const { read } of (await openDataset(bytes)).variables.values())
          expect((await read()).byteLength).toBeLessThanOrEqual(bytes.length);
      });
    await fc.assert(fc.asyncProperty(oneOf(1, 2, 5), words, holds), runs(1000));
  });
});
