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
  let water = waterAt(profile, x);
  let p = pressure + x * span;
  if (USES_VARIANCE) {
    let v = profile.variance;
    return pointAnomaly(water, p) + stanleyCorrection(water.x, water.y + EOS_SALINITY_REF, p, v.x, v.y, v.z);
  }
  return pointAnomaly(water, p);
}

/// `pressure` is at the middle of the layer, and `span` is its rise from top to bottom [Pa].
fn byBoole(terms: Terms, pressure: f32, span: f32) -> Moments {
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

/// Three Gauss points are of the same order as Boole's five. The means agree within f32 unless the water follows a
/// parabola, which doubles the degree of the anomaly. The tilts, of one degree more, agree for Wright's forms.
fn byGauss(terms: Terms, pressure: f32, span: f32) -> Moments {
  const REACH = sqrt(0.15);
  let middle = anomalyAt(0.0, terms, pressure, span);
  let upper = anomalyAt(-REACH, terms, pressure, span) - middle;
  let lower = anomalyAt(REACH, terms, pressure, span) - middle;
  return Moments(middle + (5.0 / 18.0) * (upper + lower), (5.0 / 9.0) * REACH * (lower - upper));
}

fn integrate(terms: Terms, pressure: f32, span: f32) -> Moments {
  if (GAUSS_SUFFICES) {
    return byGauss(terms, pressure, span);
  }
  return byBoole(terms, pressure, span);
}

fn meanInFace(terms: Terms, pressure: f32, span: f32) -> f32 {
  if (HAS_BEND) {
    return byBoole(terms, pressure, span).mean;
  }
  return byGauss(terms, pressure, span).mean;
}

fn faceExcess(left: Slab, right: Slab, overhang: f32) -> f32 {
  return booleExcess(left, right, overhang);
}
