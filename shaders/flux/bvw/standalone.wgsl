// The BVW model as one function, for other people's shaders. The caller keeps the inputs within their ranges.

struct BvwWeather {
  /// [m s-1]
  wind_spd: f32,
  /// [degC]
  t_air: f32,
  t_skin: f32,
  /// Specific humidity of the air [kg kg-1].
  q_air: f32,
  /// [Pa]
  pressure: f32,
  /// [m]
  ref_ht_wind: f32,
  ref_ht_tq: f32,
}

struct BvwFluxes {
  /// From sea to air [W m-2].
  lhf: f32,
  shf: f32,
  /// Along the wind [N m-2].
  tau: f32,
  /// [m s-1]
  ustar: f32,
  converged: bool,
}

fn bvwFlux(weather: BvwWeather) -> BvwFluxes {
  var surface: Surface;
  surface.wind = weather.wind_spd;
  surface.windHeight = weather.ref_ht_wind;
  surface.scalarHeight = weather.ref_ht_tq;
  surface.gustiness = DEFAULT_CONVECT * select(1.0, DEFAULT_CONVECT, PRESET_meanWindStress);
  let qSurface = humidityFrom(RELATIVE_HUMIDITY, DEFAULT_SURFACE_HUMIDITY, weather.pressure, weather.t_skin, 0.0);
  setAir(&surface, weather.t_air, weather.t_skin, weather.q_air, qSurface, weather.pressure, 1.0);
  setWater(&surface, weather.t_skin, DEFAULT_SALINITY);
  let wind10 = nominalWind10(surface);
  let solution = solve(surface, newComponent(1.0, 1.0, WIND_WAVE_STABILITY, 1.0, wind10), Component(), wind10);
  let scales = solution.scales;
  let massFlux = surface.density * scales.ustar;
  let heat = -massFlux * vec2f(surface.heatCapacity, surface.latentHeat) * scales.scalars;
  let meanShare = select(1.0, surface.wind / scales.speed, PRESET_meanWindStress);
  return BvwFluxes(heat.y, heat.x, meanShare * massFlux * scales.ustar, scales.ustar, solution.converged);
}
