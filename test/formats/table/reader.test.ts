import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/errors.js";
import { readAll } from "./support.js";

const HEADER = "site,temp [°C],p [hPa],wind [m/s]";
const ROWS = ["Süd,23.06,1019.52,2.8", "Nord,-1.5,999,0.31", "West,,1003.25,12"];
const CLEAN = `${[HEADER, ...ROWS].join("\n")}\n`;
const VALUES = {
  site: ["Süd", "Nord", "West"],
  temp: [23.06, -1.5, NaN],
  p: [1019.52, 999, 1003.25],
  wind: [2.8, 0.31, 12],
};
const EUROPEAN = CLEAN.replaceAll(",", ";").replaceAll(".", ",");

describe("a table as people and programs save it", () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      "byte-order mark": `\ufeff${CLEAN}`,
      "UTF-16 with tabs": Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le"),
      "UTF-16 big-endian with no mark": Buffer.from(CLEAN, "utf16le").swap16(),
      "Windows line ends": CLEAN.replaceAll("\n", "\r\n"),
      "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
      "no last line end": CLEAN.trim(),
      "semicolons and decimal commas": EUROPEAN,
      "thousands separators": EUROPEAN.replace("1019,52", "1.019,52").replace("1003,25", "1\u202f003,25"),
      "quoted decimal commas": EUROPEAN.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ","),
      "a sep= line": `sep=;\n${EUROPEAN}`,
      "spaces after separators": CLEAN.replaceAll(",", ", "),
      "a typographic minus": CLEAN.replace("-1.5", "−1.5"),
      "an accountant's minus": CLEAN.replace("-1.5", "(1.5)"),
      "a unit in a cell": CLEAN.replace("2.8", "2.8 m/s"),
      "full-width brackets": CLEAN.replace("[hPa]", "（hPa）"),
      "title and export details": `Cruise report,,,\nStation,41001,,\nExported,2021-03-04,,\n,,,\n${CLEAN}`,
      "a small table of details above": `latitude,longitude,elevation,offset\n52.5,13.4,38,0\n\n${CLEAN}`,
      "group names above": `,air,air,wind\n${CLEAN}`,
      comments: `# made by "hand, 2021\n# ${HEADER}\n${ROWS[0]}\n# gap\n${ROWS[1]}\n${ROWS[2]}`,
      "empty rows": `${CLEAN.replace("\nNord", "\n\n   \n,,,\nNord")},,,\n\n`,
      "trailing separators": CLEAN.replaceAll("\n", ",\n"),
      "units in a second row": `site,temp,p,wind\n,°C,hPa,m/s\n${ROWS.join("\n")}`,
      "a logger's four header lines": `TOA5,buoy\nsite,temp,p,wind\n,°C,hPa,m/s\n,Avg,Avg,Smp\n${ROWS.join("\n")}`,
      "two files joined": `${HEADER}\n${ROWS[0]}\n${HEADER}\n${ROWS[1]}\n${ROWS[2]}`,
      "aligned with spaces": `site temp(°C) p(hPa) wind(m/s)\n${ROWS.join("\n").replace(",,", ",NaN,").replaceAll(",", "  ")}`,
    }),
  )("%s", async (_, content) => {
    expect(await readAll(content)).toEqual({ values: VALUES, units: [undefined, "°C", "hPa", "m/s"], warnings: [] });
  });

  test("a legacy code page is read, with a warning", async () => {
    const { values, units, warnings } = await readAll(Buffer.from(CLEAN, "latin1"));
    expect([values, units[1]]).toEqual([VALUES, "°C"]);
    expect(warnings).toEqual([expect.stringContaining("Windows-1252")]);
  });

  test("one stray byte leaves the rest of a UTF-8 line as it is", async () => {
    const { values } = await readAll(Buffer.concat([Buffer.from("a,b\n1,Sü-"), Buffer.from("Côte\n", "latin1")]));
    expect(values.b).toEqual(["Sü-Côte"]);
  });

  test("a row of totals is left out, with a warning", async () => {
    const { values, warnings } = await readAll(`${CLEAN}Total,21.56,3021.77,15.11\n`);
    expect([values, warnings]).toEqual([VALUES, [expect.stringContaining("line 5 is not a row")]]);
  });

  test("quotes hold separators, quotes and line ends", async () => {
    expect((await readAll('note,a\n"x, ""y""\nz",1\nplain,2\n')).values.note).toEqual(['x, "y"\nz', "plain"]);
  });

  test("a remark at the end of a row may be left off", async () => {
    expect((await readAll("a,b,note\n1,2,calm\n3,4\n")).values).toEqual({ a: [1, 3], b: [2, 4], note: ["calm", ""] });
  });
});

describe("missing values", () => {
  test.each(["", "NaN", "NA", "#N/A", "null", "MM", "-", "-999", "-9999.0", "-999.9", "1e35"])("%j", async (code) => {
    const { values, warnings } = await readAll(`a,b\n${code},1\n2,3\n`);
    expect([values.a, warnings]).toEqual([[NaN, 2], []]);
  });

  test("NDBC's codes count only in their own columns, and old files get their units", async () => {
    const { values, units } = await readAll("YYYY MM DD hh WD WSPD BAR ATMP\n2001 01 15 00 99 99.0 999.0 999.0\n");
    expect(values).toMatchObject({ MM: [1], WD: [99], WSPD: [NaN], BAR: [999], ATMP: [NaN] });
    expect(units.slice(4)).toEqual(["degT", "m/s", "hPa", "degC"]);
  });

  test("text among numbers is missing, with one warning that names the line", async () => {
    const { values, warnings } = await readAll("a,b\n1,1\n2,calm\n3,3\n4,0x10\n5,5\n");
    expect(values.b).toEqual([1, NaN, 3, NaN, 5]);
    expect(warnings).toEqual([expect.stringContaining('line 3, column b: "calm"')]);
  });
});

describe("1,234", () => {
  test("follows the decimal mark of the other cells", async () => {
    expect((await readAll("a;b\n101,325;2,5\n")).values.a).toEqual([101.325]);
    expect((await readAll("a;b\n101.325;2,5\n")).values.a).toEqual([101325]);
    expect((await readAll("a\tb\n101,325\t2.5\n")).values.a).toEqual([101325]);
  });

  test("is refused when nothing tells", async () => {
    await expect(readAll("a;b\n101,325;2\n")).rejects.toThrow(/line 2, column a: "101,325" may have a decimal mark/);
  });
});

test.each([
  ["a row that is cut short", `${CLEAN}Ost,20.5,10`, /line 5 has 3 cells, but the header on line 1 has 4/],
  ["a bare decimal comma", `${CLEAN}Ost,20,5,1000,3\n`, /line 5 has 5 cells.*decimal comma/],
  ["an open quote", `${CLEAN}"Ost,20,1000,3\n`, /line 5: a quote opens/],
  ["no header", "1,2\n3,4\n", /no header/],
  ["no rows", `${HEADER}\n`, /no rows of numbers/],
  ["nothing", "\n\n", /empty/],
  ["a line without end", `${CLEAN}${"1".repeat(3e6)}`, /line 5/],
])("%s is refused", async (_, content, message) => {
  await expect(readAll(content)).rejects.toThrow(message);
});

test.each(["utf8", "utf16le"] as const)(
  "no row is lost or split between the chunks of a long %s file",
  async (encoding) => {
    const count = 9000;
    const rows = Array.from({ length: count }, (_, i) => `"é€\r\n${i}",${i},${i / 8}\r\n`);
    const text = `\ufeffnote,i,x\r\n${rows.join("")}`;
    const { values, warnings } = await readAll(Buffer.from(text, encoding));
    expect(warnings).toEqual([]);
    expect(values.x).toEqual(rows.map((_, i) => i / 8));
    expect(values.note).toEqual(rows.map((_, i) => `é€\r\n${i}`));
    await expect(readAll(Buffer.from(`${text}x,1`, encoding))).rejects.toThrow(`line ${2 * count + 2} has 2 cells`);
  },
);

test("a damaged table is read or refused, and never crashes the reader", async () => {
  const piece = fc.constantFrom(...',;\t "\n\r#.-e1[](\0\xff'.split(""), "", "sep=", "\ufeff");
  const edits = fc.array(fc.tuple(fc.nat(CLEAN.length), fc.nat(30), piece), { maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(CLEAN, EUROPEAN), edits, fc.boolean(), async (start, changes, isLatin) => {
      const text = changes.reduce((it, [at, cut, put]) => it.slice(0, at) + put + it.slice(at + cut), start);
      const outcome = await readAll(Buffer.from(text, isLatin ? "latin1" : "utf8")).catch((problem) => problem);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect(new Set(Object.values<unknown[]>(outcome.values).map(({ length }) => length)).size).toBeLessThan(2);
    }),
    { seed: 1, numRuns: 1500 },
  );
});
