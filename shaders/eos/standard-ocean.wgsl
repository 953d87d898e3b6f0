// Twins of src/eos/standard-ocean.ts. `gravity` is everywhere that of the surface [m s-2], and p is in Pa.

fn isLatitude(degrees: f32) -> bool {
  return isFinite(degrees) & (abs(degrees) <= 90.0);
}

fn surfaceGravity(latitude: f32) -> f32 {
  let sine = directionOf(latitude).y;
  let square = sine * sine;
  return SURFACE_GRAVITY[0] * (1.0 + square * (SURFACE_GRAVITY[1] + square * SURFACE_GRAVITY[2]));
}

fn seriesInPressure(c: array<f32, 7>, p: f32) -> f32 {
  let x = p * STANDARD_PER_PASCAL;
  return c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * (c[4] + x * (c[5] + x * c[6])))));
}

fn pressureAt(depth: f32, gravity: f32) -> f32 {
  let geopotential = gravity * depth * (1.0 + 0.5 * GRAVITY_GROWTH * depth);
  var p = geopotential / STANDARD_VOLUME[0];
  for (var step = 0; step < 2; step++) {
    p -= (p * seriesInPressure(STANDARD_MEAN_VOLUME, p) - geopotential) / seriesInPressure(STANDARD_VOLUME, p);
  }
  return p;
}

fn gravityAt(p: f32, gravity: f32) -> f32 {
  return gravity * sqrt(1.0 + 2.0 * GRAVITY_GROWTH * p * seriesInPressure(STANDARD_MEAN_VOLUME, p) / gravity);
}
