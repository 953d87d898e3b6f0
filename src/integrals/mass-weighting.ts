// Where a layer runs into the sea floor or an ice shelf, the water of its vanished side means little. Mass weighting
// then fills the face with the water of the thicker side.
import { thicknessPerMetre } from "../grid/ocean-options.js";
import { type Direction, type Geometry, scalesOf } from "./geometry.js";
import { type IntegralOptions, ruleOf, weightsByMass } from "./options.js";

/** How far layer k lies outside the water of the cell across a face, in level. Zero turns the weighting off. */
export type Overhang = (left: number, right: number, k: number) => number;

export function overhangOf(options: IntegralOptions, geometry: Geometry, direction: Direction): Overhang {
  const rule = ruleOf(options);
  // MOM6's Wright integrals in pressure work out the weights on v faces but do not apply them.
  if (!weightsByMass(options) || (rule === "wright" && !options.BOUSSINESQ && direction === "v")) return () => 0;

  const { grid, levels, floor } = geometry;
  const columns = grid.nx * grid.ny;
  const floorSign =
    Number(options.MASS_WEIGHT_IN_PRESSURE_GRADIENT) * (options.MASS_WEIGHT_IN_PGF_NONBOUS_BUG ? -1 : 1);
  const surfaceSign = Number(options.MASS_WEIGHT_IN_PRESSURE_GRADIENT_TOP);
  const vanished =
    options.MASS_WEIGHT_IN_PGF_VANISHED_ONLY && rule === "quadrature"
      ? options.RESET_INTXPA_H_NONVANISHED * thicknessPerMetre(options) * scalesOf(options).levelPerThickness
      : Infinity;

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
