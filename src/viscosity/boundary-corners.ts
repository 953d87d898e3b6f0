// Where two open boundaries meet, MOM6 changes what the drag on the faces beside the corner sees.

import { type Basin, type Face, segmentAt } from "../columns/faces.js";

/**
 * Where the ocean wraps round a corner, one cell is outside two boundaries. Each of their two faces then stands for the
 * face that continues it into the ocean: the result is the step to that one, for `faceBeside`. It is 0 elsewhere.
 */
export function cornerStep(basin: Basin, { axis, i, j, segment }: Face): number {
  if (segment === 0) return 0;
  const other = axis === 0 ? 1 : 0;
  const [outsideI, outsideJ] = segment > 0 ? [i, j] : [i - other, j - axis];
  if (segmentAt(basin, other, outsideI, outsideJ) > 0) return -1;
  return segmentAt(basin, other, outsideI + axis, outsideJ + other) < 0 ? 1 : 0;
}

/** Whether one segment gives way to another between these two faces, which lie side by side. */
export function isJunction(one: Face, other: Face): boolean {
  return one.segment * other.segment > 0 && one.segment !== other.segment;
}
