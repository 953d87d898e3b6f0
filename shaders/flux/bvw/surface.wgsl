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
  let heatCapacity = HEAT_CAPACITY_dry * (1.0 + HEAT_CAPACITY_perHumidity * qSurface);
  (*surface).density = pressure * perKelvin * perVirtual * (1.0 / DRY_AIR);
  (*surface).heatCapacity = heatCapacity;
  (*surface).latentHeat = LATENT_HEAT_atZero + LATENT_HEAT_slope * tSkin;
  (*surface).viscosity = airViscosity(tAir);
  (*surface).jumps = KARMAN * vec2f(tAir - tSkin + GRAVITY * (*surface).scalarHeight / heatCapacity, qAir - qSurface);
  (*surface).buoyancies = stability * GRAVITY * vec2f(perKelvin, VIRTUAL * perVirtual);
}

fn setWater(surface: ptr<function, Surface>, t: f32, s: f32) {
  const f = PRESET_saltVolume;
  let fresh = (FRESH_DENSITY_atZero + t * (FRESH_DENSITY_linear + t * FRESH_DENSITY_square)) / (1.0 + FRESH_DENSITY_divisor * t);
  let dilute = SALT_VOLUME_atZero + t * (SALT_VOLUME_linear + t * (SALT_VOLUME_square + t * SALT_VOLUME_cube));
  let excess = SALT_EXCESS_root * sqrt(f * s * fresh) + t * (SALT_EXCESS_linear + t * SALT_EXCESS_square);
  let volume = f * dilute + excess;
  let perDensity = (1.0 + volume * fresh * s * (1.0 / SALT_MASS)) / (fresh * (1.0 + s));
  (*surface).tension = (SURFACE_TENSION_atZero + SURFACE_TENSION_perDegree * t + SURFACE_TENSION_perSalinity * s) * perDensity;
  (*surface).leastPhaseSpeed = sqrt(2.0 * sqrt(GRAVITY * (*surface).tension));
}

/// The wind at 10 m, from the inputs alone.
fn nominalWind10(surface: Surface) -> f32 {
  return surface.wind * (1.0 + log(10.0 / surface.windHeight) / log(surface.windHeight / NOMINAL_ROUGHNESS));
}
