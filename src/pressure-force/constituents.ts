// MOM6's tidal constituents and their constants.
import type { Longitudes } from "./astronomy.js";

interface Constituent {
  /** Cycles around a circle of latitude: 2 semidiurnal, 1 diurnal, 0 long-period. */
  readonly species: 0 | 1 | 2;
  /** [rad s-1] */
  readonly frequency: number;
  /** [m] */
  readonly amplitude: number;
  /** 1 + k - h: what the yielding of the solid earth leaves of the potential [1]. */
  readonly love: number;
}

export const CONSTITUENTS = {
  M2: { species: 2, frequency: 1.405189e-4, amplitude: 0.242334, love: 0.693 },
  S2: { species: 2, frequency: 1.454441e-4, amplitude: 0.112743, love: 0.693 },
  N2: { species: 2, frequency: 1.378797e-4, amplitude: 0.046397, love: 0.693 },
  K2: { species: 2, frequency: 1.4584234e-4, amplitude: 0.030684, love: 0.693 },
  K1: { species: 1, frequency: 7.292117e-5, amplitude: 0.141565, love: 0.736 },
  O1: { species: 1, frequency: 6.759774e-5, amplitude: 0.100661, love: 0.695 },
  P1: { species: 1, frequency: 7.252295e-5, amplitude: 0.046848, love: 0.706 },
  Q1: { species: 1, frequency: 6.495854e-5, amplitude: 0.019273, love: 0.695 },
  MF: { species: 0, frequency: 5.3234e-6, amplitude: 0.042041, love: 0.693 },
  MM: { species: 0, frequency: 2.6392e-6, amplitude: 0.022191, love: 0.693 },
} as const satisfies Record<string, Constituent>;

export type ConstituentName = keyof typeof CONSTITUENTS;

/** The phase at midnight, in multiples of the longitudes of the moon, the sun and the perigee, and of a right angle. */
const ARGUMENTS: Readonly<Record<ConstituentName, readonly [number, number, number, number]>> = {
  M2: [-2, 2, 0, 0],
  S2: [0, 0, 0, 0],
  N2: [-3, 2, 1, 0],
  K2: [0, 2, 0, 0],
  K1: [0, 1, 0, 1],
  O1: [-2, 1, 0, -1],
  P1: [0, -1, 0, -1],
  Q1: [-3, 1, 1, -1],
  MF: [2, 0, 0, 0],
  MM: [1, 0, -1, 0],
};

/** The phase of the equilibrium tide at Greenwich, at the midnight of these longitudes [rad]. */
export function equilibriumPhase(name: ConstituentName, { moon, sun, perigee }: Longitudes): number {
  const [ofMoon, ofSun, ofPerigee, rightAngles] = ARGUMENTS[name];
  return ofMoon * moon + ofSun * sun + ofPerigee * perigee + (rightAngles * Math.PI) / 2;
}

/** With N the node's longitude, the amplitude's factor is mean + swing cos N, and the phase gains degrees sin N. */
const NODAL_CYCLES: Readonly<Record<ConstituentName, readonly [mean: number, swing: number, degrees: number]>> = {
  M2: [1, -0.037, -2.1],
  S2: [1, 0, 0],
  N2: [1, -0.037, -2.1],
  K2: [1.024, 0.286, -17.7],
  K1: [1.006, 0.115, -8.9],
  O1: [1.009, 0.187, 10.8],
  P1: [1, 0, 0],
  Q1: [1.009, 0.187, 10.8],
  MF: [1.043, 0.414, -23.7],
  MM: [1, -0.13, 0],
};

/** What the 18.6-year cycle does to a constituent: a factor on its amplitude [1], and a shift of its phase [rad]. */
export function nodalModulation(name: ConstituentName, { node }: Longitudes): { factor: number; shift: number } {
  const [mean, swing, degrees] = NODAL_CYCLES[name];
  return { factor: mean + swing * Math.cos(node), shift: ((degrees * Math.PI) / 180) * Math.sin(node) };
}
