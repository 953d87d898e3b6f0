// Twins of src/flux/coare/profiles.ts.

const ROOT3 = 1.7320508075688772;

/// Psi for (wind, scalars) at their two values of z/L, which have the same sign.
/// `wind` holds the wind profile's stable slope and its two unstable factors.
fn psi(y: vec2f, wind: vec3f) -> vec2f {
  if (y.x >= 0.0) {
    let decay = exp(-min(vec2f(50.0), STABLE_WIND[3] * y));
    let growth = 1.0 + STABLE_SCALAR[0] * y.y;
    return -vec2f(
      wind.x * y.x + STABLE_WIND[1] * ((y.x - STABLE_WIND[2]) * decay.x + STABLE_WIND[2]),
      growth * sqrt(growth) + STABLE_SCALAR[0] * (y.y - STABLE_SCALAR[1]) * decay.y + STABLE_SCALAR[2],
    );
  }
  // Each arctangent is taken relative to its neutral value, which leaves a ratio below 1.
  let xx = sqrt(1.0 - vec2f(wind.y, UNSTABLE_SCALAR[0]) * y);
  let x = sqrt(xx.x);
  let sheared = vec2f(log((1.0 + x) * (1.0 + x) * (1.0 + xx.x) * 0.125) - 2.0 * atanOfRatio(x - 1.0, x + 1.0), 2.0 * log(0.5 + 0.5 * xx.y));
  let c = exp2(CONVECTIVE_POWER * log2(1.0 - vec2f(wind.z, UNSTABLE_SCALAR[1]) * y));
  let angles = vec2f(atanOfRatio(c.x - 1.0, ROOT3 * (c.x + 1.0)), atanOfRatio(c.y - 1.0, ROOT3 * (c.y + 1.0)));
  let free = 1.5 * log((1.0 + c + c * c) * (1.0 / 3.0)) - ROOT3 * angles;
  return (sheared + y * y * free) / (1.0 + y * y);
}
