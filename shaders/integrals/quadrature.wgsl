// Boole's rule through a layer, for any equation of state and any profile.

alias Terms = Profile;

fn termsOf(profile: Profile) -> Terms {
  return profile;
}

/// Water follows mass weighting, by `share`; the variances do not.
fn mixTerms(left: Terms, right: Terms, share: f32, position: f32) -> Terms {
  return Profile(
    left.middle + share * (right.middle - left.middle),
    left.slope + share * (right.slope - left.slope),
    left.bend + share * (right.bend - left.bend),
    left.variance + position * (right.variance - left.variance),
  );
}

/// x runs from -1/2 at the top of the layer to 1/2 at its bottom.
fn anomalyAt(x: f32, profile: Profile, pressure: f32, span: f32) -> f32 {
  var water = profile.middle;
  if (HAS_SLOPE) {
    water += x * profile.slope;
  }
  if (HAS_BEND) {
    water += x * x * profile.bend;
  }
  let p = pressure + x * span;
  let f = eosFraction(water.x, water.y, p);
  let top = f.top + f.dTop;
  let bottom = f.bottom + f.dBottom;
  if (!BOUSSINESQ) {
    return -top / (EOS_RHO_REF * (top + EOS_RHO_REF * bottom));
  }
  if (USES_VARIANCE) {
    let v = profile.variance;
    return top / bottom + stanleyCorrection(water.x, water.y + EOS_SALINITY_REF, p, v.x, v.y, v.z);
  }
  return top / bottom;
}

/// `pressure` is at the middle of the layer, and `span` is its rise from top to bottom [Pa].
fn integrate(terms: Terms, pressure: f32, span: f32) -> Moments {
  // Summing departures from the middle keeps the rounding of the weights off the whole anomaly.
  let middle = anomalyAt(0.0, terms, pressure, span);
  let top = anomalyAt(-0.5, terms, pressure, span) - middle;
  let upper = anomalyAt(-0.25, terms, pressure, span) - middle;
  let lower = anomalyAt(0.25, terms, pressure, span) - middle;
  let bottom = anomalyAt(0.5, terms, pressure, span) - middle;
  return Moments(
    middle + ((7.0 / 90.0) * (top + bottom) + (32.0 / 90.0) * (upper + lower)),
    (7.0 / 90.0) * (bottom - top) + (16.0 / 90.0) * (lower - upper),
  );
}

fn meanInFace(terms: Terms, pressure: f32, span: f32) -> f32 {
  return integrate(terms, pressure, span).mean;
}

fn faceExcess(left: Slab, right: Slab, overhang: f32) -> f32 {
  return booleExcess(left, right, overhang);
}
