// Twin of src/flux/coare36/kernel.ts.

fn salinityAt(at: i32, validity: ptr<function, Validity>) -> f32 {
  return 1000.0 * checked(validity, get_salinity(at), RANGE_salinity);
}

fn waterExpansion(t: f32, salinity: f32) -> f32 {
  let fresh = FRESH_EXPANSION_scale * pow(max(t - FRESH_EXPANSION_origin, 1e-30), FRESH_EXPANSION_power) + FRESH_EXPANSION_offset;
  return mix(fresh, saltExpansion(t), salinity * (1.0 / OCEAN_salinity));
}

fn canConvect(t: f32) -> bool {
  return t >= FRESH_EXPANSION_origin;
}

fn waveRoughness(weather: Weather, ustar: f32, viscous: f32, wind10: f32, isFirstPass: bool) -> f32 {
  let likely = (WAVE_HEIGHT_factor * pow(weather.phaseSpeed / wind10, WAVE_HEIGHT_power) + WAVE_HEIGHT_offset) * wind10 * wind10;
  let height = select(max(likely, WAVE_HEIGHT_least), weather.waveHeight, weather.hasWaveHeight);
  return viscous + WAVE_ROUGHNESS_factor * height * pow(ustar / weather.phaseSpeed, WAVE_ROUGHNESS_power);
}
