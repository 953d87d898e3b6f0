// MOM6's piecewise linear reconstruction, after White and Adcroft (2008).

/** One column's reconstruction of one tracer. Every array has a value for each layer. */
export interface ColumnProfiles {
  readonly h: Float64Array;
  readonly mean: Float64Array;
  /** The result: the layer's mean less its top value. */
  readonly above: Float64Array;
  /** The result: its bottom value less its mean. */
  readonly below: Float64Array;
}

export interface ProfileSettings {
  /** Whether the top and bottom layers get profiles too. */
  readonly extrapolate: boolean;
  /** A thickness lost in rounding. */
  readonly negligible: number;
}

/** Half the rise through interior layer k: the centred estimate, limited so that no edge passes a neighbour's mean. */
export function limitedHalfRise({ h, mean }: ColumnProfiles, k: number, negligible: number): number {
  const stepAbove = mean[k] - mean[k - 1];
  const stepBelow = mean[k + 1] - mean[k];
  if (stepAbove * stepBelow <= 0) return 0;
  const centred = ((stepAbove + stepBelow) * h[k]) / (h[k - 1] + 2 * h[k] + h[k + 1] + negligible);
  return Math.sign(stepAbove) * Math.min(Math.abs(centred), Math.abs(stepAbove), Math.abs(stepBelow));
}

export function reconstructLines(column: ColumnProfiles, { extrapolate, negligible }: ProfileSettings): void {
  const { h, mean, above, below } = column;
  const last = h.length - 1;
  const limited = below.fill(0);
  for (let k = 1; k < last; k++) limited[k] = limitedHalfRise(column, k, negligible);

  // Where the edges of two layers would cross, each gives way by half.
  above.fill(0);
  for (let k = 1; k < last; k++) {
    const size = Math.abs(limited[k]);
    const roomAbove = Math.abs(mean[k] - mean[k - 1]) - Math.abs(limited[k - 1]);
    const roomBelow = Math.abs(mean[k + 1] - mean[k]) - Math.abs(limited[k + 1]);
    above[k] = Math.sign(limited[k]) * Math.min(size, (size + Math.min(roomAbove, roomBelow)) / 2);
  }
  if (extrapolate && last > 0) {
    above[0] = ((mean[1] - mean[0]) * (h[0] + negligible)) / (h[0] + h[1] + 2 * negligible);
    above[last] = ((mean[last] - mean[last - 1]) * (h[last] + negligible)) / (h[last] + h[last - 1] + 2 * negligible);
  }
  below.set(above);
}
