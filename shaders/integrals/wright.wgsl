// The closed-form integrals of Wright's equation of state, through a layer of constant water.

/// alpha0, p0 and lambda, less their values in the reference water.
alias Terms = vec3f;

fn termsOf(profile: Profile) -> Terms {
  return wrightTerms(profile.middle.x, profile.middle.y);
}

fn mixTerms(left: Terms, right: Terms, share: f32, position: f32) -> Terms {
  return left + share * (right - left);
}

/// `pressure` is at the middle of the layer, and `span` is its rise from top to bottom [Pa].
fn integrate(terms: Terms, pressure: f32, span: f32) -> Moments {
  let shift = pressure + terms.y;
  let total = WRIGHT_P + shift;
  let alpha0 = WRIGHT_A + terms.x;
  let lambda = WRIGHT_L + terms.z;
  // p + p0 - r (lambda + alpha0 (p + p0)), whose large parts have cancelled in WRIGHT_N.
  let surplus = WRIGHT_N + shift * WRIGHT_K - EOS_RHO_REF * (terms.x * total + terms.z);
  if (BOUSSINESQ) {
    let inverse = 1.0 / (lambda + alpha0 * total);
    let half = 0.5 * span * inverse;
    return integrateHyperbola(surplus * inverse, lambda * inverse * half, alpha0 * half);
  }
  let inverse = 1.0 / total;
  let half = 0.5 * span * inverse;
  return integrateHyperbola(surplus * inverse * (-1.0 / EOS_RHO_REF), -lambda * inverse * half, half);
}

fn meanInFace(terms: Terms, pressure: f32, span: f32) -> f32 {
  return integrate(terms, pressure, span).mean;
}

fn faceExcess(left: Slab, right: Slab, overhang: f32) -> f32 {
  return booleExcess(left, right, overhang);
}
