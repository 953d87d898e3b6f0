// The equation of state, for every form. T is in degC, S in ppt, and p in Pa above the standard atmosphere.
//
// src/eos/shader.ts writes the chosen form as density - EOS_RHO_REF = whole + numerator / denominator, with each
// polynomial expanded in float64 about a reference water. Its "profile" is the part that depends on pressure alone,
// and its "departure" the rest, which is small for ocean water. eosProfileTerms and eosDepartureTerms give the
// three of each; eosWhole, eosNumerator and eosDenominator give their derivatives.

/// density - EOS_RHO_REF = (top + dTop) / (bottom + dBottom), and top / bottom in the reference water.
struct EosFraction {
  top: f32,
  bottom: f32,
  dTop: f32,
  dBottom: f32,
}

fn eosFraction(T: f32, dS: f32, p: f32) -> EosFraction {
  let x = eosWater(T, dS, p);
  let profile = eosProfileTerms(x);
  let departure = eosDepartureTerms(x);
  let dTop = departure.x * (profile.z + departure.z) + profile.x * departure.z + departure.y;
  return EosFraction(profile.x * profile.z + profile.y, profile.z, dTop, departure.z);
}

/// In situ density [kg m-3].
fn density(T: f32, S: f32, p: f32) -> f32 {
  return EOS_RHO_REF + densityAnomaly(T, S, p);
}

/// Density less EOS_RHO_REF [kg m-3].
fn densityAnomaly(T: f32, S: f32, p: f32) -> f32 {
  let x = eosWater(T, S - EOS_SALINITY_REF, p);
  let terms = eosProfileTerms(x) + eosDepartureTerms(x);
  return terms.x + terms.y / terms.z;
}

/// The density anomaly of the reference water [kg m-3].
fn densityProfile(p: f32) -> f32 {
  let f = eosFraction(0.0, 0.0, p);
  return f.top / f.bottom;
}

/// Density less that of the reference water at the same pressure [kg m-3]. dS is S - EOS_SALINITY_REF.
fn densityDeparture(T: f32, dS: f32, p: f32) -> f32 {
  let f = eosFraction(T, dS, p);
  return (f.dTop * f.bottom - f.top * f.dBottom) / (f.bottom * (f.bottom + f.dBottom));
}

/// [m3 kg-1]
fn specificVolume(T: f32, S: f32, p: f32) -> f32 {
  return 1.0 / EOS_RHO_REF + specificVolumeAnomaly(T, S, p);
}

/// Specific volume less 1 / EOS_RHO_REF [m3 kg-1].
fn specificVolumeAnomaly(T: f32, S: f32, p: f32) -> f32 {
  let f = eosFraction(T, S - EOS_SALINITY_REF, p);
  let top = f.top + f.dTop;
  return -top / (EOS_RHO_REF * (top + EOS_RHO_REF * (f.bottom + f.dBottom)));
}

/// The specific volume anomaly of the reference water [m3 kg-1].
fn specificVolumeProfile(p: f32) -> f32 {
  let f = eosFraction(0.0, 0.0, p);
  return -f.top / (EOS_RHO_REF * (f.top + EOS_RHO_REF * f.bottom));
}

/// Specific volume less that of the reference water at the same pressure [m3 kg-1]. dS is S - EOS_SALINITY_REF.
fn specificVolumeDeparture(T: f32, dS: f32, p: f32) -> f32 {
  let f = eosFraction(T, dS, p);
  let reference = f.top + EOS_RHO_REF * f.bottom;
  return (f.top * f.dBottom - f.dTop * f.bottom) / (reference * (reference + (f.dTop + EOS_RHO_REF * f.dBottom)));
}

/// The mean of specificVolumeAnomaly from pTop to pTop + dp [m3 kg-1].
fn meanSpecificVolumeAnomaly(T: f32, S: f32, pTop: f32, dp: f32) -> f32 {
  // Three Gauss points match both Boole's rule and the closed forms to well within f32, and cost less than either.
  let middle = pTop + 0.5 * dp;
  let reach = 0.3872983346 * dp;
  let outer = specificVolumeAnomaly(T, S, middle - reach) + specificVolumeAnomaly(T, S, middle + reach);
  return (5.0 / 18.0) * outer + (8.0 / 18.0) * specificVolumeAnomaly(T, S, middle);
}

/// The mean specific volume from pTop to pTop + dp [m3 kg-1].
fn meanSpecificVolume(T: f32, S: f32, pTop: f32, dp: f32) -> f32 {
  return 1.0 / EOS_RHO_REF + meanSpecificVolumeAnomaly(T, S, pTop, dp);
}

/// Density [kg m-3] and its derivatives.
fn densityDerivatives(T: f32, S: f32, p: f32) -> Jet {
  let x = eosWater(T, S - EOS_SALINITY_REF, p);
  var rho = jetSum(eosWhole(x), jetQuotient(eosNumerator(x), eosDenominator(x)));
  rho.value += EOS_RHO_REF;
  return eosAdjusted(rho, x);
}

/// What subgrid variance adds to the mean density [kg m-3]. Arguments as in the TypeScript twin.
fn stanleyCorrection(T: f32, S: f32, p: f32, Tvar: f32, TScov: f32, Svar: f32) -> f32 {
  let rho = densityDerivatives(T, S, p);
  return 0.5 * rho.dTT * Tvar + rho.dTS * TScov + 0.5 * rho.dSS * Svar;
}
