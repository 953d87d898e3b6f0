// Twins of src/flux/bvw/profiles.ts. Each finds two values at once, which share most of their terms.

/// Fm at the two heights `z`.
fn windProfile(z: vec2f, roughness: f32, inverseL: f32) -> vec2f {
  var inside = 1.0 + z * (1.0 / roughness);
  var outside = vec2f();
  if (inverseL > 0.0) {
    let y = z * inverseL;
    outside = STABLE_SLOPE * y + STABLE_WIND * vec2f(stableBend(y.x), stableBend(y.y));
  } else {
    let xx = sqrt(1.0 - UNSTABLE_WIND * inverseL * z);
    let xx0 = sqrt(1.0 - UNSTABLE_WIND * inverseL * roughness);
    let x = sqrt(xx);
    let x0 = sqrt(xx0);
    let ratio = (1.0 + xx0) * (1.0 + x0) * (1.0 + x0) / ((1.0 + xx) * (1.0 + x) * (1.0 + x));
    let angle = 2.0 * vec2f(atanOfRatio(x.x - x0, 1.0 + x.x * x0), atanOfRatio(x.y - x0, 1.0 + x.y * x0));
    inside *= select(ratio, ratio + angle, PRESET_angleInsideLog);
    outside = select(angle, vec2f(), PRESET_angleInsideLog);
  }
  return log(inside) + outside;
}

/// Fh at height `z` for (temperature, humidity).
fn scalarProfile(z: f32, viscosity: f32, ustar: f32, inverseL: f32) -> vec2f {
  const SMOOTH = vec2f(SMOOTH_HEAT, SMOOTH_MOISTURE);
  var inside = 1.0 + z * ustar * (1.0 / viscosity) * (1.0 / SMOOTH);
  var outside = 0.0;
  if (inverseL > 0.0) {
    let growth = 1.0 + (2.0 / 3.0) * z * inverseL;
    outside = growth * sqrt(growth) - 1.0 + STABLE_HEAT * stableBend(z * inverseL);
  } else {
    let atSurface = 1.0 + sqrt(1.0 - (UNSTABLE_HEAT * SMOOTH) * (inverseL * viscosity / ustar));
    let ratio = atSurface * (1.0 / (1.0 + sqrt(1.0 - UNSTABLE_HEAT * z * inverseL)));
    inside *= ratio * ratio;
  }
  return log(inside) + outside;
}
