/// Twin of src/flux/coare/rain.ts, which gives the units.
fn rainHeat(weather: Weather, rate: f32, cooling: f32) -> f32 {
  let t = weather.tAir;
  let diffusivity = VAPOUR_DIFFUSIVITY_atZero * pow(weather.kelvin * (1.0 / FREEZING), VAPOUR_DIFFUSIVITY_power);
  let conductivity = AIR_CONDUCTIVITY_atZero * (1.0 + t * (AIR_CONDUCTIVITY_linear + t * AIR_CONDUCTIVITY_square));
  let humiditySlope = MOLAR_RATIO * weather.latentHeat * weather.humidity / (DRY_AIR * weather.kelvin * weather.kelvin);
  let wetBulbFactor = conductivity / (conductivity + humiditySlope * weather.latentHeat * diffusivity * weather.density);
  let dryness = -(weather.jumps.y + weather.humiditySlope * cooling);
  return rate * WATER_heatCapacity * wetBulbFactor * (weather.tSea - t - cooling + dryness * weather.latentHeat * (1.0 / HEAT_CAPACITY));
}
