import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatDate } from "../../../src/formats/cf/calendar.js";
import { parseDate, parseTimeAxis } from "../../../src/formats/cf/time.js";

const CALENDARS = ["standard", "proleptic_gregorian", "julian", "noleap", "all_leap", "360_day"];
const iso = (units: string, calendar: string | undefined, value: number) =>
  formatDate(parseTimeAxis(units, calendar, "time").toDate(value));

describe("time axes", () => {
  it.each([
    ["days since 1850-01-01 0:0:0.0", "noleap", 55129, "2001-01-15T00:00:00Z"],
    ["days since 1850-01-01", "gregorian", 55129, "2000-12-09T00:00:00Z"],
    ["hours since 1-1-1 00:00:0.0", "standard", 17067072, "1948-01-01T00:00:00Z"],
    ["days since 1582-10-01", "standard", 4, "1582-10-15T00:00:00Z"],
    ["days since 1582-10-01", "proleptic_gregorian", 4, "1582-10-05T00:00:00Z"],
    ["days since 1900-02-28", "julian", 1.5, "1900-02-29T12:00:00Z"],
    ["days since 2001-02-28", "all_leap", 367, "2002-02-29T00:00:00Z"],
    ["days since 2000-01-01", "360_day", -301.25, "1999-02-29T18:00:00Z"],
    ["seconds since 1992-10-08 15:15:42.5 -06:00", "standard", 0, "1992-10-08T21:15:42.5Z"],
    ["days since 0001-01-01", "julian", 730000, "1999-08-20T00:00:00Z"],
  ])("agrees with Python's cftime on %s (%s) + %d", (units, calendar, value, expected) => {
    expect(iso(units, calendar, value)).toBe(expected);
  });

  it("agrees with Date in the proleptic Gregorian calendar", () => {
    const agrees = (seconds: number) =>
      iso("seconds since 1970-01-01T00:00:00Z", "proleptic_gregorian", seconds) ===
      new Date(seconds * 1000).toISOString().replace(".000", "");
    fc.assert(fc.property(fc.integer({ min: -6e10, max: 2e11 }), agrees), { seed: 1, numRuns: 1000 });
  });

  it.each(CALENDARS)("goes from a value to a date and back in the %s calendar", (calendar) => {
    const axis = parseTimeAxis("hours since 1582-01-01", calendar, "time");
    const returns = (value: number) => axis.toValue(axis.toDate(value)) === value;
    fc.assert(fc.property(fc.integer({ min: -2e7, max: 2e7 }), returns), { seed: 1, numRuns: 500 });
  });

  it("reads year 0, calendar months and GFDL's calendar names", () => {
    expect(iso("hour since 0000-01-01 00:00:00", undefined, 366)).toBe("0000-01-16T06:00:00Z");
    expect(iso("months since 1955-01-01", undefined, 13.5)).toBe("1956-02-15T12:00:00Z");
    expect(iso("days since 1-1-1", "THIRTY_DAY_MONTHS", 59)).toBe("0001-02-30T00:00:00Z");
    expect(parseTimeAxis("years since 1955-01-01", "", "time").toValue(parseDate("1957-07-01"))).toBe(2.5);
  });

  it.each(["2001-01-15 0630", "2001-01-15 630", "20010115T0630Z", "200101150630", "20010115063000"])(
    "reads the hours and minutes of %s",
    (text) => expect(formatDate(parseDate(text))).toBe("2001-01-15T06:30:00Z"),
  );

  it.each(["2001-01-15_06:00:00", "20010115T060000Z", "2001/1/15 6:00", "2001-01-15 07:30 +0130", "2001-01-15 06 UTC"])(
    "reads the date %s",
    (text) => expect(formatDate(parseDate(text))).toBe("2001-01-15T06:00:00Z"),
  );

  it("gives no date for a missing or absurd value", () => {
    const axis = parseTimeAxis("days since 2001-01-01", undefined, "time");
    expect([axis.toDate(NaN), axis.toDate(1e36)]).toEqual([undefined, undefined]);
  });

  it("names a calendar or an epoch that it cannot use", () => {
    expect(() => parseTimeAxis("days since 2001-01-01", "lunar", "a.nc: t")).toThrow(/a.nc: t .*calendar "lunar"/);
    expect(() => parseTimeAxis("days since 2001-02-29", "noleap", "t")).toThrow(/"days since 2001-02-29".*noleap/);
    expect(() => parseTimeAxis("metres since 2001-01-01", "", "t")).toThrow(/metres since/);
  });
});
