import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { fixture } from "../support/cli.js";
import { BOUNDS } from "./bounds.js";

/** Added to |expected|, so that a flux passing through zero is not held to a relative bound. */
const FLOORS = {
  lhf: 1,
  shf: 1,
  rain_heat: 1,
  net_heat: 100,
  evaporation: 1e-6,
  t_at_z: 1,
  tau: 1e-3,
  taux: 1e-3,
  tauy: 1e-3,
  tau_1: 1e-3,
  tau_2: 1e-3,
  tstar: 1e-3,
  q_at_z: 1e-3,
  z_over_L: 0.01,
  dt_skin: 0.01,
  dt_warm: 0.1,
  qstar: 1e-6,
};

type Fields = Record<string, ArrayLike<number>>;

/** Sorted errors wherever a value is expected. A missing result counts as an infinite error. */
export function relativeErrors(name: string, got: ArrayLike<number>, expected: ArrayLike<number>) {
  const floor = FLOORS[name] ?? FLOORS[name.replace(/_[a-z0-9]+$/, "")] ?? 0;
  return Array.from(expected)
    .flatMap((value, n) => {
      if (Number.isNaN(value)) return [];
      const error = got[n] === value ? 0 : Math.abs(got[n] - value) / (Math.abs(value) + floor);
      return [Number.isNaN(error) ? Infinity : error];
    })
    .sort((a, b) => a - b);
}

/** Holds each expected output to its bounds in the named set, or all of them to one number. */
export function expectWithin(bounds: string | number, got: Fields, expected: Fields) {
  for (const name of Object.keys(expected)) {
    const errors = relativeErrors(name, got[name], expected[name]).filter((error) => error > 0);
    const [median, worst] = [errors[errors.length >> 1] ?? 0, errors.at(-1) ?? 0];
    const allowed = typeof bounds === "number" ? [bounds, bounds] : (BOUNDS[bounds][name] ?? [0, 0]);
    expect.soft(median, `median error of ${name}`).toBeLessThanOrEqual(allowed[0]);
    expect.soft(worst, `worst error of ${name}`).toBeLessThanOrEqual(allowed[1]);
  }
}

export function table(name: string): Record<string, number[]> {
  const [header, ...rows] = readFileSync(fixture("flux", `${name}.csv`), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return Object.fromEntries(
    header.map((column, n) => [column, rows.map((row) => (row[n] === "" ? NaN : Number(row[n])))]),
  );
}
