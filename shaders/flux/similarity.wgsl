// Twins of src/flux/similarity.ts.

/// A polynomial of `fitOnUnitInterval`, for x from 0 to 1. Its terms are paired so that few wait for each other.
fn fitted(terms: array<f32, 8>, x: f32) -> f32 {
  let t = x - 0.5;
  let tt = t * t;
  let low = (terms[0] + terms[1] * t) + tt * (terms[2] + terms[3] * t);
  let high = (terms[4] + terms[5] * t) + tt * (terms[6] + terms[7] * t);
  return low + (tt * tt) * high;
}

fn stableBend(y: f32) -> f32 {
  return (y - STABLE_BEND_offset) * exp(-STABLE_BEND_decay * y) + STABLE_BEND_offset;
}

/// kansasWindPsi(stretch) less ln(stretch), to 4e-6. It is smooth in the inverse fourth root, and needs no arctangent.
fn kansasWindRest(stretch: f32) -> f32 {
  return fitted(KANSAS_REST, inverseSqrt(sqrt(stretch)));
}

fn kansasWindPsi(stretch: f32) -> f32 {
  return log(stretch) + kansasWindRest(stretch);
}

fn kansasScalarPsi(stretch: f32) -> f32 {
  return 2.0 * log(0.5 + 0.5 * sqrt(stretch));
}
