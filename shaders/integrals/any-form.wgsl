/// The anomaly at a point, for any equation of state. Salinity stays a departure, which keeps four more bits of it.
fn pointAnomaly(water: vec2f, pressure: f32) -> f32 {
  let f = eosFraction(water.x, water.y, pressure);
  let top = topLessBackground(eosWater(water.x, water.y, pressure)) + f.dTop;
  let bottom = f.bottom + f.dBottom;
  let share = COMPRESSION * pressure;
  if (BOUSSINESQ) {
    return (top - share * EOS_RHO_REF * f.dBottom) / bottom;
  }
  let mass = f.top + f.dTop + EOS_RHO_REF * bottom;
  return (share * (f.dTop + EOS_RHO_REF * f.dBottom) - top) / (EOS_RHO_REF * mass);
}

/// The anomaly's derivatives by temperature and salinity, times `step`.
fn anomalyChange(water: vec2f, step: vec2f, pressure: f32) -> f32 {
  let rho = densityDerivatives(water.x, water.y + EOS_SALINITY_REF, pressure);
  let change = rho.dT * step.x + rho.dS * step.y;
  return select(-change / (rho.value * rho.value), change, BOUSSINESQ);
}
