// All that stays fixed while COARE solves one point: twin of src/flux/coare/weather.ts, which gives the units.

struct Weather {
  wind: f32,
  windHeight: f32,
  scalarHeight: f32,
  mixedLayer: f32,
  hasWaves: bool,
  hasWaveHeight: bool,
  phaseSpeed: f32,
  waveHeight: f32,
  shortwaveNet: f32,
  longwaveDown: f32,
  salinity: f32,
  hasCoolSkin: bool,
  frozen: bool,
  tSea: f32,
  gravity: f32,
  kelvin: f32,
  humidity: f32,
  density: f32,
  viscosity: f32,
  latentHeat: f32,
  /// Air less sea: (potential temperature, specific humidity).
  jumps: vec2f,
  humiditySlope: f32,
}

fn setAir(weather: ptr<function, Weather>, tAir: f32, kind: i32, value: f32, surfacePressure: f32, latitude: f32) {
  let pressure = surfacePressure - PRESSURE_LAPSE * (*weather).scalarHeight;
  var humidity = humidityFrom(kind, value, pressure, tAir, PSYCHROMETER);
  if (kind == RELATIVE_HUMIDITY && tAir < 0.0) {
    humidity = humidityOfVapour(value * saturationPressure(BUCK_ICE, tAir, pressure), pressure);
  }
  (*weather).humidity = humidity;
  (*weather).kelvin = tAir + FREEZING;
  (*weather).density = pressure / (DRY_AIR * (*weather).kelvin * (1.0 + VIRTUAL * humidity));
  (*weather).viscosity = airViscosity(tAir);
  let sine = directionOf(latitude).y;
  let s = sine * sine;
  (*weather).gravity = GRAVITY[0] * (1.0 + s * (GRAVITY[1] + s * (GRAVITY[2] + s * GRAVITY[3])));
}

fn setSea(weather: ptr<function, Weather>, tAir: f32, tGiven: f32, salinity: f32, pressure: f32) {
  let freezingPoint = salinity * (FREEZING_POINT[0] + FREEZING_POINT[1] * sqrt(salinity) + FREEZING_POINT[2] * salinity);
  let frozen = tGiven < freezingPoint;
  var saturated = saturationPressure(BUCK_WATER, tGiven, pressure);
  if (frozen) { saturated = saturationPressure(BUCK_ICE, tGiven, pressure); }
  let qSea = humidityOfVapour((1.0 - SALT_DRYING * salinity) * saturated, pressure);
  let tSea = max(tGiven, freezingPoint);
  let lapse = (*weather).gravity * (1.0 / HEAT_CAPACITY) * (*weather).scalarHeight;
  (*weather).frozen = frozen;
  (*weather).hasCoolSkin = COOL_SKIN && !frozen;
  (*weather).salinity = salinity;
  (*weather).tSea = tSea;
  (*weather).latentHeat = LATENT_HEAT[0] + LATENT_HEAT[1] * tGiven;
  (*weather).jumps = vec2f(tAir - tSea + lapse, (*weather).humidity - qSea);
  (*weather).humiditySlope = MOLAR_RATIO * (*weather).latentHeat * qSea / (DRY_AIR * (tSea + FREEZING) * (tSea + FREEZING));
}
