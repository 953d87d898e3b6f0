import { expect, test } from "vitest";
import { Finder } from "../../../src/inputs/find/finder.js";
import { mergeTimes } from "../../../src/inputs/find/join-times.js";
import { parseValue, setValue } from "../../../src/inputs/find/quantity.js";

test("a model's names match to the letter, and a product's in any case", () => {
  const depth = { description: "depth", unit: "m", exact: "deptho", names: "bathymetry" };
  const finder = new Finder(
    ["d", "DEPTHO", "Bathymetry", "deptho", "D"].map((name) => ({ name, file: "a.nc" })),
    { D: depth },
  );
  expect(finder.matches("D", depth).map(({ candidate }) => candidate.name)).toEqual(["D", "deptho", "Bathymetry"]);
});

test.each([
  ["100dbar", { number: 100, unit: "dbar" }],
  [" -1.5e3 m s-1 ", { number: -1500, unit: "m s-1" }],
  [7, { number: 7 }],
  ["20,5", undefined],
  ["1e999", undefined],
  [true, undefined],
])("the value %j", (given, expected) => {
  expect(parseValue(given)).toEqual(expected);
});

test("a set value takes its unit from itself or from the unit setting, but not from both", () => {
  expect([setValue("p", "100dbar", "Pa").value, setValue("p", 100, "Pa", "dbar").value]).toEqual([1e6, 1e6]);
  expect(() => setValue("p", "100dbar", "Pa", "hPa")).toThrow("gives another");
});

test("times are merged in order, and none may come from two files", () => {
  const part = (origin, ...instants) => ({ origin, instants });
  const merged = mergeTimes("h", [part("b", 1, 3), part("a", 0, 2)], String);
  expect(merged.map(({ part, index }) => part.origin + index)).toEqual(["a0", "b0", "a1", "b1"]);
  expect(() => mergeTimes("h", [part("a", 0, 1), part("b", 1)], String)).toThrow("a and b both hold h at the time 1");
});
