/// The freezing point of air-free sea water as the model's kind of temperature [degC], from the model's kind of
/// salinity [ppt] and the pressure [Pa].
fn freezingPoint(S: f32, p: f32) -> f32 {
  let freezing = freezingFormula(select(S, practicalFromAbsolute(S), FREEZING_TAKES_PRACTICAL), p);
  return select(freezing, conservativeFromPotential(freezing, S), FREEZING_GIVES_POTENTIAL);
}

fn freezingFormula(S: f32, p: f32) -> f32 {
  let root = sqrt(max(S, 0.0));
  if (FREEZING_IS_TEOS) {
    return teosFreezingPoint(RootWater(0.0, root / FREEZING_HALF_ROOT - 1.0, p / FREEZING_HALF_PRESSURE - 1.0));
  }
  const c = FREEZING_TERMS; // of 1, S, S^1.5, S^2 and p
  return c[0] + S * (c[1] + c[2] * root + c[3] * S) + c[4] * p;
}
