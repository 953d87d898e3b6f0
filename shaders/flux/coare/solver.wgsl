// Twin of src/flux/coare/solver.ts, which gives the units.

/// Once a pass changes the state by less than this share, the rest of the ten would change it by a few parts in a million.
/// That does not hold with a cool skin, whose lag can make one pass seem settled, so it takes all ten.
const SETTLED = 3e-5;

/// What COARE takes from its first pass in very stable air.
struct Scales {
  ustar: f32,
  /// (tstar, qstar)
  scalars: vec2f,
  scalarTransfer: f32,
  zOverL: f32,
  skin: CoolSkin,
}

struct State {
  scales: Scales,
  roughness: f32,
  speed: f32,
  firstWind10: f32,
  neutralWind10: f32,
  veryStable: bool,
  /// False once the friction velocity or the roughness has stopped being positive, and the logarithms meaningful.
  sound: bool,
}

fn solve(weather: Weather) -> State {
  var state = advance(guess(weather), weather, true);
  let first = state.scales;
  for (var count = 1; count < i32(PASSES); count++) {
    let old = state;
    state = advance(old, weather, false);
    if (!COOL_SKIN && isSettled(old, state)) { break; }
  }
  if (state.veryStable) { state.scales = first; }
  state.sound &= (state.scales.ustar > 0.0) & isFinite(state.scales.ustar * state.scales.scalars.y);
  return state;
}

fn isSettled(old: State, state: State) -> bool {
  let before = vec3f(old.scales.ustar, old.scales.scalarTransfer, old.speed);
  let after = vec3f(state.scales.ustar, state.scales.scalarTransfer, state.speed);
  return all(abs(after - before) <= SETTLED * abs(after));
}

fn guess(weather: Weather) -> State {
  var state: State;
  let skin = firstSkin(weather);
  state.speed = sqrt(weather.wind * weather.wind + FIRST_gust * FIRST_gust);
  let lift = log(0.1 * weather.windHeight);
  state.firstWind10 = state.speed * log(10.0 / FIRST_roughness) / (log(10.0 / FIRST_roughness) + lift);
  state.neutralWind10 = state.firstWind10;
  let ustar = FIRST_drag * state.firstWind10;
  let log10m = -log((0.1 * FIRST_charnock) * ustar * ustar / weather.gravity + (0.1 * SMOOTH_WIND) * weather.viscosity / ustar);
  let windLog = log10m + lift;
  let scalarLog = log(0.1 * weather.scalarHeight) + (KARMAN * KARMAN / FIRST_stanton) / log10m;

  let lightness = weather.jumps.x + skin.cooling + VIRTUAL * weather.kelvin * weather.jumps.y;
  let richardson = weather.gravity * weather.windHeight * lightness / (weather.kelvin * state.speed * state.speed);
  let linear = richardson * windLog * windLog / scalarLog;
  let stable = linear + 3.0 * richardson * richardson;
  let perSaturated = -weather.mixedLayer * (SATURATION * GUST_factor * GUST_factor * GUST_factor) / weather.windHeight;
  let zOverL = select(stable, linear / (1.0 + richardson * perSaturated), richardson < 0.0);
  state.scales = findScales(weather, state.speed, zOverL, skin, vec2f(windLog, scalarLog), FIRST_WIND);
  state.veryStable = stable > MOST_STABLE;
  state.sound = true;
  return state;
}

fn advance(old: State, weather: Weather, isFirst: bool) -> State {
  var state = old;
  let ustar = old.scales.ustar;
  let perUstar = 1.0 / ustar;
  let buoyancy = weather.gravity / weather.kelvin;
  let moisture = VIRTUAL * weather.kelvin;
  let zOverL = KARMAN * buoyancy * weather.windHeight * dot(old.scales.scalars, vec2f(1.0, moisture)) * perUstar * perUstar;
  state.roughness = findRoughness(old, weather, SMOOTH_WIND * weather.viscosity * perUstar, isFirst);
  state.sound &= (ustar > 0.0) & (state.roughness > 0.0);

  // Only the logarithms of the roughness lengths are needed, which saves a power.
  let logRoughness = log(state.roughness);
  let logReynolds = log(state.roughness * ustar * (1.0 / weather.viscosity));
  let logScalarRoughness = min(log(SCALAR_ROUGHNESS_most), log(SCALAR_ROUGHNESS_scale) - SCALAR_ROUGHNESS_power * logReynolds);
  let logs = log(vec2f(weather.windHeight, weather.scalarHeight)) - vec2f(logRoughness, logScalarRoughness);
  var scales = findScales(weather, old.speed, zOverL, old.scales.skin, logs, USUAL_WIND);

  let buoyancyFlux = -buoyancy * scales.ustar * dot(scales.scalars, vec2f(1.0 + VERSION_moistGusts * VIRTUAL * weather.humidity, moisture));
  let convective = (GUST_factor * GUST_factor) * exp2(2.0 * THIRD * log2(max(buoyancyFlux * weather.mixedLayer, 1e-30)));
  state.speed = sqrt(weather.wind * weather.wind + select(GUST_calm * GUST_calm, convective, buoyancyFlux > 0.0));
  scales.skin = advanceSkin(scales.skin, weather, heatFluxes(scales, weather), scales.ustar);
  state.scales = scales;
  state.neutralWind10 = scales.ustar * (1.0 / KARMAN) * weather.wind * (log(10.0) - logRoughness) / state.speed;
  return state;
}

/// `logs` is ln(height / roughness) for (wind, scalars).
fn findScales(weather: Weather, speed: f32, zOverL: f32, skin: CoolSkin, logs: vec2f, wind: WindProfile) -> Scales {
  let heights = vec2f(1.0, select(weather.scalarHeight / weather.windHeight, 1.0, ONE_HEIGHT));
  let transfer = KARMAN / (logs - psi(zOverL * heights, wind));
  let scalars = transfer.y * (weather.jumps + skin.cooling * vec2f(1.0, weather.humiditySlope));
  return Scales(transfer.x * speed, scalars, transfer.y, zOverL, skin);
}

fn findRoughness(state: State, weather: Weather, viscous: f32, isFirst: bool) -> f32 {
  let ustar = state.scales.ustar;
  let charnock = CHARNOCK_slope * min(state.neutralWind10, CHARNOCK_mostWind) + CHARNOCK_intercept;
  var roughness = viscous + charnock * (ustar * ustar * (1.0 / weather.gravity));
  if (HAS_wave_phase_speed) {
    roughness = select(roughness, waveRoughness(weather, ustar, viscous, state.firstWind10, isFirst), weather.hasWaves);
  }
  return select(roughness, ICE_ROUGHNESS, weather.frozen);
}

/// Upward (sensible, latent).
fn heatFluxes(scales: Scales, weather: Weather) -> vec2f {
  return -weather.density * scales.ustar * vec2f(HEAT_CAPACITY, weather.latentHeat) * scales.scalars;
}
