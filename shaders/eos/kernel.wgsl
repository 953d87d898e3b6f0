// The equationOfState kernel. Whatever feeds no wanted output is dropped by the compiler.

fn compute(at: i32) {
  let T = get_Temp(at);
  let S = get_Salt(at);
  let p = get_p(at);
  let hasWater = isFinite(T) & isFinite(S);
  let known = hasWater & isFinite(p);

  let anomaly = densityAnomaly(T, S, p);
  put_rho(at, orMissing(EOS_RHO_REF + anomaly, known));
  put_rho_anom(at, orMissing(anomaly, known));
  let volumeAnomaly = specificVolumeAnomaly(T, S, p);
  put_spv(at, orMissing(1.0 / EOS_RHO_REF + volumeAnomaly, known));
  put_spv_anom(at, orMissing(volumeAnomaly, known));
  if (WANT_sigma0) {
    put_sigma0(at, orMissing(SIGMA_OF_REFERENCE + densityAnomaly(T, S, 0.0), hasWater));
  }
  if (WANT_sigma2) {
    put_sigma2(at, orMissing(SIGMA_OF_REFERENCE + densityAnomaly(T, S, SIGMA2_PRESSURE), hasWater));
  }
  if (WANT_DERIVATIVES) {
    putDerivatives(at, densityDerivatives(T, S, p), known);
  }
  if (WANT_rho_stanley) {
    let v = vec3f(get_Tvar(at), get_TScov(at), get_Svar(at));
    let mean = EOS_RHO_REF + (anomaly + stanleyCorrection(T, S, p, v.x, v.y, v.z));
    put_rho_stanley(at, orMissing(mean, known & isFinite(v.x) & isFinite(v.y) & isFinite(v.z)));
  }
  if (WANT_SpV_avg) {
    let dp = get_dp(at);
    put_SpV_avg(at, orMissing(meanSpecificVolume(T, S, p, dp), known & isFinite(dp)));
  }
  if (WANT_T_freeze) {
    put_T_freeze(at, orMissing(freezingPoint(S, p), isFinite(S) & isFinite(p)));
  }
  if (WANT_T_pot || WANT_T_cons) {
    put_T_pot(at, orMissing(potentialFromConservative(T, S), hasWater));
    put_T_cons(at, orMissing(conservativeFromPotential(T, S), hasWater));
  }
  put_S_prac(at, orMissing(practicalFromAbsolute(S), isFinite(S)));
  put_S_abs(at, orMissing(absoluteFromPractical(S), isFinite(S)));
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
