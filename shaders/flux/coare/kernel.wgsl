// Reads one cell, solves it and stores what was asked for: twin of src/flux/coare/oracle.ts.

fn compute(at: i32) {
  var validity = Validity(true, true);
  let weather = readWeather(at, &validity);
  var flag = flagOf(validity);
  var state: State;
  if (flag == FLAG_OK) {
    state = solve(weather);
    if (!(state.sound & (state.ustar > 0.0) & isFinite(state.ustar * state.scalars.y))) { flag = FLAG_NOT_CONVERGED; }
  }
  let valid = flag == FLAG_OK;
  let heat = heatFluxes(state, weather);
  let meanShare = weather.wind / state.speed;
  let tau = weather.density * state.ustar * state.ustar * meanShare;
  put_flag(at, flag);
  put_shf(at, orMissing(heat.x, valid));
  put_lhf(at, orMissing(heat.y, valid));
  put_tau(at, orMissing(tau, valid));
  put_ustar(at, orMissing(state.ustar, valid));
  put_tstar(at, orMissing(state.scalars.x, valid));
  put_qstar(at, orMissing(state.scalars.y, valid));
  put_z_over_L(at, orMissing(state.zOverL, valid));
  put_zo_m(at, orMissing(state.roughness, valid));
  put_dt_skin(at, orMissing(state.skin.cooling, valid));
  putStress(at, vec2f(tau, 0.0), valid);
  if (WANT_u10n) {
    let toNeutral10 = log(10.0 / weather.windHeight) + psi(vec2f(state.zOverL), WIND_FACTORS).x;
    put_u10n(at, orMissing(weather.wind + state.ustar * (1.0 / KARMAN) * meanShare * toNeutral10, valid));
  }
}

fn readWeather(at: i32, validity: ptr<function, Validity>) -> Weather {
  var weather: Weather;
  weather.wind = checked(validity, get_wind_spd(at), RANGE_wind_spd);
  weather.windHeight = checked(validity, get_ref_ht_wind(at), RANGE_ref_ht_wind);
  weather.scalarHeight = checked(validity, get_ref_ht_tq(at), RANGE_ref_ht_tq);
  weather.mixedLayer = checked(validity, get_zi(at), RANGE_zi);
  if (COOL_SKIN) {
    let sunlight = checked(validity, select(get_sw_down(at), get_sw_net(at), HAS_sw_net), RANGE_sw_net);
    weather.shortwaveNet = sunlight * select(1.0 - ALBEDO, 1.0, HAS_sw_net);
    weather.longwaveDown = checked(validity, get_lw_down(at), RANGE_lw_down);
  }
  if (HAS_wave_phase_speed) {
    weather.phaseSpeed = get_wave_phase_speed(at);
    weather.waveHeight = get_wave_height(at);
    weather.hasWaves = isFinite(weather.phaseSpeed);
    weather.hasWaveHeight = HAS_wave_height && isFinite(weather.waveHeight);
    (*validity).inRange &= !weather.hasWaves | within(weather.phaseSpeed, RANGE_wave_phase_speed);
    (*validity).inRange &= !weather.hasWaveHeight | within(weather.waveHeight, RANGE_wave_height);
  }
  let tAir = checked(validity, get_t_air(at), RANGE_t_air);
  let tSea = checked(validity, select(get_t_skin(at), get_t_bulk(at), SEA_IS_BULK), RANGE_t_bulk);
  let pressure = checked(validity, get_pressure(at), RANGE_pressure);
  let kind = checkedCode(validity, get_air_moist_prm(at), RANGE_air_moist_prm);
  let value = present(validity, get_air_moist_val(at));
  setAir(&weather, tAir, kind, value, pressure, checked(validity, get_lat(at), RANGE_lat));
  setSea(&weather, tAir, tSea, 1000.0 * checked(validity, get_salinity(at), RANGE_salinity), pressure);
  (*validity).inRange &= humidityInRange(kind, value, weather.humidity);
  return weather;
}
