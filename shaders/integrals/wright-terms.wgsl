// Wright's equation of state, specific volume = alpha0 + lambda / (p + p0), about the reference density r.
//
// Its three terms are recombined on the host into (x, y, z), in which the large parts have cancelled. With A and P the
// reference water's alpha0 and p0, x = p0 - P, y = r (alpha0 - A) and z = (1 - r A) p0 - r lambda - P y. They are
// linear in the original three, so they mix across a face in the same way.

fn cubicInWater(k: array<f32, 6>, water: vec2f) -> f32 {
  return (k[0] + k[4] * water.y) + water.x * ((k[1] + k[5] * water.y) + water.x * (k[2] + water.x * k[3]));
}

fn recombinedTerms(water: vec2f) -> vec3f {
  let y = TERM_Y[0] * water.x + TERM_Y[1] * water.y;
  return vec3f(cubicInWater(TERM_X, water), y, cubicInWater(TERM_Z, water));
}

/// The anomaly is `rest` over `divisor`, times ANOMALY_SCALE. With `surplus` for `rest` it includes the background.
struct WrightFraction {
  /// (p + p0) (1 - r / density) [Pa]
  surplus: f32,
  rest: f32,
  divisor: f32,
}

const ANOMALY_SCALE = select(-1.0 / EOS_RHO_REF, EOS_RHO_REF, BOUSSINESQ);

fn wrightFraction(terms: vec3f, pressure: f32) -> WrightFraction {
  let rise = terms.x + pressure;
  let ofWater = terms.z - terms.y * rise;
  let surplus = ofWater + WRIGHT_K * pressure;
  let change = select(rise, rise - surplus, BOUSSINESQ);
  return WrightFraction(surplus, ofWater + pressure * (K_LESS_BACKGROUND - COMPRESSION * change), WRIGHT_P + change);
}

fn pointAnomaly(water: vec2f, pressure: f32) -> f32 {
  let f = wrightFraction(recombinedTerms(water), pressure);
  return ANOMALY_SCALE * (f.rest / f.divisor);
}

fn cubicChange(k: array<f32, 6>, water: vec2f, step: vec2f) -> f32 {
  let byT = (k[1] + k[5] * water.y) + water.x * (2.0 * k[2] + water.x * (3.0 * k[3]));
  return byT * step.x + (k[4] + k[5] * water.x) * step.y;
}

/// The anomaly's derivatives by temperature and salinity, times `step`.
fn anomalyChange(water: vec2f, step: vec2f, pressure: f32) -> f32 {
  let terms = recombinedTerms(water);
  let f = wrightFraction(terms, pressure);
  let rise = terms.x + pressure;
  let totalChange = cubicChange(TERM_X, water, step);
  let yChange = TERM_Y[0] * step.x + TERM_Y[1] * step.y;
  let surplusChange = cubicChange(TERM_Z, water, step) - yChange * rise - terms.y * totalChange;
  return ANOMALY_SCALE * ((WRIGHT_P + rise) * surplusChange - f.surplus * totalChange) / (f.divisor * f.divisor);
}
