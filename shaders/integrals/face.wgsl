// The mean of thickness times anomaly along the line between two cells, as its "excess" over the product of the two
// plain means. The excess is small, so it keeps its digits where the force multiplies it by a step of kilometres.

/// The share of the right cell's water at the left and right ends of the line [1].
fn endShares(left: f32, right: f32, overhang: f32) -> vec2f {
  if (!WEIGHTS_BY_MASS) {
    return vec2f(0.0, 1.0);
  }
  // Written with shares of the total, since the product of two empty layers underflows.
  let total = left + right + NEGLIGIBLE;
  let shares = vec2f(left, right) / total;
  let pull = overhang * (shares.x - shares.y) * (shares.x - shares.y);
  let weighting = pull / max(pull + left * shares.y, NEGLIGIBLE);
  return vec2f(weighting * shares.y, 1.0 - weighting * shares.x);
}

/// Thickness times the anomaly's departure from `base`, at `position` from 0 at the left cell to 1 at the right.
fn excessAt(left: Slab, right: Slab, position: f32, ends: vec2f, base: f32) -> f32 {
  let thickness = left.thickness + position * (right.thickness - left.thickness);
  let pressure = left.pressure + position * (right.pressure - left.pressure);
  let terms = mixTerms(left.terms, right.terms, ends.x + position * (ends.y - ends.x), position);
  return thickness * (meanInFace(terms, pressure, PRESSURE_PER_THICKNESS * thickness) - base);
}

/// The sum of the same at the two cells.
fn excessAtEnds(left: Slab, right: Slab) -> f32 {
  return 0.5 * (right.thickness - left.thickness) * (right.mean - left.mean);
}

/// The excess by Boole's rule.
fn booleExcess(left: Slab, right: Slab, overhang: f32) -> f32 {
  let ends = endShares(left.thickness, right.thickness, overhang);
  let base = 0.5 * (left.mean + right.mean);
  let atQuarters = excessAt(left, right, 0.25, ends, base) + excessAt(left, right, 0.75, ends, base);
  let atMiddle = excessAt(left, right, 0.5, ends, base);
  return (7.0 / 90.0) * excessAtEnds(left, right) + (32.0 / 90.0) * atQuarters + (12.0 / 90.0) * atMiddle;
}
