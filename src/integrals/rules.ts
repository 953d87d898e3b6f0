// What a rule does to integrate the anomaly (of density when Boussinesq, otherwise of specific volume) through one layer.
import type { OpenFaces } from "./geometry.js";

/** Fields on layers. A rule reads only those that its options call for. */
export type Water = Readonly<
  Record<"Temp" | "Salt" | "T_t" | "T_b" | "S_t" | "S_b" | "Tvar" | "TScov" | "Svar", Float64Array>
>;

/** Pieces of a layer, each under one point: a cell's centre, or a point on the line between two. */
export class Slabs {
  /** What the rule makes of the water, in numbers that vary linearly along that line. */
  readonly terms: readonly Float64Array[];
  /** At the middle of the layer, and its rise from the top to the bottom [Pa]. */
  readonly pressure: Float64Array;
  readonly span: Float64Array;
  /** The layer mean of the anomaly [kg m-3 or m3 kg-1]. */
  readonly mean: Float64Array;
  /** The mean of the anomaly times x, where x runs from -1 at the top to 1 at the bottom. Same unit. */
  readonly tilt: Float64Array;

  constructor(rule: LayerRule, count: number) {
    this.terms = Array.from({ length: rule.terms }, () => new Float64Array(count));
    this.pressure = new Float64Array(count);
    this.span = new Float64Array(count);
    this.mean = new Float64Array(count);
    this.tilt = new Float64Array(count);
  }
}

/** A rule takes up to this many slabs at a time: enough for a loop to pay, and few enough to stay in the cache. */
export const BATCH = 192;

export interface LayerRule {
  readonly terms: number;
  /** How many of the terms, from the first, follow mass weighting. */
  readonly weightedTerms: number;
  /** Fills the terms of the slabs from `start` up to `end`. Slab n is the cell at `offset + n` of the fields. */
  describe(water: Water, offset: number, slabs: Slabs, start: number, end: number): void;
  /** Fills their `mean` and `tilt`. */
  integrate(slabs: Slabs, start: number, end: number): void;
  /**
   * For a rule so short that filling slabs would take most of its time: writes the mean at the three inner points of
   * Boole's rule along each face from `start` up to `end`, where there is no mass weighting.
   */
  meansBetween?(cells: Slabs, faces: OpenFaces, start: number, end: number, out: Float64Array): void;
}

/** The mean of a function from five evenly spaced values, ends included. */
export function booleMean(f0: number, f1: number, f2: number, f3: number, f4: number): number {
  return (7 * (f0 + f4) + 32 * (f1 + f3) + 12 * f2) * (1 / 90);
}
