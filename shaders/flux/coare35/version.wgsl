// Twin of src/flux/coare35/kernel.ts.

fn salinityAt(at: i32, validity: ptr<function, Validity>) -> f32 {
  return OCEAN_salinity;
}

fn waterExpansion(t: f32, salinity: f32) -> f32 {
  return saltExpansion(t);
}

fn canConvect(t: f32) -> bool {
  return true;
}

fn waveRoughness(weather: Weather, ustar: f32, viscous: f32, wind10: f32, isFirstPass: bool) -> f32 {
  let youth = ustar / weather.phaseSpeed;
  let byAge = WAVE_AGE_factor * pow(youth, WAVE_AGE_power) * ustar * ustar / weather.gravity;
  return select(viscous + byAge, select(0.0, viscous, isFirstPass) + WAVE_SLOPE * weather.waveHeight * youth * youth, weather.hasWaveHeight);
}
