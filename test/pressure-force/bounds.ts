// How far a result may be from MOM6's or the oracle's. Each bound is within ten times the error that was measured.
import { expect } from "vitest";

const largest = (values: number[]) => values.reduce((most, value) => Math.max(most, value), 0);

/**
 * The largest error of an output where `want` has a value. That of a force is the pressure difference across the face
 * that would cause it [Pa], that of `pbce` is a share of the value, and any other a share of the largest value.
 */
export function errorOf(name: string, got, want, inputs) {
  const known = [...want.keys()].filter((at) => Number.isFinite(want[at]));
  expect(known, name).not.toHaveLength(0);
  const spacing = { PFu: inputs.dxCu, PFv: inputs.dyCv }[name];
  const size = largest(known.map((at) => Math.abs(want[at])));
  const weight = (at: number) =>
    spacing ? 1035 * spacing[at % spacing.length] : 1 / (name === "pbce" ? Math.abs(want[at]) : size);
  return largest(known.map((at) => Math.abs(got[at] - want[at]) * weight(at)));
}

/** In f32, for the outputs whose error hardly depends on the case. */
export const F32_BOUNDS = { pbce: 1.5e-6, eta: 1.2e-7, e: 4.5e-7, e_tidal: 3e-7 };

/** Checks every output that both have, so `bounds` must name them all. `force` stands for PFu and PFv. */
export function expectWithin(got, want, inputs, bounds: Record<string, number>) {
  const names = Object.keys(want).filter((name) => name in got);
  expect(names).not.toHaveLength(0);
  for (const name of names) {
    const bound = bounds[name.startsWith("PF") ? "force" : name];
    expect.soft(errorOf(name, got[name], want[name], inputs), name).toBeLessThanOrEqual(bound);
  }
}

export function expectSameGaps(got, want) {
  for (const name of Object.keys(want)) {
    expect(Array.from(got[name], Number.isNaN), name).toEqual(Array.from(want[name], Number.isNaN));
  }
}
