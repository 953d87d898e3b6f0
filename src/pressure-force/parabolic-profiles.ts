// MOM6's piecewise parabolic reconstruction: the implicit fourth-order edge values of White and Adcroft (2008),
// J. Comput. Phys. 227, 7394-7422, with the limiter of Colella and Woodward (1984).
//
// Edge values are held as offsets from the layer means. Beside a vanished layer the limiter turns on the sign of an
// offset that may be 1e-12 of the step between the layers, which the edge value itself would lose to rounding.
import { type ColumnProfiles, limitedHalfRise, type ProfileSettings } from "./linear-profiles.js";

/** The end values come from a cubic through this many layers. */
export const LEAST_PARABOLIC_LAYERS = 4;
/** The least ratio of two neighbouring thicknesses, which keeps the system from being singular. */
export const LEAST_NEIGHBOUR_RATIO = 1e-12;
/** The least thickness of the pairs of layers in an end's cubic, over that of the end layer. */
export const LEAST_END_RATIO = 1e-6;

/** Makes the reconstruction for columns of `nz` layers. Interface i lies between layers i - 1 and i. */
export function parabolaReconstruction(nz: number): (column: ColumnProfiles, settings: ProfileSettings) => void {
  const system: EdgeSystem = {
    step: new Float64Array(nz + 1),
    upperGap: new Float64Array(nz + 1),
    lowerGap: new Float64Array(nz + 1),
    upperShare: new Float64Array(nz + 1),
    lowerShare: new Float64Array(nz + 1),
    offset: new Float64Array(nz + 1),
    coupling: new Float64Array(nz + 1),
  };
  return (column, { extrapolate, negligible }) => {
    describeInterfaces(column, system, negligible);
    system.offset[0] = endOffset(column, 0, 1, negligible);
    system.offset[nz] = endOffset(column, nz - 1, -1, negligible);
    solveOffsets(system, nz);
    for (let i = 1; i < nz; i++) boundEdges(column, system, i);
    for (let k = 0; k < nz; k++) limitParabola(column, k, system.step[k] * system.step[k + 1] > 0);
    if (!extrapolate) return;
    const { h, above, below } = column;
    extrapolateEnd(above, below, 0, 1, system.step[1], (h[0] + negligible) / (h[1] + negligible));
    extrapolateEnd(
      below,
      above,
      nz - 1,
      nz - 2,
      system.step[nz - 1],
      (h[nz - 1] + negligible) / (h[nz - 2] + negligible),
    );
  };
}

/** Values on interfaces. Steps, gaps and shares are zero at the surface and the floor. */
interface EdgeSystem {
  /** The mean below less the mean above. */
  readonly step: Float64Array;
  /** The step, for the thicker of the two layers; zero for the thinner. */
  readonly upperGap: Float64Array;
  readonly lowerGap: Float64Array;
  /** Each of the two layers' share of their thickness. */
  readonly upperShare: Float64Array;
  readonly lowerShare: Float64Array;
  /** The edge value less the mean of the thinner layer. */
  readonly offset: Float64Array;
  /** Left by the elimination: how much of the next offset to take off this one. */
  readonly coupling: Float64Array;
}

function describeInterfaces({ h, mean }: ColumnProfiles, system: EdgeSystem, negligible: number): void {
  for (let i = 1; i < h.length; i++) {
    const upper = Math.max(h[i - 1], negligible, LEAST_NEIGHBOUR_RATIO * h[i]);
    const lower = Math.max(h[i], negligible, LEAST_NEIGHBOUR_RATIO * h[i - 1]);
    system.step[i] = mean[i] - mean[i - 1];
    system.upperGap[i] = upper > lower ? system.step[i] : 0;
    system.lowerGap[i] = upper > lower ? 0 : system.step[i];
    system.upperShare[i] = upper / (upper + lower);
    system.lowerShare[i] = lower / (upper + lower);
  }
}

/** The outer edge of end layer k less its mean, by the cubic with the means of that layer and the next three. */
function endOffset({ h, mean }: ColumnProfiles, k: number, inward: 1 | -1, negligible: number): number {
  const h1 = Math.max(h[k], negligible);
  const h2 = Math.max(h[k + inward], negligible);
  const h3 = Math.max(h[k + 2 * inward], negligible, LEAST_END_RATIO * h1 - h2);
  const h4 = Math.max(h[k + 3 * inward], negligible, LEAST_END_RATIO * h1 - h3);
  const h12 = h1 + h2;
  const h123 = h12 + h3;
  const h1234 = h123 + h4;
  const h234 = h2 + h3 + h4;
  const first = -(h1 / h12 + h1 / h123 + h1 / h1234);
  const second = (h1 / h1234) * (h12 / h234) + (h1 / (h2 + h3)) * (h12 / h234 + h12 / h123);
  const third = -(h1 / (h3 + h4)) * (h12 / h234) * (h123 / h1234);
  return (
    first * (mean[k + inward] - mean[k]) +
    second * (mean[k + 2 * inward] - mean[k + inward]) +
    third * (mean[k + 3 * inward] - mean[k + 2 * inward])
  );
}

/**
 * With p and q the upper and lower shares, the offsets y obey
 * q^2 y[i-1] + y[i] + p^2 y[i+1] = q^2 (lowerGap[i-1] - (1 + 2 p) upperGap[i]) - p^2 (upperGap[i+1] - (1 + 2 q) lowerGap[i]).
 */
function solveOffsets({ upperGap, lowerGap, upperShare, lowerShare, offset, coupling }: EdgeSystem, nz: number): void {
  // 1 - coupling, carried apart so that the pivot is a sum of positive terms.
  let slack = 1;
  for (let i = 1; i < nz; i++) {
    const p = upperShare[i];
    const q = lowerShare[i];
    const fromAbove = q * q * (lowerGap[i - 1] - offset[i - 1] - (1 + 2 * p) * upperGap[i]);
    const fromBelow = p * p * (upperGap[i + 1] - (1 + 2 * q) * lowerGap[i]);
    const free = 2 * p * q + slack * q * q;
    const pivot = free + p * p;
    offset[i] = (fromAbove - fromBelow) / pivot;
    coupling[i] = (p * p) / pivot;
    slack = free / pivot;
  }
  for (let i = nz - 1; i > 0; i--) offset[i] -= coupling[i] * offset[i + 1];
}

/** Sets the two edges at interface i. An edge value outside the two means gives way to the layers' linear slopes. */
function boundEdges(column: ColumnProfiles, system: EdgeSystem, i: number): void {
  const step = system.step[i];
  let upper = system.upperGap[i] + system.offset[i];
  let lower = system.lowerGap[i] - system.offset[i];
  if (upper * lower < 0) {
    upper = i > 1 ? Math.min(Math.abs(upper), Math.abs(limitedHalfRise(column, i - 1, Number.MIN_VALUE))) : 0;
    lower =
      i + 1 < column.h.length ? Math.min(Math.abs(lower), Math.abs(limitedHalfRise(column, i, Number.MIN_VALUE))) : 0;
    const crossing = Math.max(0, upper + lower - Math.abs(step)) / 2;
    upper = Math.sign(step) * (upper - crossing);
    lower = Math.sign(step) * (lower - crossing);
  }
  column.below[i - 1] = upper;
  column.above[i] = lower;
}

/** Flattens an extremum or an end layer, and keeps any other parabola from turning inside its layer. */
function limitParabola({ above, below }: ColumnProfiles, k: number, isMonotonic: boolean): void {
  if (!isMonotonic) above[k] = below[k] = 0;
  else if (Math.abs(above[k]) > 2 * Math.abs(below[k])) above[k] = 2 * below[k];
  else if (Math.abs(below[k]) > 2 * Math.abs(above[k])) below[k] = 2 * above[k];
}

/**
 * Gives layer `end` the parabola that meets that of its neighbour `next` in value and slope.
 *
 * @param outward Each layer's offset on the side that faces this end
 * @param inward The offsets on the other side
 * @param ratio The end layer's thickness over its neighbour's
 */
function extrapolateEnd(
  outward: Float64Array,
  inward: Float64Array,
  end: number,
  next: number,
  step: number,
  ratio: number,
): void {
  const slope = (4 * outward[next] - 2 * inward[next]) * ratio;
  const inner = step - outward[next];
  const outer = 2 * inner - (Math.abs(slope) > 2 * Math.abs(step) ? step : slope / 2);
  const skew = 3 * (outer + inner) * (outer - inner);
  const bound = (outer + inner) ** 2;
  outward[end] = skew > bound ? 2 * inner : outer;
  inward[end] = skew < -bound ? 2 * outer : inner;
}
