// MOM6's piecewise parabolic reconstruction: the implicit fourth-order edge values of White and Adcroft (2008),
// with the limiter of Colella and Woodward (1984).
import { type Edges, limitedHalfRise, type ProfileSettings, type TracerColumns } from "./linear-profiles.js";

/** The end values come from a cubic through this many layers. */
export const LEAST_PARABOLIC_LAYERS = 4;
/** The least ratio of two neighbouring thicknesses, which keeps the system from being singular. */
export const LEAST_NEIGHBOUR_RATIO = 1e-12;
/** The least thickness of the pairs of layers in an end's cubic, over that of the end layer. */
export const LEAST_END_RATIO = 1e-6;

/** One column's reconstruction of one tracer. Every array has a value for each layer. */
interface ColumnProfiles {
  readonly h: Float64Array;
  readonly mean: Float64Array;
  /** The result: the layer's mean less its top value. */
  readonly above: Float64Array;
  /** The result: its bottom value less its mean. */
  readonly below: Float64Array;
}

export function parabolicEdges({ h, mean, wet }: TracerColumns, settings: ProfileSettings): Edges {
  const nz = h.length / wet.length;
  const reconstruct = parabolaReconstruction(nz);
  const layers = (): Float64Array => new Float64Array(nz);
  const column: ColumnProfiles = { h: layers(), mean: layers(), above: layers(), below: layers() };
  const [top, bottom] = [new Float64Array(mean.length), new Float64Array(mean.length)];
  for (let at = 0; at < wet.length; at++) {
    if (!(wet[at] > 0)) continue;
    for (let k = 0, index = at; k < nz; k++, index += wet.length) {
      column.h[k] = h[index];
      column.mean[k] = mean[index];
    }
    reconstruct(column, settings);
    for (let k = 0, index = at; k < nz; k++, index += wet.length) {
      top[index] = column.mean[k] - column.above[k];
      bottom[index] = column.mean[k] + column.below[k];
    }
  }
  return [top, bottom];
}

/** Makes the reconstruction for columns of `nz` layers. Interface i lies between layers i - 1 and i. */
function parabolaReconstruction(nz: number): (column: ColumnProfiles, settings: ProfileSettings) => void {
  const edges = new Float64Array(nz + 1);
  const coupling = new Float64Array(nz + 1);
  const last = nz - 1;
  return (column, { extrapolate, negligible }) => {
    const { h, mean, above, below } = column;
    edges[0] = mean[0] + endOffset(column, 0, 1, negligible);
    edges[nz] = mean[last] + endOffset(column, last, -1, negligible);
    solveEdges(column, edges, coupling, negligible);
    for (let i = 1; i < nz; i++) boundEdges(column, i, edges[i]);
    for (let k = 0; k < nz; k++) limitParabola(column, k);
    if (!extrapolate) return;
    extrapolateEnd(above, below, 0, 1, mean[1] - mean[0], (h[0] + negligible) / (h[1] + negligible));
    extrapolateEnd(
      below,
      above,
      last,
      last - 1,
      mean[last] - mean[last - 1],
      (h[last] + negligible) / (h[last - 1] + negligible),
    );
  };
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
 * Given the two end values, fills in the interior edge values x. With p and q the shares of the layers above and below
 * an interface in their joint thickness, and u their means,
 * q^2 x[i-1] + x[i] + p^2 x[i+1] = 2 q^2 (q^2 + 2 p^2 + 3 p q) u[i-1] + 2 p^2 (p^2 + 2 q^2 + 3 p q) u[i].
 */
function solveEdges({ h, mean }: ColumnProfiles, x: Float64Array, coupling: Float64Array, negligible: number): void {
  // 1 - coupling, carried apart so that the pivot is a sum of positive terms.
  let slack = 1;
  for (let i = 1; i < h.length; i++) {
    const upper = Math.max(h[i - 1], negligible, LEAST_NEIGHBOUR_RATIO * h[i]);
    const lower = Math.max(h[i], negligible, LEAST_NEIGHBOUR_RATIO * h[i - 1]);
    const scale = 1 / ((upper + lower) * (upper + lower));
    const pp = upper * upper * scale;
    const pq = upper * lower * scale;
    const qq = lower * lower * scale;
    const target = 2 * qq * (qq + 2 * pp + 3 * pq) * mean[i - 1] + 2 * pp * (pp + 2 * qq + 3 * pq) * mean[i];
    const free = 2 * pq + slack * qq;
    const perPivot = 1 / (free + pp);
    x[i] = (target - qq * x[i - 1]) * perPivot;
    coupling[i] = pp * perPivot;
    slack = free * perPivot;
  }
  for (let i = h.length - 1; i > 0; i--) x[i] -= coupling[i] * x[i + 1];
}

/** Sets the two offsets at interface i. An edge value outside the two means gives way to the layers' linear slopes. */
function boundEdges(column: ColumnProfiles, i: number, edge: number): void {
  const step = column.mean[i] - column.mean[i - 1];
  let upper = edge - column.mean[i - 1];
  let lower = column.mean[i] - edge;
  if (upper * lower < 0) {
    upper = i > 1 ? Math.min(Math.abs(upper), limitedHalfRise(column.h, column.mean, i - 1, 1, Number.MIN_VALUE)) : 0;
    lower =
      i + 1 < column.h.length
        ? Math.min(Math.abs(lower), limitedHalfRise(column.h, column.mean, i, 1, Number.MIN_VALUE))
        : 0;
    const crossing = Math.max(0, upper + lower - Math.abs(step)) / 2;
    upper = Math.sign(step) * (upper - crossing);
    lower = Math.sign(step) * (lower - crossing);
  }
  column.below[i - 1] = upper;
  column.above[i] = lower;
}

/** Flattens an extremum or an end layer, and keeps any other parabola from turning inside its layer. */
function limitParabola({ mean, above, below }: ColumnProfiles, k: number): void {
  const isMonotonic = k > 0 && k + 1 < mean.length && (mean[k] - mean[k - 1]) * (mean[k + 1] - mean[k]) > 0;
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
