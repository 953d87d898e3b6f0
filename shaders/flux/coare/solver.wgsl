// Twin of src/flux/coare/solver.ts, which gives the units.

const WIND_FACTORS = vec3f(STABLE_WIND[0], UNSTABLE_WIND[0], UNSTABLE_WIND[1]);

struct State {
  ustar: f32,
  /// (tstar, qstar)
  scalars: vec2f,
  zOverL: f32,
  skin: CoolSkin,
  roughness: f32,
  speed: f32,
  charnock: f32,
  waveHeight: f32,
  veryStable: bool,
  /// False once the friction velocity or the roughness has stopped being positive, and the logarithms meaningful.
  sound: bool,
}

fn solve(weather: Weather) -> State {
  var state = advance(guess(weather), weather);
  let first = state;
  for (var count = 1; count < PASSES; count++) { state = advance(state, weather); }
  if (state.veryStable) {
    state.ustar = first.ustar;
    state.scalars = first.scalars;
    state.zOverL = first.zOverL;
    state.skin = first.skin;
  }
  return state;
}

fn guess(weather: Weather) -> State {
  var state: State;
  state.skin = firstSkin(weather);
  state.speed = sqrt(weather.wind * weather.wind + FIRST_GUST * FIRST_GUST);
  let wind10 = state.speed * log(10.0 / FIRST_ROUGHNESS) / log(weather.windHeight * (1.0 / FIRST_ROUGHNESS));
  let ustar = FIRST_DRAG * wind10;
  let roughness = FIRST_CHARNOCK * ustar * ustar / weather.gravity + SMOOTH_WIND * weather.viscosity / ustar;
  let windLog = log(weather.windHeight / roughness);
  let scalarLog = log(0.1 * weather.scalarHeight) + (KARMAN * KARMAN / FIRST_STANTON) / log(10.0 / roughness);

  let lightness = weather.jumps.x + state.skin.cooling + VIRTUAL * weather.kelvin * weather.jumps.y;
  let richardson = weather.gravity * weather.windHeight * lightness / (weather.kelvin * state.speed * state.speed);
  let linear = richardson * windLog * windLog / scalarLog;
  let stable = linear + 3.0 * richardson * richardson;
  let perSaturated = -weather.mixedLayer * (SATURATION * GUST_FACTOR * GUST_FACTOR * GUST_FACTOR) / weather.windHeight;
  state.zOverL = select(stable, linear / (1.0 + richardson * perSaturated), richardson < 0.0);
  findScales(&state, weather, vec2f(windLog, scalarLog), vec3f(FIRST_WIND[0], FIRST_WIND[1], FIRST_WIND[2]));

  if (HAS_wave_phase_speed) {
    let likely = (WAVE_HEIGHT[0] * pow(weather.phaseSpeed / wind10, WAVE_HEIGHT[1]) + WAVE_HEIGHT[2]) * wind10 * wind10;
    state.waveHeight = select(max(likely, WAVE_HEIGHT[3]), weather.waveHeight, weather.hasWaveHeight);
  }
  state.charnock = findCharnock(state, weather, wind10);
  state.veryStable = stable > MOST_STABLE;
  state.sound = true;
  return state;
}

fn advance(old: State, weather: Weather) -> State {
  var state = old;
  let perUstar = 1.0 / old.ustar;
  let buoyancy = weather.gravity / weather.kelvin;
  let moisture = VIRTUAL * weather.kelvin;
  state.zOverL = KARMAN * buoyancy * weather.windHeight * (old.scalars.x + moisture * old.scalars.y) * perUstar * perUstar;
  let overWater = old.charnock * old.ustar * old.ustar * (1.0 / weather.gravity) + SMOOTH_WIND * weather.viscosity * perUstar;
  state.roughness = select(overWater, ICE_ROUGHNESS, weather.frozen);
  state.sound &= (old.ustar > 0.0) & (state.roughness > 0.0);

  // Only the logarithms of the roughness lengths are needed, which saves a power.
  let logRoughness = log(state.roughness);
  let logReynolds = log(state.roughness * old.ustar * (1.0 / weather.viscosity));
  let logScalarRoughness = min(log(SCALAR_ROUGHNESS[0]), log(SCALAR_ROUGHNESS[1]) - SCALAR_ROUGHNESS[2] * logReynolds);
  let logs = log(vec2f(weather.windHeight, weather.scalarHeight)) - vec2f(logRoughness, logScalarRoughness);
  findScales(&state, weather, logs, WIND_FACTORS);

  let buoyancyFlux = -buoyancy * state.ustar * dot(state.scalars, vec2f(1.0 + VIRTUAL * weather.humidity, moisture));
  let convective = (GUST_FACTOR * GUST_FACTOR) * exp2(2.0 * THIRD * log2(max(buoyancyFlux * weather.mixedLayer, 1e-30)));
  state.speed = sqrt(weather.wind * weather.wind + select(CALM_GUST * CALM_GUST, convective, buoyancyFlux > 0.0));
  state.skin = advanceSkin(old.skin, weather, heatFluxes(state, weather), state.ustar);
  let neutralWind10 = state.ustar * (1.0 / KARMAN) * weather.wind / state.speed * (log(10.0) - logRoughness);
  state.charnock = findCharnock(state, weather, neutralWind10);
  return state;
}

/// `logs` is ln(height / roughness) for (wind, scalars).
fn findScales(state: ptr<function, State>, weather: Weather, logs: vec2f, windFactors: vec3f) {
  let heights = vec2f(1.0, select(weather.scalarHeight / weather.windHeight, 1.0, ONE_HEIGHT));
  let transfer = KARMAN / (logs - psi((*state).zOverL * heights, windFactors));
  (*state).ustar = transfer.x * (*state).speed;
  (*state).scalars = transfer.y * (weather.jumps + (*state).skin.cooling * vec2f(1.0, weather.humiditySlope));
}

fn findCharnock(state: State, weather: Weather, neutralWind10: f32) -> f32 {
  let byWind = CHARNOCK[0] * min(neutralWind10, CHARNOCK[2]) + CHARNOCK[1];
  if (!HAS_wave_phase_speed) { return byWind; }
  let roughness = WAVE_ROUGHNESS[0] * state.waveHeight * pow(state.ustar / weather.phaseSpeed, WAVE_ROUGHNESS[1]);
  return select(byWind, roughness * weather.gravity / (state.ustar * state.ustar), weather.hasWaves);
}

/// Upward (sensible, latent).
fn heatFluxes(state: State, weather: Weather) -> vec2f {
  return -weather.density * state.ustar * vec2f(HEAT_CAPACITY, weather.latentHeat) * state.scalars;
}
