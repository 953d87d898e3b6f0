// Between the kinds of temperature [degC] and of salinity. SA is absolute salinity [g kg-1].

/// The variables of the generated polynomials: temperature, a square root of salinity, and pressure.
struct RootWater {
  t: f32,
  s: f32,
  p: f32,
}

fn absoluteFromPractical(practicalSalinity: f32) -> f32 {
  return practicalSalinity * ABSOLUTE_PER_PRACTICAL;
}

fn practicalFromAbsolute(SA: f32) -> f32 {
  return SA * (1.0 / ABSOLUTE_PER_PRACTICAL);
}

/// The salinity variable of the Gibbs function, less 1.
fn centredSalinityRoot(SA: f32) -> f32 {
  return sqrt(max(SA, 0.0) * GIBBS_SALINITY_SCALE) - 1.0;
}

fn conservativeFromPotential(potential: f32, SA: f32) -> f32 {
  return conservativePolynomial(RootWater(potential, centredSalinityRoot(SA), 0.0));
}

fn potentialFromConservative(conservative: f32, SA: f32) -> f32 {
  // The two differ by under 2 degC, and each Newton step squares the error and divides it by 1000 degC or more.
  var x = RootWater(conservative, centredSalinityRoot(SA), 0.0);
  x.t -= (conservativePolynomial(x) - conservative) / conservativeSlope(x);
  return x.t - (conservativePolynomial(x) - conservative) / conservativeSlope(x);
}
