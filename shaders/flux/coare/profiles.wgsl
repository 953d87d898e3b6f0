// Twins of src/flux/coare/profiles.ts.

struct WindProfile {
  slope: f32,
  bend: f32,
  kansas: f32,
  convective: f32,
}

const USUAL_WIND = WindProfile(WIND_PROFILE_slope, WIND_PROFILE_bend, WIND_PROFILE_kansas, WIND_PROFILE_convective);
const FIRST_WIND = WindProfile(FIRST_PROFILE_slope, FIRST_PROFILE_bend, FIRST_PROFILE_kansas, FIRST_PROFILE_convective);

/// Psi for (wind, scalars) at their two values of z/L, which have the same sign.
fn psi(y: vec2f, wind: WindProfile) -> vec2f {
  if (y.x >= 0.0) {
    let decay = exp(-min(vec2f(50.0), STABLE_BEND_decay * y));
    let growth = 1.0 + SCALAR_PROFILE_slope * y.y;
    return -vec2f(
      wind.slope * y.x + wind.bend * ((y.x - STABLE_BEND_offset) * decay.x + STABLE_BEND_offset),
      growth * sqrt(growth) + SCALAR_PROFILE_slope * (y.y - SCALAR_PROFILE_offset) * decay.y + SCALAR_PROFILE_constant,
    );
  }
  let sheared = vec2f(kansasWindPsi(1.0 - wind.kansas * y.x), kansasScalarPsi(1.0 - SCALAR_PROFILE_kansas * y.y));
  // The convective form is 3 ln x and a rest that is smooth in 1/x, which saves a logarithm and an arctangent.
  let bits = CONVECTIVE_POWER * log2(1.0 - vec2f(wind.convective, SCALAR_PROFILE_convective) * y);
  let inverse = exp2(-bits);
  let free = (3.0 * log(2.0)) * bits + vec2f(fitted(CONVECTIVE_REST, inverse.x), fitted(CONVECTIVE_REST, inverse.y));
  return free + (sheared - free) * (1.0 / (1.0 + y * y));
}
