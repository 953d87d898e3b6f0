import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../src/errors.js";
import { convertUnits, parseUnit, tryUnitConversion, unitConversion } from "../../../src/formats/cf/units.js";

/** Spellings, the unit wanted, and what 10 of them come to. Factors are those of NIST SP 811. */
const SPELLINGS: [string[], string, number][] = [
  [
    ["m s-1", "m s**-1", "M/S", "m.s-1", "ms-1", "ms^-1", "m s^{-1}", "m·s⁻¹", "meter second-1", "m / sec"],
    "m s-1",
    10,
  ],
  [["metres per second", "meters_per_second", "m*s-1", "[m/s]", "m_s-1", "m s^(-1)", "mps"], "m s-1", 10],
  [["cm/s", "cms-1", "centimeter/s", "0.01 m/s"], "m s-1", 0.1],
  [["km/h", "km h-1", "kmh-1", "kph", "kilometers per hour"], "m s-1", 10 / 3.6],
  [["knots", "kt", "KTS", "kn", "nautical miles per hour"], "m s-1", 5.144444444444],
  [["mph", "miles/hour"], "m s-1", 4.4704],
  [
    ["degC", "Deg C", "DEG C", "°C", "º C", "℃", "C", "degree_C", "degrees_Celsius", "deg. C", "Degrees C"],
    "K",
    283.15,
  ],
  [["celsius", "degrees (C)", "degreeC", "deg_c", "Grad C"], "K", 283.15],
  [["0.1 degC"], "K", 274.15],
  [["K", "kelvin", "degK", "degrees_K", "Kelvins"], "degC", -263.15],
  [["degF", "°F", "degree_Fahrenheit"], "degC", -12.222222222222],
  [["hPa", "MB", "mbar", "millibars", "hectopascals", "HPA", "100 Pa"], "Pa", 1000],
  [["N/m2", "Nm-2", "kg m-1 s-2", "kg/(m s2)", "kg/m/s2", "pascals"], "Pa", 10],
  [["dbar", "decibars"], "Pa", 1e5],
  [["inHg", "inches of mercury"], "Pa", 33863.89],
  [["W m-2", "W/M2", "W m**-2", "Wm-2", "watt/m^2", "W/m²", "watts per square meter"], "W m-2", 10],
  [["g/kg", "G/KG", "GR/KG", "g kg-1", "gkg-1", "1e-3", "10^-3", "10-3"], "kg kg-1", 0.01],
  [["%", "percent", "%RH"], "1", 0.1],
  [["", "1", "(0 - 1)", "0-1", "fraction", "nondim", "kg kg**-1", "kg/kg"], "%", 1000],
  [["psu", "PPT", "PSS-78", "0.001", "1.e-3", "1", "g/kg", "Practical Salinity Units", "‰"], "ppt", 10],
  [["degT", "°", "°N", "degrees_east", "Degree true", "degrees (clockwise from true north)"], "degree", 10],
  [["radians"], "degree", 572.957795130823],
  [["m-1", "1/m", "/m", "radian meter-1"], "rad m-1", 10],
  [["kilogram meter-3", "kgm-3"], "kg m-3", 10],
  [["degC2", "K2", "K^2"], "degC2", 10],
  [["degC ppt", "K psu"], "degC ppt", 10],
  [["m2s-1", "m^2/s"], "m2 s-1", 10],
  [["METERS", "m"], "ft", 32.808398950131],
  [["ms", "milliseconds"], "s", 0.01],
];

describe("units", () => {
  it.each(SPELLINGS.flatMap(([all, wanted, value]) => all.map((found) => [found, wanted, value] as const)))(
    "converts %j to %s",
    (found, wanted, value) => {
      const { scale, offset } = unitConversion(found, wanted, "x");
      expect((10 * scale + offset) / value).toBeCloseTo(1, 11);
    },
  );

  it("gives no offset to a temperature inside a compound unit", () => {
    expect(tryUnitConversion("degC m-1", "K km-1")).toEqual({ scale: 1000, offset: 0 });
  });

  it.each([
    ["furlongs/fortnight", "m s-1", 'the unknown unit "furlongs/fortnight"'],
    ["degrees_west", "degree", "unknown unit"],
    ["m/", "m", "unknown unit"],
    ["J m**-2", "W m-2", "does not convert to W m-2"],
    ["degrees", "K", "does not convert"],
    ["degrees", "1", "does not convert"],
    ["Hz", "rad s-1", "does not convert"],
  ])("refuses %s as %s", (found, wanted, message) => {
    expect(() => unitConversion(found, wanted, "a.nc: u")).toThrow(InputError);
    expect(() => unitConversion(found, wanted, "a.nc: u")).toThrow(new RegExp(`^a.nc: u has .*${message}`));
  });

  it("converts in float64, and leaves values that need nothing as they are", () => {
    const values = Float32Array.of(20.5, NaN);
    expect(convertUnits(values, unitConversion("degC", "K", "x"))).toEqual(Float64Array.of(20.5 + 273.15, NaN));
    expect(convertUnits(values, unitConversion("MB", "hPa", "x"))).toBe(values);
  });

  it("answers any text with a usable unit or with nothing", () => {
    const piece = fc.constantFrom(
      ..."m s kg K deg C ° % / ( ) { } ^ ** - . 0 1 9 e999 per _ constructor".split(" "),
      " ",
    );
    const text = fc.oneof(
      fc.array(piece, { maxLength: 30 }).map((pieces) => pieces.join("")),
      fc.string({ unit: "binary" }),
    );
    const isSound = (unit: string) => {
      const parsed = parseUnit(unit);
      return parsed === undefined || (parsed.scale > 0 && Number.isFinite(parsed.scale + parsed.offset));
    };
    fc.assert(fc.property(text, isSound), { seed: 1, numRuns: 5000 });
    expect(parseUnit("(".repeat(1e5))).toBeUndefined();
  });
});
