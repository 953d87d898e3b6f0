// The equationOfState kernel. Whatever feeds no wanted output is dropped by the compiler.

fn compute(at: i32) {
  let T = get_Temp(at);
  let S = get_Salt(at);
  let p = get_p(at);
  let known = isFinite(T + S + p);

  let anomaly = orMissing(densityAnomaly(T, S, p), known);
  put_rho(at, EOS_RHO_REF + anomaly);
  put_rho_anom(at, anomaly);
  let volumeAnomaly = orMissing(specificVolumeAnomaly(T, S, p), known);
  put_spv(at, 1.0 / EOS_RHO_REF + volumeAnomaly);
  put_spv_anom(at, volumeAnomaly);
  if (WANT_DERIVATIVES) {
    putDerivatives(at, densityDerivatives(T, S, p), known);
  }
  if (WANT_rho_stanley) {
    let correction = stanleyCorrection(T, S, p, get_Tvar(at), get_TScov(at), get_Svar(at));
    put_rho_stanley(at, EOS_RHO_REF + (anomaly + correction));
  }
  if (WANT_SpV_avg) {
    let dp = get_dp(at);
    put_SpV_avg(at, orMissing(meanSpecificVolume(T, S, p, dp), known && isFinite(dp)));
  }
  if (WANT_T_freeze) {
    put_T_freeze(at, orMissing(freezingPoint(S, p), isFinite(S + p)));
  }
  if (WANT_T_pot || WANT_T_cons) {
    put_T_pot(at, orMissing(potentialFromConservative(T, S), isFinite(T + S)));
    put_T_cons(at, orMissing(conservativeFromPotential(T, S), isFinite(T + S)));
  }
  put_S_prac(at, practicalFromAbsolute(S));
  put_S_abs(at, absoluteFromPractical(S));
}

fn putDerivatives(at: i32, rho: Jet, known: bool) {
  put_drho_dT(at, orMissing(rho.dT, known));
  put_drho_dS(at, orMissing(rho.dS, known));
  put_drho_dp(at, orMissing(rho.dp, known));
  put_drho_dT_dT(at, orMissing(rho.dTT, known));
  put_drho_dS_dT(at, orMissing(rho.dTS, known));
  put_drho_dS_dS(at, orMissing(rho.dSS, known));
  put_drho_dT_dp(at, orMissing(rho.dTp, known));
  put_drho_dS_dp(at, orMissing(rho.dSp, known));
  let volumeByDensity = -1.0 / (rho.value * rho.value);
  put_dSV_dT(at, orMissing(volumeByDensity * rho.dT, known));
  put_dSV_dS(at, orMissing(volumeByDensity * rho.dS, known));
}

/// A form need not use every input, and drivers need not carry a NaN through, so it is put back by hand.
fn orMissing(value: f32, known: bool) -> f32 {
  return select(missing(), value, known);
}
