// The rule for layers of fixed density, which have the same anomaly everywhere.

alias Terms = f32;

fn termsOf(profile: Profile) -> Terms {
  return profile.middle.x;
}

fn mixTerms(left: Terms, right: Terms, share: f32, position: f32) -> Terms {
  return left;
}

fn integrate(terms: Terms, pressure: f32, span: f32) -> Moments {
  return Moments(terms, 0.0);
}

fn meanInFace(terms: Terms, pressure: f32, span: f32) -> f32 {
  return terms;
}

fn faceExcess(left: Slab, right: Slab, overhang: f32) -> f32 {
  return 0.0;
}
