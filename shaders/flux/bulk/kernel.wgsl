// Reads one cell, solves it and stores what was asked for: twin of src/flux/bulk/oracle.ts.

/// As in src/flux/bulk/formula.ts. The pairs are (heat, moisture).
struct Transfer {
  rootDrag: f32,
  scalars: vec2f,
  gains: vec2f,
  speed: f32,
  zOverL: f32,
  neutralWind10: f32,
  converged: bool,
}

fn compute(at: i32) {
  var validity = Validity();
  var air: Air;
  air.wind = checked(&validity, get_wind_spd(at), RANGE_wind_spd);
  air.windHeight = checked(&validity, get_ref_ht_wind(at), RANGE_ref_ht_wind);
  air.scalarHeight = checked(&validity, get_ref_ht_tq(at), RANGE_ref_ht_tq);
  air.pressure = checked(&validity, get_pressure(at), RANGE_pressure);
  air.tSea = checked(&validity, get_t_skin(at), RANGE_t_skin);
  let kind = checkedCode(&validity, get_air_moist_prm(at), RANGE_air_moist_prm);
  let value = present(&validity, get_air_moist_val(at));
  setAir(&air, checked(&validity, get_t_air(at), RANGE_t_air), kind, value);
  noteRange(&validity, humidityInRange(kind, value, air.humidity));

  let valid = flagOf(validity) == FLAG_OK;
  var transfer: Transfer;
  if (valid) { transfer = solve(air); }
  put_flag(at, select(flagOf(validity), FLAG_NOT_CONVERGED, valid & !transfer.converged));
  putOutputs(at, valid, air, transfer);
}

fn putOutputs(at: i32, valid: bool, air: Air, transfer: Transfer) {
  let aloft = airAbove(air, transfer.gains * air.jumps);
  let massFlux = transfer.speed * airDensity(air, aloft);
  let coefficients = transfer.scalars * transfer.gains;
  let upward = -massFlux * coefficients * air.jumps;
  let heat = upward * vec2f(HEAT_CAPACITY_dry + HEAT_CAPACITY_vapour * aloft.y, LATENT_HEAT_atZero + LATENT_HEAT_slope * air.tSea);
  let scales = coefficients * air.jumps / transfer.rootDrag;
  let drag = transfer.rootDrag * transfer.rootDrag;
  let tau = massFlux * drag * air.wind;
  put_lhf(at, orMissing(heat.y, valid));
  put_shf(at, orMissing(heat.x, valid));
  put_tau(at, orMissing(tau, valid));
  put_ustar(at, orMissing(transfer.rootDrag * transfer.speed, valid));
  put_tstar(at, orMissing(scales.x, valid));
  put_qstar(at, orMissing(scales.y, valid));
  put_z_over_L(at, orMissing(transfer.zOverL, valid));
  put_evaporation(at, orMissing(upward.y, valid));
  put_cd(at, orMissing(drag, valid));
  put_ch(at, orMissing(coefficients.x, valid));
  put_ce(at, orMissing(coefficients.y, valid));
  put_u10n(at, orMissing(transfer.neutralWind10 * air.wind / transfer.speed, valid));
  if (WANT_net_heat) { putNetHeat(at, readRadiation(at), air.tSea + FREEZING, heat.x + heat.y, valid); }
  putStress(at, vec2f(tau, 0.0), valid);
}
