// The closed-form integrals of the linear equation of state, through a layer of constant water.

/// The density anomaly at zero pressure [kg m-3].
alias Terms = f32;

fn termsOf(profile: Profile) -> Terms {
  return LINEAR_ANOMALY + DRHO_DT * profile.middle.x + DRHO_DS * profile.middle.y;
}

fn mixTerms(left: Terms, right: Terms, share: f32, position: f32) -> Terms {
  return left + share * (right - left);
}

fn integrate(terms: Terms, pressure: f32, span: f32) -> Moments {
  const SLOPE = DRHO_DP - COMPRESSION * EOS_RHO_REF;
  if (BOUSSINESQ) {
    return Moments(terms + SLOPE * pressure, SLOPE / 6.0 * span);
  }
  let anomaly = terms + DRHO_DP * pressure;
  let volume = 1.0 / (EOS_RHO_REF + anomaly);
  let epsilon = 0.5 * DRHO_DP * span * volume;
  let rest = terms + pressure * (SLOPE - COMPRESSION * anomaly);
  let moments = integrateHyperbola(rest * volume * (-1.0 / EOS_RHO_REF), -volume * epsilon, epsilon);
  return Moments(moments.mean, moments.tilt - (BACKGROUND / 6.0) * span);
}

/// Along faces MOM6 takes the anomaly at mid-layer, which is the mean only when Boussinesq.
fn meanInFace(terms: Terms, pressure: f32, span: f32) -> f32 {
  return integrate(terms, pressure, 0.0).mean;
}

/// Without mass weighting, MOM6 takes that anomaly as a straight line between the cells.
fn faceExcess(left: Slab, right: Slab, overhang: f32) -> f32 {
  if (WEIGHTS_BY_MASS && overhang > 0.0) {
    return booleExcess(left, right, overhang);
  }
  let first = meanInFace(left.terms, left.pressure, 0.0);
  let last = meanInFace(right.terms, right.pressure, 0.0);
  let offset = 0.25 * (left.thickness + right.thickness) * ((first - left.mean) + (last - right.mean));
  return offset + (right.thickness - left.thickness) * (last - first) / 12.0;
}
