// MOM6's piecewise linear reconstruction, after White and Adcroft (2008).

export interface ProfileSettings {
  /** Whether the top and bottom layers get profiles too. */
  readonly extrapolate: boolean;
  /** A thickness lost in rounding. */
  readonly negligible: number;
}

/** Fields on layers, and the mask of their columns. */
export type TracerColumns = Readonly<Record<"h" | "mean" | "wet", Float64Array>>;

/** A tracer's values at the top and the bottom of each layer. */
export type Edges = [top: Float64Array, bottom: Float64Array];

/**
 * The size of half the rise through an interior layer: the centred estimate, limited so that no edge passes a
 * neighbour's mean. The layer is at `index` of the arrays, and its neighbours are `stride` away.
 */
export function limitedHalfRise(
  h: Float64Array,
  mean: Float64Array,
  index: number,
  stride: number,
  negligible: number,
): number {
  const stepAbove = mean[index] - mean[index - stride];
  const stepBelow = mean[index + stride] - mean[index];
  if (stepAbove * stepBelow <= 0) return 0;
  const span = h[index - stride] + 2 * h[index] + h[index + stride] + negligible;
  return Math.min(Math.abs(((stepAbove + stepBelow) * h[index]) / span), Math.abs(stepAbove), Math.abs(stepBelow));
}

export function linearEdges({ h, mean, wet }: TracerColumns, { extrapolate, negligible }: ProfileSettings): Edges {
  const columns = wet.length;
  const last = h.length - columns;
  const [top, bottom] = [mean.slice(), mean.slice()];

  // The limited half rises of a layer and of its neighbours. Those of the end layers are zero.
  let [above, own, below] = [0, 1, 2].map(() => new Float64Array(columns));
  for (let start = 0; start < last; start += columns) {
    [above, own, below] = [own, below, above.fill(0)];
    const next = start + columns;
    for (let at = 0; next < last && at < columns; at++) {
      if (wet[at] > 0) below[at] = limitedHalfRise(h, mean, next + at, columns, negligible);
    }
    for (let at = 0, index = start; at < columns; at++, index++) {
      if (!(own[at] > 0)) continue;
      // Where the edges of two layers would cross, each gives way by half.
      const stepAbove = mean[index] - mean[index - columns];
      const room = Math.min(Math.abs(stepAbove) - above[at], Math.abs(mean[index + columns] - mean[index]) - below[at]);
      const size = Math.min(own[at], (own[at] + room) / 2);
      top[index] -= stepAbove > 0 ? size : -size;
      bottom[index] += stepAbove > 0 ? size : -size;
    }
  }

  // The line of an end layer heads for the middle of its neighbour.
  for (const [start, inward] of extrapolate && last > 0
    ? [
        [0, columns],
        [last, -columns],
      ]
    : []) {
    for (let index = start; index < start + columns; index++) {
      const step = inward > 0 ? mean[index + inward] - mean[index] : mean[index] - mean[index + inward];
      const halfRise = (step * (h[index] + negligible)) / (h[index] + h[index + inward] + 2 * negligible);
      top[index] -= halfRise;
      bottom[index] += halfRise;
    }
  }
  return [top, bottom];
}
