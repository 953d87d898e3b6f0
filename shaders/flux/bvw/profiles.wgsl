// Twins of src/flux/bvw/profiles.ts. Each finds two values at once, which share most of their terms.

/// Fm at the two heights `z`, and about the derivative of the first by 1/L.
fn windProfile(z: vec2f, roughness: f32, inverseL: f32) -> vec3f {
  var inside = 1.0 + z * (1.0 / roughness);
  var outside = vec2f();
  var slope: f32;
  let y = z * inverseL;
  if (inverseL > 0.0) {
    let fading = STABLE_WIND * exp(-STABLE_BEND_decay * y);
    outside = STABLE_SLOPE * y + (y - STABLE_BEND_offset) * fading + STABLE_WIND * STABLE_BEND_offset;
    slope = STABLE_SLOPE + (1.0 - STABLE_BEND_decay * (y.x - STABLE_BEND_offset)) * fading.x;
  } else {
    let xx = sqrt(1.0 - UNSTABLE_WIND * y);
    let xx0 = sqrt(1.0 - UNSTABLE_WIND * inverseL * roughness);
    let x = sqrt(xx);
    let x0 = sqrt(xx0);
    let ratio = (1.0 + xx0) * (1.0 + x0) * (1.0 + x0) / ((1.0 + xx) * (1.0 + x) * (1.0 + x));
    let angle = 2.0 * vec2f(atanOfRatio(x.x - x0, 1.0 + x.x * x0), atanOfRatio(x.y - x0, 1.0 + x.y * x0));
    inside *= select(ratio, ratio + angle, PRESET_angleInsideLog);
    outside = select(angle, vec2f(), PRESET_angleInsideLog);
    slope = UNSTABLE_WIND / ((x.x + xx.x) * (1.0 + xx.x));
  }
  return vec3f(log(inside) + outside, z.x * slope);
}

/// Fh at height `z` for temperature and for humidity, and about the derivative of either by 1/L.
fn scalarProfile(z: f32, viscosity: f32, ustar: f32, inverseL: f32) -> vec3f {
  const SMOOTH = vec2f(SMOOTH_HEAT, SMOOTH_MOISTURE);
  var inside = 1.0 + z * (1.0 / viscosity) * ustar * (1.0 / SMOOTH);
  var outside = 0.0;
  var slope: f32;
  let y = z * inverseL;
  let root = sqrt(1.0 + select(-UNSTABLE_HEAT, 2.0 / 3.0, inverseL > 0.0) * y);
  if (inverseL > 0.0) {
    let fading = STABLE_HEAT * exp(-STABLE_BEND_decay * y);
    outside = root * root * root + (y - STABLE_BEND_offset) * fading + (STABLE_HEAT * STABLE_BEND_offset - 1.0);
    slope = root + (1.0 - STABLE_BEND_decay * (y - STABLE_BEND_offset)) * fading;
  } else {
    let perBoth = 1.0 / (root * (1.0 + root));
    let ratio = (1.0 + sqrt(1.0 - (UNSTABLE_HEAT * SMOOTH) * (inverseL * viscosity * (1.0 / ustar)))) * (root * perBoth);
    inside *= ratio * ratio;
    slope = UNSTABLE_HEAT * perBoth;
  }
  return vec3f(log(inside) + outside, z * slope);
}
