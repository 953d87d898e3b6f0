// Twin of src/flux/coare/cool-skin.ts, which gives the units.

struct CoolSkin {
  cooling: f32,
  thickness: f32,
  expansion: f32,
}

fn saltExpansion(t: f32) -> f32 {
  return SALT_EXPANSION_scale * pow(t - SALT_EXPANSION_origin, SALT_EXPANSION_power);
}

fn firstSkin(weather: Weather) -> CoolSkin {
  if (!COOL_SKIN) { return CoolSkin(); }
  return CoolSkin(select(0.0, FIRST_cooling, weather.hasCoolSkin), FIRST_skin, waterExpansion(weather.tSea, weather.salinity));
}

/// `heat` is the upward (sensible, latent) flux.
fn advanceSkin(skin: CoolSkin, weather: Weather, heat: vec2f, ustar: f32) -> CoolSkin {
  if (!COOL_SKIN) { return skin; }
  const VISCOUS = WATER_density * WATER_viscosity;
  const SCALE = 16.0 * WATER_heatCapacity * VISCOUS * VISCOUS * VISCOUS / (WATER_conductivity * WATER_conductivity);
  let longwave = longwaveLoss(weather.tSea - skin.cooling + FREEZING, weather.radiation.longwaveDown);
  let d = skin.thickness;
  let absorbed = ABSORPTION_constant + ABSORPTION_slope * d - ABSORPTION_inverse / d * (1.0 - exp(d * (-1.0 / ABSORPTION_depth)));
  let loss = select(0.0, longwave + heat.x + heat.y - weather.radiation.shortwaveNet * absorbed, weather.hasCoolSkin);
  let sinking = skin.expansion * loss + (VERSION_contraction * WATER_heatCapacity) * weather.salinity / weather.latentHeat * heat.y;

  let sheared = SAUNDERS * WATER_viscosity / (sqrt(weather.density * (1.0 / WATER_density)) * ustar);
  let root = sqrt(SCALE * weather.gravity * max(sinking, 0.0)) / (weather.density * ustar * ustar);
  let convective = sheared * exp2(-THIRD * log2(1.0 + root * sqrt(root)));
  let thickness = select(min(THICKEST_SKIN, sheared), convective, (sinking > 0.0) & canConvect(weather.tSea));
  return CoolSkin(loss * thickness * (1.0 / WATER_conductivity), thickness, skin.expansion);
}
