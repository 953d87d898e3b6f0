// All that stays fixed while COARE solves one point: twin of src/flux/coare/weather.ts, which gives the units.

struct Weather {
  wind: f32,
  windHeight: f32,
  scalarHeight: f32,
  mixedLayer: f32,
  pressure: f32,
  hasWaves: bool,
  hasWaveHeight: bool,
  phaseSpeed: f32,
  waveHeight: f32,
  radiation: Radiation,
  salinity: f32,
  hasCoolSkin: bool,
  frozen: bool,
  tAir: f32,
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

fn setAir(weather: ptr<function, Weather>, kind: i32, value: f32, latitude: f32) {
  let tAir = (*weather).tAir;
  let pressure = (*weather).pressure - VERSION_pressureLapse * (*weather).scalarHeight;
  var humidity = humidityFrom(kind, value, pressure, tAir, PSYCHROMETER);
  if (VERSION_knowsIce & (kind == RELATIVE_HUMIDITY) & (tAir < 0.0)) {
    humidity = humidityOfVapour(value * saturationOverIce(tAir, pressure), pressure);
  }
  humidity *= select(VERSION_humidityScale, 1.0, kind == SPECIFIC_HUMIDITY);
  (*weather).humidity = humidity;
  (*weather).kelvin = tAir + FREEZING;
  (*weather).density = pressure / (DRY_AIR * (*weather).kelvin * (1.0 + VIRTUAL * humidity));
  (*weather).viscosity = airViscosity(tAir);
  let sine = directionOf(latitude).y;
  let s = sine * sine;
  (*weather).gravity = GRAVITY_equator * (1.0 + s * (GRAVITY_second + s * (GRAVITY_fourth + s * GRAVITY_sixth)));
}

/// The sea is `warming` warmer than its `tSea` as read.
fn setSea(weather: ptr<function, Weather>, warming: f32) {
  let salinity = (*weather).salinity;
  let pressure = (*weather).pressure;
  let tRead = (*weather).tSea;
  let tGiven = tRead + warming;
  let freezingPoint = salinity * (FREEZING_POINT_linear + FREEZING_POINT_threeHalves * sqrt(salinity) + FREEZING_POINT_square * salinity);
  let frozen = VERSION_knowsIce & (tGiven < freezingPoint);
  var saturated = saturationOverWater(tGiven, pressure);
  if (frozen) { saturated = saturationOverIce(tGiven, pressure); }
  let qSea = humidityOfVapour((1.0 - (OCEAN_drying / OCEAN_salinity) * salinity) * saturated, pressure);
  let tSea = select(tGiven, freezingPoint, frozen);
  let lapse = select((*weather).gravity * (1.0 / HEAT_CAPACITY), VERSION_fixedLapse, VERSION_fixedLapse > 0.0);
  let contrast = select((*weather).tAir - tRead - warming, (*weather).tAir - freezingPoint, frozen);
  (*weather).frozen = frozen;
  (*weather).hasCoolSkin = COOL_SKIN & ((*weather).radiation.flag == FLAG_OK) & !frozen;
  (*weather).tSea = tSea;
  (*weather).latentHeat = LATENT_HEAT_atZero + LATENT_HEAT_slope * tGiven;
  (*weather).jumps = vec2f(contrast + lapse * (*weather).scalarHeight, (*weather).humidity - qSea);
  (*weather).humiditySlope = MOLAR_RATIO * (*weather).latentHeat * qSea / (DRY_AIR * (tSea + FREEZING) * (tSea + FREEZING));
}
