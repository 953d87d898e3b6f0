// Humidity and viscosity of air: twins of src/flux/air.ts.

const SPECIFIC_HUMIDITY = 0;
const RELATIVE_HUMIDITY = 1;
const WET_BULB = 3;

fn saturationPressure(fit: array<f32, 5>, temperature: f32, pressure: f32) -> f32 {
  return (fit[0] + fit[1] * pressure) * fit[2] * exp(fit[3] * temperature / (fit[4] + temperature));
}

fn humidityOfVapour(vapourPressure: f32, pressure: f32) -> f32 {
  return MOLAR_RATIO * vapourPressure / (pressure - (1.0 - MOLAR_RATIO) * vapourPressure);
}

fn humidityFrom(kind: i32, value: f32, pressure: f32, temperature: f32, psychrometer: f32) -> f32 {
  if (kind == SPECIFIC_HUMIDITY) { return value; }
  let relative = kind == RELATIVE_HUMIDITY;
  let saturated = saturationPressure(BUCK_WATER, select(value, temperature, relative), pressure);
  let depression = psychrometer * (1.0 + PSYCHROMETER_SLOPE * value) * pressure * (temperature - value);
  let vapourPressure = saturated * select(1.0, value, relative) - select(0.0, depression, kind == WET_BULB);
  return humidityOfVapour(max(vapourPressure, 0.0), pressure);
}

/// Whether a measure of humidity, and the specific humidity `q` that it gave, are in range.
fn humidityInRange(kind: i32, value: f32, q: f32) -> bool {
  let valid = select(within(value, RANGE_DEW_POINT), within(value, RANGE_RELATIVE_HUMIDITY), kind <= RELATIVE_HUMIDITY);
  return valid & within(q, RANGE_SPECIFIC_HUMIDITY);
}

fn airViscosity(t: f32) -> f32 {
  return AIR_VISCOSITY[0] * (1.0 + t * (AIR_VISCOSITY[1] + t * (AIR_VISCOSITY[2] + t * AIR_VISCOSITY[3])));
}
