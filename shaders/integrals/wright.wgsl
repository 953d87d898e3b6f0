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

fn faceExcess(left: Slab, right: Slab, overhang: f32) -> f32 {
  return quadratureExcess(left, right, overhang);
}
