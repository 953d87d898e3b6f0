// Reads one cell, solves it and stores what was asked for: twin of src/flux/coare/oracle.ts.

/// What a cell's sea loses, for the warm layer.
struct Losses {
  known: bool,
  /// Latent and sensible heat, and the rain's [W m-2].
  heat: f32,
  /// [N m-2]
  tau: f32,
  /// [K]
  cooling: f32,
}

/// All but what `setSea` finds.
fn readWeather(at: i32, validity: ptr<function, Validity>) -> Weather {
  var weather: Weather;
  weather.wind = checked(validity, get_wind_spd(at), RANGE_wind_spd);
  weather.windHeight = checked(validity, get_ref_ht_wind(at), RANGE_ref_ht_wind);
  weather.scalarHeight = checked(validity, get_ref_ht_tq(at), RANGE_ref_ht_tq);
  weather.mixedLayer = checked(validity, get_zi(at), RANGE_zi);
  if (COOL_SKIN || WANT_net_heat) { weather.radiation = readRadiation(at); }
  noteRange(validity, !COOL_SKIN | (weather.radiation.flag != FLAG_OUT_OF_RANGE));
  if (HAS_wave_phase_speed) {
    weather.phaseSpeed = get_wave_phase_speed(at);
    weather.waveHeight = get_wave_height(at);
    weather.hasWaves = isFinite(weather.phaseSpeed);
    weather.hasWaveHeight = HAS_wave_height && isFinite(weather.waveHeight);
    noteRange(validity, !weather.hasWaves | within(weather.phaseSpeed, RANGE_wave_phase_speed));
    noteRange(validity, !weather.hasWaveHeight | within(weather.waveHeight, RANGE_wave_height));
  }
  weather.tAir = checked(validity, get_t_air(at), RANGE_t_air);
  weather.tSea = checked(validity, seaTemperatureAt(at), RANGE_t_bulk);
  weather.pressure = checked(validity, get_pressure(at), RANGE_pressure);
  weather.salinity = salinityAt(at, validity);
  let kind = checkedCode(validity, get_air_moist_prm(at), RANGE_air_moist_prm);
  let value = present(validity, get_air_moist_val(at));
  setAir(&weather, kind, value, checked(validity, get_lat(at), RANGE_lat));
  noteRange(validity, humidityInRange(kind, value, weather.humidity));
  return weather;
}

/// `flag` is that of the inputs.
fn solveCell(at: i32, read: Weather, warming: f32, flag: f32) -> Losses {
  var weather = read;
  setSea(&weather, warming);
  var state: State;
  if (flag == FLAG_OK) { state = solve(weather); }
  let valid = state.sound;
  let scales = state.scales;
  let heat = heatFluxes(scales, weather);
  let meanShare = weather.wind / state.speed;
  let rootDrag = scales.ustar / state.speed;
  let tau = weather.density * scales.ustar * scales.ustar * meanShare;
  put_flag(at, select(flag, FLAG_NOT_CONVERGED, (flag == FLAG_OK) & !valid));
  put_shf(at, orMissing(heat.x, valid));
  put_lhf(at, orMissing(heat.y, valid));
  put_tau(at, orMissing(tau, valid));
  put_ustar(at, orMissing(scales.ustar, valid));
  put_tstar(at, orMissing(scales.scalars.x, valid));
  put_qstar(at, orMissing(scales.scalars.y, valid));
  put_z_over_L(at, orMissing(scales.zOverL, valid));
  put_zo_m(at, orMissing(state.roughness, valid));
  put_dt_skin(at, orMissing(scales.skin.cooling, valid));
  put_evaporation(at, orMissing(heat.y / weather.latentHeat, valid));
  put_cd(at, orMissing(rootDrag * rootDrag, valid));
  put_ch(at, orMissing(rootDrag * scales.scalarTransfer, valid));
  put_ce(at, orMissing(rootDrag * scales.scalarTransfer, valid));
  putNetHeat(at, weather.radiation, weather.tSea - scales.skin.cooling + FREEZING, heat.x + heat.y, valid);
  putStress(at, vec2f(tau, 0.0), valid);
  if (WANT_u10n) {
    let toNeutral10 = log(10.0 / weather.windHeight) + psi(vec2f(scales.zOverL), USUAL_WIND).x;
    put_u10n(at, orMissing(weather.wind + scales.ustar * (1.0 / KARMAN) * meanShare * toNeutral10, valid));
  }
  var rain = 0.0;
  if (READS_RAIN) {
    let rate = get_rain_rate(at);
    let known = isFinite(rate) & within(rate, RANGE_rain_rate);
    rain = rainHeat(weather, select(0.0, rate, known), scales.skin.cooling);
    put_rain_heat(at, orMissing(rain, valid & known));
  }
  return Losses(valid, heat.x + heat.y + rain, tau, scales.skin.cooling);
}
