// Humidity and viscosity of air: twins of src/flux/air.ts.

const SPECIFIC_HUMIDITY = 0;
const RELATIVE_HUMIDITY = 1;
const WET_BULB = 3;

fn saturationOverWater(t: f32, pressure: f32) -> f32 {
  return (BUCK_WATER_enhancement + BUCK_WATER_perPascal * pressure) * BUCK_WATER_atZero * exp(BUCK_WATER_rate * t / (BUCK_WATER_offset + t));
}

fn saturationOverIce(t: f32, pressure: f32) -> f32 {
  return (BUCK_ICE_enhancement + BUCK_ICE_perPascal * pressure) * BUCK_ICE_atZero * exp(BUCK_ICE_rate * t / (BUCK_ICE_offset + t));
}

fn humidityOfVapour(vapourPressure: f32, pressure: f32) -> f32 {
  return MOLAR_RATIO * vapourPressure / (pressure - (1.0 - MOLAR_RATIO) * vapourPressure);
}

fn humidityFrom(kind: i32, value: f32, pressure: f32, temperature: f32, psychrometer: f32) -> f32 {
  if (kind == SPECIFIC_HUMIDITY) { return value; }
  let saturated = saturationOverWater(saturationPoint(kind, value, temperature), pressure);
  return humidityOfVapour(vapourPressureFrom(kind, value, saturated, pressure, temperature, psychrometer), pressure);
}

fn saturationPoint(kind: i32, value: f32, temperature: f32) -> f32 {
  return select(value, temperature, kind == RELATIVE_HUMIDITY);
}

fn vapourPressureFrom(kind: i32, value: f32, saturated: f32, pressure: f32, temperature: f32, psychrometer: f32) -> f32 {
  let depression = psychrometer * (1.0 + PSYCHROMETER_SLOPE * value) * pressure * (temperature - value);
  return max(saturated * select(1.0, value, kind == RELATIVE_HUMIDITY) - select(0.0, depression, kind == WET_BULB), 0.0);
}

/// Whether a measure of humidity, and the specific humidity `q` that it gave, are in range.
fn humidityInRange(kind: i32, value: f32, q: f32) -> bool {
  let valid = select(within(value, RANGE_DEW_POINT), within(value, RANGE_RELATIVE_HUMIDITY), kind <= RELATIVE_HUMIDITY);
  return valid & within(q, RANGE_SPECIFIC_HUMIDITY);
}

fn airViscosity(t: f32) -> f32 {
  return AIR_VISCOSITY_atZero * (1.0 + t * (AIR_VISCOSITY_linear + t * (AIR_VISCOSITY_square + t * AIR_VISCOSITY_cube)));
}
