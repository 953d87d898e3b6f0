/// Neutral wind at 10 m [m s-1] from the air's friction velocity, at least 0 [m s-1].
fn neutralWindSpeed(airFriction: f32) -> f32 {
  // Roughness lengths are in units of the wind's height.
  let smoothRoughness = NEUTRAL_SMOOTH_SCALE / max(airFriction, 1e-30);
  let waveScale = NEUTRAL_WAVE_SCALE * airFriction * airFriction;
  var wind = FIRST_WIND_RATIO * airFriction;
  for (var iteration = 0; iteration < WIND_ITERATIONS; iteration++) {
    let roughness = smoothRoughness + min(CHARNOCK_CAP, CHARNOCK_SLOPE * wind + CHARNOCK_INTERCEPT) * waveScale;
    if (roughness <= 0.0) { break; }
    let previous = wind;
    wind = airFriction * abs(log(roughness)) * NEUTRAL_INVERSE_KARMAN;
    if (abs(wind - previous) <= WIND_TOLERANCE * wind) { return wind; }
  }
  return FALLBACK_WIND_RATIO * airFriction;
}
