import { build } from "esbuild";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { common } from "../../scripts/bundling.js";
import {
  absoluteFromPractical,
  conservativeFromPotential,
  density,
  densityDerivatives,
  fitRange,
  freezingPoint,
  meanSpecificVolume,
  potentialFromConservative,
  potentialFromInSitu,
  practicalFromAbsolute,
  specificVolume,
} from "../../src/eos/index.js";
import { EOS_FORMS } from "../../src/eos/names.js";
import { ROOT } from "../support/cli.js";

// From the Python gsw package 3.6.16: SA, temperature, p [Pa], then pt0_from_t, rho and air-free CT_freezing.
test.each([
  [35.16504, 2, 5e7, 1.545205723611297, 1050.2026304447324, -6.199541369604006],
  [20, 28, 3e6, 27.932717009921273, 1012.5625825614815, -1.2877419868865345],
  [0, 10, 1e8, 8.755952654036006, 1042.5579204740397, -9.252500860270029],
  [40, -1, 1e7, -1.0449341469247593, 1036.7487340808837, -2.9880667785532324],
])("agrees with gsw at SA = %d, %d degC and %d Pa", (SA, T, p, potential, rho, freezing) => {
  expect(potentialFromInSitu(T, SA, p)).toBeCloseTo(potential, 11);
  expect(density("TEOS10", T, SA, p)).toBeCloseTo(rho, 11);
  expect(freezingPoint("TEOS10", SA, p)).toBeCloseTo(freezing, 11);
});

/** Each derivative, with what it is the derivative of and by which of T, S and p. */
const DERIVATIVES = [
  ["drho_dT", "rho", 0],
  ["drho_dS", "rho", 1],
  ["drho_dp", "rho", 2],
  ["drho_dT_dT", "drho_dT", 0],
  ["drho_dS_dT", "drho_dS", 0],
  ["drho_dS_dT", "drho_dT", 1],
  ["drho_dS_dS", "drho_dS", 1],
  ["drho_dT_dp", "drho_dT", 2],
  ["drho_dS_dp", "drho_dS", 2],
];
const STEPS = [1e-3, 1e-4, 1e3];

describe.each([...EOS_FORMS, { EQN_OF_STATE: "LINEAR", DRHO_DP: 4e-7 }])("%o", (form) => {
  const { temperature, salinity, pressure } = fitRange(form);
  const across = ([low, high]) => [0, 0.25, 0.5, 0.75, 1].map((share) => low + share * (high - low));
  // S^1.5 has no second derivative in fresh water.
  const salinities = across([Math.max(salinity[0], 0.1), salinity[1]]);
  const points = across(temperature).flatMap((T) => salinities.flatMap((S) => across(pressure).map((p) => [T, S, p])));

  test.each(DERIVATIVES)("%s is the centred difference of %s over the fit range", (name, of, axis) => {
    const at = (point, shift) => densityDerivatives(form, ...point.with(axis, point[axis] + shift * STEPS[axis]));
    const largest = Math.max(...points.map((point) => Math.abs(at(point, 0)[name])));
    for (const point of points) {
      const difference = (at(point, 1)[of] - at(point, -1)[of]) / (2 * STEPS[axis]);
      // Truncation and rounding of the difference are each under 1e-6 at these steps.
      expect(Math.abs(at(point, 0)[name] - difference), `at ${point}`).toBeLessThanOrEqual(1e-6 * largest);
    }
  });

  test("the layer mean of specific volume is its integral", () => {
    const samples = Array.from({ length: 1000 }, (_, n) => specificVolume(form, 4, 34, 1e6 + (n + 0.5) * 3e4));
    const mean = samples.reduce((total, value) => total + value) / 1000;
    expect(meanSpecificVolume(form, 4, 34, 1e6, 3e7) / mean).toBeCloseTo(1, 9);
    expect(meanSpecificVolume(form, 4, 34, 1e6, 0) * density(form, 4, 34, 1e6)).toBeCloseTo(1, 14);
  });
});

test("the conversions undo each other", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(between(-6, 40), between(0, 42), (T, S) => {
    expect(potentialFromConservative(conservativeFromPotential(T, S), S)).toBeCloseTo(T, 12);
    expect(potentialFromInSitu(T, S, 0)).toBeCloseTo(T, 12);
    expect(practicalFromAbsolute(absoluteFromPractical(S))).toBeCloseTo(S, 12);
  });
  fc.assert(property, { seed: 1 });
});

test("a form is chosen by name, alias or options, and an anomaly by its reference", () => {
  expect(density("NEMO", 5, 35, 1e7)).toBe(density("ROQUET_RHO", 5, 35, 1e7));
  expect(density("jackett_mcd", 5, 35, 1e7)).toBe(density({ EQN_OF_STATE: "UNESCO" }, 5, 35, 1e7));
  const linear = { EQN_OF_STATE: "LINEAR", RHO_REF_LINEAR_EOS: 1027, T_REF_LINEAR_EOS: 10, S_REF_LINEAR_EOS: 35 };
  expect(density(linear, 11, 35, 0, 1027)).toBeCloseTo(-0.2, 12);
  expect(specificVolume(linear, 10, 35, 0, 1 / 1027)).toBeCloseTo(0, 18);
  expect(() => density("TEOS-10", 5, 35, 0)).toThrow("Did you mean TEOS10?");
  expect(() => freezingPoint("MILLERO", 35, 0)).toThrow("MILLERO_78");
});

test.each([
  [() => density("WRIGHT_FULL", 25, 35, "1000000"), 'p must be a number, not the string "1000000"'],
  [() => density("WRIGHT_FULL", 25, 35), "p must be a number, not undefined"],
  [() => density(25, 35, 0), '"25" is not one of'],
  [() => density(null, 25, 35, 0), '"null" is not one of'],
  [() => specificVolume("TEOS10", [25], 35, 0), "T must be a number, not a list. For whole fields"],
  [() => meanSpecificVolume("TEOS10", 25, 35, 0, null), "dp must be a number, not null"],
  [() => densityDerivatives("TEOS10", 25, "35", 0), "S must be"],
  [() => freezingPoint("LINEAR", "35", 0), "S must be"],
  [() => freezingPoint(undefined, 35, 0), "is not one of"],
  [() => potentialFromInSitu(2, 35), "p must be"],
  [() => absoluteFromPractical("35"), "practicalSalinity must be"],
])("a wrong argument is named (%#)", (call, message) => {
  expect(call).toThrow(expect.objectContaining({ name: "InputError", message: expect.stringContaining(message) }));
});

test("a missing value is no mistake", () => {
  expect(density("TEOS10", NaN, 35, 0)).toBeNaN();
});

test("a bundle that uses only `density` is small and holds no shader", async () => {
  const stdin = { contents: 'export { density } from "./src/index.ts";', resolveDir: ROOT };
  const { outputFiles } = await build({ ...common, stdin, minify: true, write: false, packages: "external" });
  expect(outputFiles[0].contents.length).toBeLessThan(30_000);
  expect(outputFiles[0].text).not.toContain("f32");
});
