// The air and the water at one point: twin of src/flux/bvw/surface.ts, which gives the units.

struct Surface {
  wind: f32,
  windHeight: f32,
  scalarHeight: f32,
  gustiness: f32,
  /// Air less surface, times Von Karman's constant: (potential temperature, specific humidity).
  jumps: vec2f,
  /// Buoyancy for each unit of those two; 0 when neutral.
  buoyancies: vec2f,
  density: f32,
  heatCapacity: f32,
  viscosity: f32,
  latentHeat: f32,
  tension: f32,
  leastPhaseSpeed: f32,
}

fn setAir(surface: ptr<function, Surface>, tAir: f32, tSkin: f32, qAir: f32, qSurface: f32, pressure: f32, stability: f32) {
  let perKelvin = 1.0 / (tAir + FREEZING);
  let perVirtual = 1.0 / (1.0 + VIRTUAL * qAir);
  let heatCapacity = HEAT_CAPACITY[0] * (1.0 + HEAT_CAPACITY[1] * qSurface);
  (*surface).density = pressure * perKelvin * perVirtual * (1.0 / DRY_AIR);
  (*surface).heatCapacity = heatCapacity;
  (*surface).latentHeat = LATENT_HEAT[0] + LATENT_HEAT[1] * tSkin;
  (*surface).viscosity = airViscosity(tAir);
  (*surface).jumps = KARMAN * vec2f(tAir - tSkin + GRAVITY * (*surface).scalarHeight / heatCapacity, qAir - qSurface);
  (*surface).buoyancies = stability * GRAVITY * vec2f(perKelvin, VIRTUAL * perVirtual);
}

fn setWater(surface: ptr<function, Surface>, t: f32, s: f32) {
  const r = FRESH_DENSITY;
  const v = SALT_VOLUME;
  const f = PRESET_saltVolume;
  let fresh = (r[0] + t * (r[1] + t * r[2])) / (1.0 + r[3] * t);
  let volume = f * (v[0] + t * (v[1] + t * (v[2] + t * v[3]))) + v[4] * sqrt(f * s * fresh) + t * (v[5] + t * v[6]);
  let perDensity = (1.0 + volume * fresh * s * (1.0 / SALT_MASS)) / (fresh * (1.0 + s));
  (*surface).tension = (SURFACE_TENSION[0] + SURFACE_TENSION[1] * t + SURFACE_TENSION[2] * s) * perDensity;
  (*surface).leastPhaseSpeed = sqrt(2.0 * sqrt(GRAVITY * (*surface).tension));
}

/// The wind at 10 m, from the inputs alone.
fn nominalWind10(surface: Surface) -> f32 {
  return surface.wind * (1.0 + log(10.0 / surface.windHeight) / log(surface.windHeight / NOMINAL_ROUGHNESS));
}
