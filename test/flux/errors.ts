/** Added to |expected|, so that a flux passing through zero is not held to a relative bound. */
const FLOORS = {
  lhf: 1,
  shf: 1,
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
  qstar: 1e-6,
};

/** Sorted errors wherever a value is expected. A missing result counts as an infinite error. */
export function relativeErrors(name: string, got: ArrayLike<number>, expected: ArrayLike<number>) {
  return Array.from(expected)
    .flatMap((value, n) => {
      if (Number.isNaN(value)) return [];
      const error = got[n] === value ? 0 : Math.abs(got[n] - value) / (Math.abs(value) + (FLOORS[name] ?? 0));
      return [Number.isNaN(error) ? Infinity : error];
    })
    .sort((a, b) => a - b);
}
