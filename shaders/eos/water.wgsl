/// The variables of the expanded polynomials. t, s and w are zero in the reference water.
struct Water {
  /// Temperature [degC]
  t: f32,
  /// Salinity less EOS_SALINITY_REF [ppt]
  s: f32,
  /// Pressure times EOS_PER_PASCAL [1]
  p: f32,
  /// The form's curved function of salinity, S^1.5 or sqrt(S + offset), less its reference value
  w: f32,
  /// The first and second derivatives of w by salinity
  w1: f32,
  w2: f32,
}

/// dS is salinity less EOS_SALINITY_REF [ppt], and p is in Pa.
fn eosWater(T: f32, dS: f32, p: f32) -> Water {
  // This is max(dS, -EOS_SALINITY_REF), but max() may swallow a NaN.
  let positive = dS + max(-EOS_SALINITY_REF - dS, 0.0);
  let s = select(dS, positive, EOS_CLAMPS_SALINITY);
  // Each difference of roots is written as a multiple of s, so that it keeps its digits near the reference water.
  if (EOS_THREE_HALVES) {
    let root = sqrt(abs(EOS_SALINITY_REF + positive));
    let w = positive * (root + EOS_SALINITY_REF / (root + EOS_ROOT_REF));
    return Water(T, s, p * EOS_PER_PASCAL, w, 1.5 * root, 0.75 / max(root, EOS_SMALLEST_ROOT));
  }
  let root = sqrt(abs(EOS_UNDER_ROOT_REF + s));
  let slope = 0.5 / root;
  return Water(T, s, p * EOS_PER_PASCAL, s / (root + EOS_ROOT_REF), slope, -2.0 * slope * slope * slope);
}
