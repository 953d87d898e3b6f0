// The bottom along a face is a parabola. Water that fills it to some level covers a share of the face's width.

/** Depth along a face, measured against that at its middle. Volumes are per unit area of the face's cell. */
export interface BottomShape {
  /** Depth at the deeper end less that at the shallower one, at least 0 [m]. */
  readonly slope: number;
  /** Positive where MOM6 calls the bottom concave: where the mean depth of the ends exceeds the face's [m]. */
  readonly curvature: number;
  /** The volume that just covers the whole width [m]. */
  readonly fullVolume: number;
}

/** A curvature below this share of the slope is dropped [1]. */
export const LEAST_CURVATURE = 0.01;

/**
 * @param depth Of the face [m]
 * @param oneSide Depth of the next face along, 0 if it is closed [m]
 * @param otherSide The same on the other side [m]
 * @param leastRelief Added to the slope when deciding whether the curvature counts [m]
 */
export function bottomShape(depth: number, oneSide: number, otherSide: number, leastRelief: number): BottomShape {
  const oneEnd = endDeepening(depth, oneSide);
  const otherEnd = endDeepening(depth, otherSide);
  const slope = Math.abs(oneEnd - otherEnd);
  const fitted = 3 * (oneEnd + otherEnd);
  const curvature = Math.abs(fitted) < LEAST_CURVATURE * (slope + leastRelief) ? 0 : fitted;
  const fullVolume = curvature > slope ? (slope * slope) / (4 * curvature) + curvature / 12 : slope / 2 - curvature / 6;
  return { slope, curvature, fullVolume };
}

/**
 * The depth at the end of a face, less its own [m]. That is the harmonic mean of its own and the next one's, and
 * the plain mean of whatever lies above sea level.
 */
function endDeepening(depth: number, next: number): number {
  if (depth > 0 && next > 0) return (depth * (next - depth)) / (depth + next);
  return (Math.min(depth, 0) + Math.min(next, 0)) / 2 - depth;
}

/** The share of the width that `volume` [m] covers, 0 to 1. */
export function openWidth({ slope, curvature, fullVolume }: BottomShape, volume: number): number {
  if (volume >= fullVolume) return 1;
  if (volume <= 0) return 0;
  if (curvature === 0) return Math.sqrt((2 * volume) / slope);
  return curvature > 0 ? concaveWidth(slope, curvature, volume) : convexWidth(slope, curvature, volume);
}

/**
 * Water at the deep end alone has volume L^2 (slope + curvature) / 2 - 2/3 curvature L^3 at width L. Past
 * L = slope / curvature it lies at both ends. Each of the two cubics is a scaled 3 y^2 - 2 y^3.
 */
function concaveWidth(slope: number, curvature: number, volume: number): number {
  const oneEndVolume = 0.5 * (slope / curvature) ** 2 * (curvature - slope / 3);
  if (slope < curvature && volume >= oneEndVolume) {
    return inverseSmoothstep((12 * volume - (3 * slope * slope) / curvature) / curvature);
  }
  const scale = (slope + curvature) / (2 * curvature);
  return scale * inverseSmoothstep((3 * volume) / (curvature * scale ** 3));
}

/** The y from 0 to 1 at which 3 y^2 - 2 y^3 = t, in a form that keeps its digits near 0. */
function inverseSmoothstep(t: number): number {
  const angle = (2 / 3) * Math.asin(Math.sqrt(Math.min(t, 1)));
  return Math.sin(angle / 2) ** 2 + (Math.sqrt(3) / 2) * Math.sin(angle);
}

/** From a start within a factor of 1.5, this many Newton steps reach float64 precision. */
const NEWTON_STEPS = 7;

/** A pool that touches neither end has volume -curvature L^3 / 6. Once it reaches one, the cubic of `concaveWidth` holds. */
function convexWidth(slope: number, curvature: number, volume: number): number {
  const poolWidth = Math.cbrt((-6 * volume) / curvature);
  if (poolWidth <= 1 + slope / curvature) return poolWidth;
  const square = (slope + curvature) / 2;
  const cube = (-2 / 3) * curvature;
  // Each term alone bounds the root from above, and from there Newton's method falls to it without overshooting.
  let width = Math.cbrt(volume / cube) + Math.max(0, -square / cube);
  if (square > 0) width = Math.min(width, Math.sqrt(volume / square));
  for (let step = 0; step < NEWTON_STEPS; step++) {
    width -= (width * width * (square + cube * width) - volume) / (width * (2 * square + 3 * cube * width));
  }
  return width;
}
