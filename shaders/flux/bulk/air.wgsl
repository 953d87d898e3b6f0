// Twin of src/flux/bulk/air.ts, which gives the units.

struct Air {
  wind: f32,
  windHeight: f32,
  scalarHeight: f32,
  pressure: f32,
  tSea: f32,
  seaHumidity: f32,
  humidity: f32,
  /// Air less sea: (potential temperature, specific humidity).
  jumps: vec2f,
  /// The gain at which the humidity would be 0.
  mostMoistureGain: f32,
}

fn setAir(air: ptr<function, Air>, tAir: f32, kind: i32, value: f32) {
  let pressure = (*air).pressure;
  let saturated = goffPressure(tAir);
  var atPoint = saturated;
  if (kind > RELATIVE_HUMIDITY) { atPoint = goffPressure(value); }
  let vapourPressure = vapourPressureFrom(kind, value, atPoint, pressure, tAir, PSYCHROMETER);
  let humidity = select(humidityOf(vapourPressure, pressure), value, kind == SPECIFIC_HUMIDITY);
  let seaHumidity = SEA_SATURATION * humidityOf(goffPressure((*air).tSea), pressure);
  let warming = adiabaticWarming(tAir + FREEZING, humidity / saturated, saturated, pressure, (*air).scalarHeight);
  (*air).humidity = humidity;
  (*air).seaHumidity = seaHumidity;
  (*air).jumps = vec2f(tAir - (*air).tSea + warming, humidity - seaHumidity);
  (*air).mostMoistureGain = seaHumidity / max(seaHumidity - humidity, 1e-12);
}

/// The potential temperature less `kelvin`. Within 200 m both exponentials are short series.
fn adiabaticWarming(kelvin: f32, humidityPerSaturated: f32, saturated: f32, pressure: f32, height: f32) -> f32 {
  let perMolarMass = (GRAVITY / GAS_universal) * height / kelvin;
  var thinning = 0.0;
  for (var count = 0; count < 3; count++) {
    let aloft = pressure * (1.0 - thinning * (1.0 - thinning * (0.5 - thinning * (1.0 / 6.0))));
    let share = min(humidityPerSaturated * ((1.0 + VIRTUAL) * aloft - VIRTUAL * saturated), MOST_SATURATION);
    thinning = perMolarMass * (MOLAR_MASS_dry + share * (MOLAR_MASS_vapour - MOLAR_MASS_dry));
  }
  let x = thinning * (GAS_dry / HEAT_CAPACITY_dry);
  return kelvin * x * (1.0 + x * (0.5 + x * (1.0 / 6.0)));
}

fn possibleGains(air: Air, gains: vec2f) -> vec2f {
  return vec2f(gains.x, min(gains.y, air.mostMoistureGain));
}

/// (potential temperature [K], specific humidity) of air that differs from the sea by `jumps`.
fn airAbove(air: Air, jumps: vec2f) -> vec2f {
  return vec2f(air.tSea + FREEZING, air.seaHumidity) + jumps;
}

fn airDensity(air: Air, aloft: vec2f) -> f32 {
  let perPressure = 1.0 / (GAS_dry * (aloft.x - LAPSE * air.windHeight) * (1.0 + VIRTUAL * aloft.y));
  return max(perPressure * air.pressure * (1.0 - perPressure * GRAVITY * air.windHeight), LEAST_DENSITY);
}

fn goffPressure(t: f32) -> f32 {
  const BITS = log2(10.0);
  let rise = max(t, COLDEST) * (1.0 / FREEZING);
  let fall = rise / (1.0 + rise);
  let cold = GOFF_cold * (1.0 - exp2((BITS * GOFF_coldRate) * rise));
  let warm = GOFF_warm * (exp2((BITS * GOFF_warmRate) * fall) - 1.0);
  return (100.0 * pow(10.0, GOFF_atZero)) * exp2(BITS * (GOFF_inverse * fall + cold + warm) + GOFF_logarithm * log2(1.0 + rise));
}

fn humidityOf(vapourPressure: f32, pressure: f32) -> f32 {
  return vapourPressure / ((1.0 + VIRTUAL) * pressure - VIRTUAL * vapourPressure);
}
