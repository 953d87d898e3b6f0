// Where a layer runs into the sea floor or an ice shelf, the water of its vanished side means little. Mass weighting
// then fills the face with the water of the thicker side.
import { thicknessPerMetre } from "../grid/ocean-options.js";
import { type Direction, type Geometry, scalesOf } from "./geometry.js";
import { type IntegralOptions, ruleOf } from "./options.js";

/** How far layer k lies outside the water of the cell across a face, in level. Zero turns the weighting off. */
export type Overhang = (left: number, right: number, k: number) => number;

/** Where the options weight the faces of one direction. */
export interface Weighting {
  /** 1 under the sea floor, -1 for MOM6's old mistake of weighting above it, and 0 for neither. */
  readonly floorSign: number;
  readonly atSurface: boolean;
  /** A layer that is thicker than this on both sides is not weighted, in the unit of `h`. */
  readonly vanished: number;
}

export function weightingOf(options: IntegralOptions, direction: Direction): Weighting {
  const rule = ruleOf(options);
  // MOM6's Wright integrals in pressure work out the weights on v faces but do not apply them.
  const applies = !(rule === "wright" && !options.BOUSSINESQ && direction === "v");
  const floorSign = options.MASS_WEIGHT_IN_PGF_NONBOUS_BUG ? -1 : 1;
  const onlyVanished = options.MASS_WEIGHT_IN_PGF_VANISHED_ONLY && rule === "quadrature";
  return {
    floorSign: applies && options.MASS_WEIGHT_IN_PRESSURE_GRADIENT ? floorSign : 0,
    atSurface: applies && options.MASS_WEIGHT_IN_PRESSURE_GRADIENT_TOP,
    vanished: onlyVanished ? options.RESET_INTXPA_H_NONVANISHED * thicknessPerMetre(options) : Infinity,
  };
}

export function overhangOf(options: IntegralOptions, geometry: Geometry, direction: Direction): Overhang {
  const weighting = weightingOf(options, direction);
  const { floorSign } = weighting;
  const surfaceSign = Number(weighting.atSurface);
  if (floorSign === 0 && surfaceSign === 0) return () => 0;

  const { grid, levels, floor } = geometry;
  const columns = grid.nx * grid.ny;
  const vanished = weighting.vanished * scalesOf(options).levelPerThickness;

  return (left, right, k) => {
    const topLeft = levels[k * columns + left];
    const topRight = levels[k * columns + right];
    const bottomLeft = levels[(k + 1) * columns + left];
    const bottomRight = levels[(k + 1) * columns + right];
    if (bottomLeft - topLeft > vanished && bottomRight - topRight > vanished) return 0;
    const underFloor = Math.max(floorSign * (topRight - floor[left]), floorSign * (topLeft - floor[right]));
    const overSurface = surfaceSign * Math.max(levels[left] - bottomRight, levels[right] - bottomLeft);
    return Math.max(0, underFloor, overSurface);
  };
}

/**
 * The share of the other side's water at one end of a face [1]. Without an overhang it is 0; with a large one it is
 * the other side's share of the mass.
 *
 * @param own The layer's extent at this end, above zero, in the unit of `overhang`
 * @param other Its extent at the other end
 */
export function borrowedShare(overhang: number, own: number, other: number): number {
  const pull = overhang * ((own - other) / (own + other)) ** 2;
  return (pull * other) / (pull * (own + other) + own * other);
}
