// The habits of ships', buoys' and casts' files. Every file here is made up.
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readValues } from "../../../src/formats/cf/decode.js";
import { openInput, openTable } from "../../../src/formats/open.js";
import { csvRows } from "../../../src/formats/table/csv.js";
import { readAll } from "./support.js";

const open = (text: string) => openTable(Buffer.from(text, "latin1"), { name: "t" });

test("names lined up with spaces may stand over rows parted by tabs", async () => {
  const { values, units } = await readAll("  u   rh [%]   sw [W m-2]\n 8.8\t 65\t 400\t \n 9.1\t\t 410\t \n");
  expect(values).toEqual({ u: [8.8, 9.1], rh: [65, NaN], sw: [400, 410] });
  expect(units).toEqual([undefined, "%", "W m-2"]);
});

test.each([
  ["knots", "ug/L", "NTU", "umol/kg", "total"],
  ["kn", "counts", "NTU", "counts", "total"],
  ["furlong/fortnight", "", "NTU", "counts", "total"],
  ["m s-1", "1", "1e-3", "PSU", "RFU"],
])("a row of units counts though few are known: %s", async (...units) => {
  const table = await readAll(`wspd,a,b,c,d\n${units}\n8.8,1,2,3,4\n`);
  expect([table.values.wspd, table.units]).toEqual([[8.8], units.map((unit) => unit || undefined)]);
});

describe("a row goes in and a row comes out", () => {
  test.each([
    ["A1", "#2", "Max"],
    ["#1", "#2", "#3"],
    ["Total", "Mean", "Sum"],
  ])("stations %s, %s and %s", async (...names) => {
    const { values, warnings } = await readAll(
      `station,u,t\n${names.map((name, i) => `${name},${9 - i},2${i}`).join("\n")}\n`,
    );
    expect([values.station, values.u, warnings]).toEqual([names, [9, 8, 7], []]);
  });

  test.each(["ERR,ERR,ERR", "ERR,OVER,FAIL", "no data,no data,no data", "#VALUE!,#DIV/0!,#REF!"])(
    "%s",
    async (codes) => {
      expect((await readAll(`station,u,t,q\nA,${codes}\nB,1,2,3\n`)).values.u).toEqual([NaN, 1]);
    },
  );

  test("but not one that is struck out, or a mean that its numbers bear out", async () => {
    const struck = await readAll("time,u\n2001-01-01,1\n#2001-01-02,2\n");
    const mean = await readAll("station,u,t\nA,1,5\nB,2,6\nC,4,9\nMean,2.33,6.7\n");
    expect([struck.values.u, mean.values.u]).toEqual([[1], [1, 2, 4]]);
    expect([...struck.warnings, ...mean.warnings].map((text) => /line \d/.exec(text)?.[0])).toEqual([
      "line 3",
      "line 5",
    ]);
  });

  test("a missing value in a single column is no blank line", async () => {
    const text = Buffer.from(csvRows([Float32Array.of(1, NaN, 2)])).toString();
    expect((await readAll(`lhf\n${text}`)).values.lhf).toEqual([1, NaN, 2]);
    expect(Buffer.from(csvRows([["", "a"]])).toString()).toBe('""\na\n');
  });
});

test("no name, unit or message holds a control character", async () => {
  const table = await readAll("\x1b[31mu\x1b[0m,\x1b]0;x\x07t [\u009b2J]\n1,2\n3,\u009b2J\n5,6\n");
  expect(Object.keys(table.values)[0]).toBe("u");
  expect([...Object.keys(table.values), ...table.units, ...table.warnings].join()).not.toMatch(/\p{Cc}/u);
});

test.each([0, 1])("NDBC's rows of 2000 may end before TIDE, with %i that do not", async (full) => {
  const rows = `2000 01 01 00 270 5.1 14.0\n${"2000 08 01 00 260 6.2 15.0 1.5\n".repeat(full)}`;
  const { values } = await readAll(`YYYY MM DD hh WD WSPD ATMP TIDE\n${rows}`);
  expect([values.WSPD, values.TIDE]).toEqual([[5.1, 6.2].slice(0, full + 1), [NaN, 1.5].slice(0, full + 1)]);
});

test("a column whose cells repeat its unit holds numbers", async () => {
  expect((await readAll("u;t;rh [%]\n1;2;77,5 %\n3;4;81%\n")).values.rh).toEqual([77.5, 81]);
});

test("a line of the form key : value is no header", async () => {
  await expect(open("Probe type : deep\n1 2 3 4\n5 6 7 8\n")).rejects.toThrow(/no header/);
});

describe("Sea-Bird", () => {
  const HEADER = `* Sea-Bird SBE 9 Data File:
* NMEA Latitude = 39 15.00 S
* NMEA Longitude = 150 06.00 W
** "Ship: a quote that is never closed
# nvalues = 2
# name 0 = prDM: Pressure, Digiquartz [db]
# name 1 = t068C: Temperature [ITS-68, deg C]
# name 2 = t168C: Temperature, 2 [ITS-68, deg C]
# name 3 = sigma-\xe900: Density [sigma-theta, Kg/m^3]
# bad_flag = -9.990e-29
*END*
`;
  const ROWS = "     10.000    24.1000 -9.990e-29    24.0000\n   4000.000-123.456789     1.5000    27.0000\n";

  test("columns, bad values, cells that touch, and the position", async () => {
    const table = await open(HEADER + ROWS);
    const [pressure, first, second] = table.columns;
    expect(pressure.attributes).toMatchObject({ units: "dbar", standard_name: "sea_water_pressure" });
    expect(first.attributes).toMatchObject({ units: "deg C", temperature_scale: "IPTS-68" });
    expect([first, second].map(({ attributes }) => attributes.standard_name)).toEqual([
      "sea_water_temperature",
      undefined,
    ]);
    expect([...(await readValues(first)), ...(await readValues(second))]).toEqual([24.1, -123.456789, NaN, 1.5]);
    expect(table.attributes).toMatchObject({ latitude: Float64Array.of(-39.25), longitude: Float64Array.of(-150.1) });
    expect(table.warnings).toEqual([]);
  });

  test("a file that is cut short, binary or a bottle summary", async () => {
    await expect(open("* Sea-Bird SBE 9\n    Bottle        Date      PrDM\n")).rejects.toThrow(/bottle summary/);
    expect((await open(HEADER + ROWS.slice(0, 45))).warnings).toEqual([expect.stringContaining("states 2")]);
    await expect(open(HEADER.replace("*END*", "# file_type = binary\n*END*"))).rejects.toThrow(/binary.*Translate/);
  });
});

describe("WHP-Exchange", () => {
  const CAST = `CTD,20260101MADEUP
# LATITUDE = 1, said a "comment
NUMBER_HEADERS = 3
LATITUDE = -33.5
LONGITUDE = 28.25
CTDPRS,CTDTMP,CTDTMP_FLAG_W,CTDSAL
DBAR,ITS-90,,PSS-78
2.0,24.1,2,35.6
4.0,-999.0000,9,35.5
END_DATA
`;

  test("units, flags, the position, and remarks after the end", async () => {
    const table = await open(`${CAST}1,2,3,4\n"a remark\n`);
    expect(table.columns.map(({ attributes }) => attributes.units)).toEqual(["DBAR", "degC", undefined, "PSS-78"]);
    expect(table.columns[1].attributes.ancillary_variables).toBe("CTDTMP_FLAG_W");
    expect([...(await readValues(table.columns[1]))]).toEqual([24.1, NaN]);
    expect([table.attributes.latitude, table.warnings]).toEqual([Float64Array.of(-33.5), []]);
  });

  test("a file that is cut short, or two in one", async () => {
    expect((await open(CAST.replace("END_DATA\n", ""))).warnings).toEqual([expect.stringContaining("END_DATA")]);
    await expect(open(CAST + CAST)).rejects.toThrow(/another table after END_DATA on line 10/);
  });
});

test("Campbell's TOA5, also joined end to end", async () => {
  const file = `"TOA5","Buoy","CR1000","1234","CR1000.Std.32","CPU:a.CR1","5","Hourly"
"TIMESTAMP","RECORD","WS_ms_Avg","AirT(2)"
"TS","RN","meters/second",""
"","","Avg","Smp"
"2020-01-01 00:00:00",0,"NAN",20.5
`;
  const { values, units, warnings } = await readAll(file + file.replace('"NAN"', "7"));
  expect(values).toMatchObject({ WS_ms_Avg: [NaN, 7], "AirT(2)": [20.5, 20.5] });
  expect([units, warnings]).toEqual([[undefined, undefined, "meters/second", undefined], []]);
});

test.each([
  "station,time,wspd,sal\n,UTC,m s-1,1e-3\n",
  "station,time (UTC),wspd (m s-1),sal (1e-3)\n",
  '*GLOBAL*,Conventions,"CF-1.6, NCCSV-1.2"\ntime,units,UTC\nwspd,*DATA_TYPE*,float\nwspd,units,m s-1\nsal,units,1e-3\n\n*END_METADATA*\nstation,time,wspd,sal\n',
])("ERDDAP's %j", async (header) => {
  const { values, units } = await readAll(`${header}A,2020-01-01T00:00:00Z,NaN,35\nA,2020-01-01T01:00:00Z,7,35\n`);
  expect([values.wspd, units]).toEqual([
    [NaN, 7],
    [undefined, "UTC", "m s-1", "1e-3"],
  ]);
});

describe("gzip", () => {
  const rows = Array.from({ length: 60_000 }, (_, row) => `${row},${Math.sin(row)}\n`);
  const packed = Buffer.concat([gzipSync("n,x\n"), gzipSync(rows.join(""), { level: 1 })]);

  test("a table is read as it is, in any order", async () => {
    const { variables, dimensions } = await openInput(packed);
    expect(dimensions.get("row")).toBe(rows.length);
    for (const row of [59_999, 7])
      expect(await variables.get("x")?.read({ start: [row], count: [1] })).toEqual(Float64Array.of(Math.sin(row)));
  });

  test("one that is cut short is refused", async () => {
    await expect(openInput(packed.subarray(0, -20))).rejects.toThrow(/truncated or damaged gzip/);
  });
});
