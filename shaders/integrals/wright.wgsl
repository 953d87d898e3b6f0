// The closed-form integrals of Wright's equation of state, through a layer of constant water.

/// As in wright-terms.wgsl.
alias Terms = vec3f;

fn termsOf(profile: Profile) -> Terms {
  return recombinedTerms(profile.middle);
}

fn mixTerms(left: Terms, right: Terms, share: f32, position: f32) -> Terms {
  return left + share * (right - left);
}

/// `pressure` is at the middle of the layer, and `span` is its rise from top to bottom [Pa].
fn integrate(terms: Terms, pressure: f32, span: f32) -> Moments {
  let f = wrightFraction(terms, pressure);
  let inverse = 1.0 / f.divisor;
  let ratio = f.surplus * inverse;
  let half = 0.5 * span * inverse;
  // 1 - r alpha0 and r alpha0
  let loose = WRIGHT_K - terms.y;
  let packed = (1.0 - WRIGHT_K) + terms.y;
  let slope = select(loose - ratio, loose - packed * ratio, BOUSSINESQ);
  let scaled = integrateHyperbola(f.rest * inverse, slope * half, select(half, packed * half, BOUSSINESQ));
  return Moments(ANOMALY_SCALE * scaled.mean, ANOMALY_SCALE * scaled.tilt - (BACKGROUND / 6.0) * span);
}

fn meanInFace(terms: Terms, pressure: f32, span: f32) -> f32 {
  return integrate(terms, pressure, span).mean;
}

/// Lobatto's rule is of the same order as Boole's with one point fewer. The anomaly is nearly a hyperbola along the
/// face, and on it the two agree within f32. Mass weighting makes a jump at each end, which needs Boole's own weights.
fn faceExcess(left: Slab, right: Slab, overhang: f32) -> f32 {
  if (WEIGHTS_BY_MASS) {
    return booleExcess(left, right, overhang);
  }
  const REACH = sqrt(0.05);
  const ENDS = vec2f(0.0, 1.0);
  let base = 0.5 * (left.mean + right.mean);
  let inside = excessAt(left, right, 0.5 - REACH, ENDS, base) + excessAt(left, right, 0.5 + REACH, ENDS, base);
  return (1.0 / 12.0) * excessAtEnds(left, right) + (5.0 / 12.0) * inside;
}
