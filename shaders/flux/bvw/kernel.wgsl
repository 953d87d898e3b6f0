// Reads one cell, solves it and stores what was asked for: twin of src/flux/bvw/oracle.ts.

fn compute(at: i32) {
  var validity = Validity();
  var surface: Surface;
  surface.wind = checked(&validity, get_wind_spd(at), RANGE_wind_spd);
  surface.windHeight = checked(&validity, get_ref_ht_wind(at), RANGE_ref_ht_wind);
  surface.scalarHeight = checked(&validity, get_ref_ht_tq(at), RANGE_ref_ht_tq);
  let convect = checked(&validity, get_CONVECT(at), RANGE_CONVECT);
  surface.gustiness = select(convect, convect * convect, PRESET_meanWindStress);
  let tAir = checked(&validity, get_t_air(at), RANGE_t_air);
  let tSkin = checked(&validity, get_t_skin(at), RANGE_t_skin);
  let pressure = checked(&validity, get_pressure(at), RANGE_pressure);
  let qAir = checkedHumidity(&validity, get_air_moist_prm(at), get_air_moist_val(at), pressure, tAir);
  let qSurface = checkedHumidity(&validity, get_sfc_moist_prm(at), get_sfc_moist_val(at), pressure, tSkin);
  let stability = f32(checkedCode(&validity, get_astab(at), RANGE_astab));
  setAir(&surface, tAir, tSkin, qAir, qSurface, pressure, stability);
  setWater(&surface, tSkin, checked(&validity, get_salinity(at), RANGE_salinity));

  let direction = select(directionOf(present(&validity, get_wind_ang(at))), vec2f(1.0, 0.0), WIND_ALONG_WAVES);
  let seaState = select(checkedCode(&validity, get_ss_prm(at), RANGE_ss_prm), FIXED_SEA_STATE, FIXED_SEA_STATE >= 0);
  let seaValue = checked(&validity, get_ss_val(at), RANGE_ss_val);
  let wind10 = nominalWind10(surface);
  let along = newComponent(direction.x, select(1.0, -1.0, direction.x < 0.0), seaState, seaValue, wind10);
  let across = newComponent(direction.y, 1.0, WIND_WAVE_STABILITY, 1.0, wind10);
  let z = checked(&validity, get_z_wanted(at), RANGE_z_wanted);
  let neutral = checkedCode(&validity, get_eqv_neut(at), RANGE_eqv_neut) == 1;

  let valid = flagOf(validity) == FLAG_OK;
  var solution: Solution;
  if (valid) { solution = solve(surface, along, across, wind10); }
  let scales = solution.scales;
  put_flag(at, select(flagOf(validity), FLAG_NOT_CONVERGED, valid & !solution.converged));
  let meanShare = select(1.0, surface.wind / scales.speed, PRESET_meanWindStress);
  putFluxes(at, valid, surface, solution, scales, direction, meanShare);
  putBudget(at, valid, surface, scales, solution.inverseL, tSkin);

  let alongSea = findSea(along, solution.along, surface, scales.ustar);
  let acrossSea = findSea(across, solution.across, surface, scales.ustar);
  putWaves(at, valid, reported(along, solution.along, alongSea), reported(across, solution.across, acrossSea));
  put_ww_stab(at, orMissing(windWaveStability(along, solution.along, alongSea, solution.inverseL), valid));

  let inverseL = select(solution.inverseL, 0.0, neutral);
  if (WANT_u_at_z) {
    let winds = vec2f(windAt(z, along, solution.along, alongSea, inverseL), windAt(z, across, solution.across, acrossSea, inverseL));
    put_u_at_z(at, orMissing(meanShare * length(winds), valid));
  }
  if (WANT_u10n) {
    let winds = vec2f(windAt(10.0, along, solution.along, alongSea, 0.0), windAt(10.0, across, solution.across, acrossSea, 0.0));
    put_u10n(at, orMissing(meanShare * length(winds), valid));
  }
  if (WANT_t_at_z || WANT_q_at_z) {
    let rises = scales.scalars * scalarProfile(z, surface.viscosity, scales.ustar, inverseL).xy * (1.0 / KARMAN);
    put_t_at_z(at, orMissing(tSkin + rises.x, valid));
    put_q_at_z(at, orMissing(qSurface + rises.y, valid));
  }
}

fn checkedHumidity(validity: ptr<function, Validity>, code: f32, value: f32, pressure: f32, temperature: f32) -> f32 {
  let kind = checkedCode(validity, code, RANGE_air_moist_prm);
  let q = humidityFrom(kind, present(validity, value), pressure, temperature, PRESET_psychrometer);
  noteRange(validity, humidityInRange(kind, value, q));
  return q;
}

fn putFluxes(at: i32, valid: bool, surface: Surface, solution: Solution, scales: Scales, direction: vec2f, meanShare: f32) {
  let massFlux = surface.density * scales.ustar;
  let friction = sign(direction) * vec2f(solution.along.friction, solution.across.friction);
  let stress = meanShare * massFlux * friction;
  put_lhf(at, orMissing(-massFlux * surface.latentHeat * scales.scalars.y, valid));
  put_shf(at, orMissing(-massFlux * surface.heatCapacity * scales.scalars.x, valid));
  put_tau(at, orMissing(meanShare * massFlux * scales.ustar, valid));
  put_tau_1(at, orMissing(stress.x, valid));
  put_tau_2(at, orMissing(stress.y, valid));
  put_ustar(at, orMissing(scales.ustar, valid));
  put_ustar_1(at, orMissing(friction.x, valid));
  put_ustar_2(at, orMissing(friction.y, valid));
  put_tstar(at, orMissing(scales.scalars.x, valid));
  put_qstar(at, orMissing(scales.scalars.y, valid));
  put_z_over_L(at, orMissing(surface.windHeight * solution.inverseL, valid));
  putStress(at, vec2f(dot(stress, direction), stress.y * direction.x - stress.x * direction.y), valid);
}

fn putBudget(at: i32, valid: bool, surface: Surface, scales: Scales, inverseL: f32, tSkin: f32) {
  let upward = -surface.density * scales.ustar * scales.scalars;
  let rootDrag = scales.ustar / scales.speed;
  put_evaporation(at, orMissing(upward.y, valid));
  put_cd(at, orMissing(rootDrag * rootDrag, valid));
  if (WANT_ch || WANT_ce) {
    let transfer = KARMAN * rootDrag / scalarProfile(surface.scalarHeight, surface.viscosity, scales.ustar, inverseL).xy;
    put_ch(at, orMissing(transfer.x, valid));
    put_ce(at, orMissing(transfer.y, valid));
  }
  if (WANT_net_heat) {
    putNetHeat(at, readRadiation(at), tSkin + FREEZING, dot(upward, vec2f(surface.heatCapacity, surface.latentHeat)), valid);
  }
}

/// (wave age, phase speed, significant height, roughness). Below the cutoff only what the caller said is known.
fn reported(component: Component, flow: Flow, sea: Sea) -> vec4f {
  let isGiven = vec3i(component.seaState) == vec3i(WAVE_AGE, PHASE_SPEED, SIGNIFICANT_HEIGHT);
  let given = select(vec3f(), vec3f(component.seaValue), isGiven);
  let waves = select(given, vec3f(sea.phaseSpeed / flow.friction, sea.phaseSpeed, sea.height), component.rough);
  return vec4f(waves, select(sea.roughness, 0.0, component.share == 0.0));
}

fn putWaves(at: i32, valid: bool, along: vec4f, across: vec4f) {
  put_wa_1(at, orMissing(along.x, valid));
  put_cp_1(at, orMissing(along.y, valid));
  put_hsig_1(at, orMissing(along.z, valid));
  put_zo_m_1(at, orMissing(along.w, valid));
  put_wa_2(at, orMissing(across.x, valid));
  put_cp_2(at, orMissing(across.y, valid));
  put_hsig_2(at, orMissing(across.z, valid));
  put_zo_m_2(at, orMissing(across.w, valid));
}

fn windWaveStability(component: Component, flow: Flow, sea: Sea, inverseL: f32) -> f32 {
  if (component.seaState == WIND_WAVE_STABILITY) { return component.seaValue; }
  let profile = max(windProfile(vec2f(sea.height), sea.roughness, inverseL).x, LEAST_WAVE_PROFILE);
  return select(0.0, profile * flow.friction / (EQUILIBRIUM * sea.phaseSpeed), component.rough);
}

fn windAt(z: f32, component: Component, flow: Flow, sea: Sea, inverseL: f32) -> f32 {
  if (component.share == 0.0) { return 0.0; }
  return flow.friction * windProfile(vec2f(z), sea.roughness, inverseL).x * (1.0 / KARMAN);
}
