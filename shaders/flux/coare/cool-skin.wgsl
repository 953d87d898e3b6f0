// Twin of src/flux/coare/cool-skin.ts, which gives the units.

struct CoolSkin {
  cooling: f32,
  thickness: f32,
  expansion: f32,
}

fn firstSkin(weather: Weather) -> CoolSkin {
  if (!COOL_SKIN) { return CoolSkin(); }
  let salt = SALT_EXPANSION[0] * pow(weather.tSea + SALT_EXPANSION[1], SALT_EXPANSION[2]);
  let fresh = FRESH_EXPANSION[0] * pow(max(weather.tSea + FRESH_EXPANSION[1], 1e-30), FRESH_EXPANSION[2]) + FRESH_EXPANSION[3];
  return CoolSkin(select(0.0, FIRST_COOLING, weather.hasCoolSkin), FIRST_SKIN, mix(fresh, salt, weather.salinity * (1.0 / 35.0)));
}

/// `heat` is the upward (sensible, latent) flux.
fn advanceSkin(skin: CoolSkin, weather: Weather, heat: vec2f, ustar: f32) -> CoolSkin {
  if (!COOL_SKIN) { return skin; }
  const VISCOUS = WATER_DENSITY * WATER_VISCOSITY;
  const SCALE = 16.0 * WATER_HEAT_CAPACITY * VISCOUS * VISCOUS * VISCOUS / (WATER_CONDUCTIVITY * WATER_CONDUCTIVITY);
  let kelvin = weather.tSea - skin.cooling + FREEZING;
  let longwave = EMISSIVITY * (STEFAN * (kelvin * kelvin) * (kelvin * kelvin) - weather.longwaveDown);
  let d = skin.thickness;
  let absorbed = ABSORPTION[0] + ABSORPTION[1] * d - ABSORPTION[2] / d * (1.0 - exp(d * (-1.0 / ABSORPTION[3])));
  let loss = longwave + heat.x + heat.y - weather.shortwaveNet * absorbed;
  let sinking = skin.expansion * loss + (CONTRACTION * WATER_HEAT_CAPACITY) * weather.salinity / weather.latentHeat * heat.y;

  let sheared = SAUNDERS * WATER_VISCOSITY / (sqrt(weather.density * (1.0 / WATER_DENSITY)) * ustar);
  let root = sqrt(SCALE * weather.gravity * max(sinking, 0.0)) / (weather.density * ustar * ustar);
  let convective = sheared * exp2(-THIRD * log2(1.0 + root * sqrt(root)));
  // As in NOAA's Python, the skin never convects below 1 degC.
  let convects = (sinking > 0.0) & (weather.tSea >= -FRESH_EXPANSION[1]);
  let thickness = select(min(THICKEST_SKIN, sheared), convective, convects);
  return CoolSkin(select(0.0, loss * thickness * (1.0 / WATER_CONDUCTIVITY), weather.hasCoolSkin), thickness, skin.expansion);
}
