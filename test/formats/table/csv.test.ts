import fc from "fast-check";
import { expect, test } from "vitest";
import { type CsvColumn, csvRows } from "../../../src/formats/table/csv.js";
import { readPlainNumber } from "../../../src/formats/table/numbers.js";

const text = (...columns: CsvColumn[]) => Buffer.from(csvRows(columns)).toString();
const SETTINGS = { seed: 1, numRuns: 3000 };

test("float32 gets short digits, and a missing value an empty cell", () => {
  expect(text(Float32Array.of(0.1, -145.0448, 3, 2.5e-5, NaN), Float64Array.of(0.1, 1 / 3, 0, 1e-9, NaN))).toBe(
    "0.1,0.1\n-145.0448,0.3333333333333333\n3,0\n0.000025,1e-9\n,\n",
  );
});

test("every number reads back as it was", () => {
  const single = fc.oneof(fc.float({ noNaN: true }), fc.float({ min: 2 ** -31, max: 2e6, noNaN: true }));
  fc.assert(
    fc.property(single, fc.double({ noNaN: true }), (a, b) => {
      const [first, second] = text(Float32Array.of(a), Float64Array.of(b)).split(",").map(Number);
      return Math.fround(first) === a && second === b;
    }),
    SETTINGS,
  );
});

test("the quick number reader rounds as JavaScript's does", () => {
  fc.assert(
    fc.property(
      fc.stringMatching(/^-?\d{1,7}\.\d{0,8}$/),
      (cell) => readPlainNumber(cell, 0, cell.length, 46) === Number(cell),
    ),
    SETTINGS,
  );
});

test("text is quoted where it must be, and is never a formula", () => {
  expect(text(["=1+2", "@SUM(A1)", "-71.5", "-a", 'a,"b"', "a;b", "Süd"])).toBe(
    `'=1+2\n'@SUM(A1)\n-71.5\n'-a\n"a,""b"""\n"a;b"\nSüd\n`,
  );
});
