import fc from "fast-check";
import { expect, test } from "vitest";
import { colourMapNames, colourTable } from "../../src/plot/colour.js";
import { typesetUnit } from "../../src/plot/labels.js";
import { landAt, loadLand } from "../../src/plot/land.js";
import { fitScale, scaleTicks } from "../../src/plot/scale.js";

const ramp = (low: number, high: number) => Array.from({ length: 1001 }, (_, n) => low + ((high - low) * n) / 1000);

test("a signed field gets a diverging scale about zero", () => {
  expect(fitScale(ramp(-30, 78))).toEqual({ map: "blue-red", low: -80, high: 80 });
});

test("missing values and a stray extreme do not stretch the scale", () => {
  expect(fitScale([...ramp(2, 28), NaN, Infinity, 1e20])).toEqual({ map: "viridis", low: 0, high: 30 });
});

test("any values, even none or all equal, give a scale with distinct ticks", () => {
  fc.assert(
    fc.property(fc.array(fc.float(), { maxLength: 4 }), (values) => {
      const { low, high } = fitScale(values);
      const labels = scaleTicks(low, high, 9).map(({ label }) => label);
      expect(labels.length).toBeGreaterThan(1);
      expect(new Set(labels).size).toBe(labels.length);
    }),
    { seed: 6, numRuns: 300 },
  );
});

test("ticks are round, and small ones use exponents", () => {
  const labels = (low: number, high: number) => scaleTicks(low, high, 4).map(({ label }) => label);
  expect(labels(-0.3, 0.35)).toEqual(["−0.2", "0.0", "0.2"]);
  expect(labels(0, 2e-5)).toEqual(["0", "5e−6", "1e−5", "1.5e−5", "2e−5"]);
});

test("sequential maps grow lighter throughout, and diverging ones are lightest in the middle", () => {
  for (const name of colourMapNames()) {
    const table = colourTable(name);
    const luma = Array.from(
      { length: 16 },
      (_, n) => 0.21 * table[68 * n] + 0.72 * table[68 * n + 1] + 0.07 * table[68 * n + 2],
    );
    const runs = name.includes("-") ? [luma.slice(0, 8), luma.slice(8).reverse()] : [luma];
    for (const run of runs) expect(run, name).toEqual(run.toSorted((a, b) => a - b));
  }
});

test("units get superscripts", () => {
  const units = ["W m-2", "m s**-1", "kg m^-3", "degC", "1e-3", "m2 s-1"];
  expect(units.map(typesetUnit)).toEqual(["W m⁻²", "m s⁻¹", "kg m⁻³", "°C", "1e-3", "m² s⁻¹"]);
});

test("the mask knows land from sea, and keeps depressions below sea level dry", async () => {
  const [finest] = await loadLand();
  const land = { sahara: [10, 25], antarctica: [0, -89], qattara: [27.5, 29.8], lakeEyre: [137.3, -28.5] };
  const sea = { pacific: [180, 0], northPole: [0, 90], blackSea: [34, 43], baltic: [20, 57], gulf: [-90, 25] };
  for (const [name, [lon, lat]] of Object.entries(land)) expect(landAt(finest, lon, lat), name).toBe(1);
  for (const [name, [lon, lat]] of Object.entries(sea)) expect(landAt(finest, lon + 360, lat), name).toBe(0);
});
