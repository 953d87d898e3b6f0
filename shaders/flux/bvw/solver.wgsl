// Twin of src/flux/bvw/solver.ts.

const MOST_PASSES = 50;

struct Scales {
  ustar: f32,
  /// (tstar, qstar)
  scalars: vec2f,
  speed: f32,
}

struct Solution {
  along: Flow,
  across: Flow,
  scales: Scales,
  inverseL: f32,
  converged: bool,
}

fn solve(surface: Surface, along: Component, across: Component, wind10: f32) -> Solution {
  let guess = firstGuess(surface, wind10);
  var alongFlow = firstFlow(along, guess);
  var acrossFlow = firstFlow(across, guess);
  var scales = Scales(wholeFriction(alongFlow, acrossFlow), vec2f(), 0.0);
  var inverseL = clamp(guess.inverseL, -1.0, 1.0);
  let top = max(surface.windHeight, surface.scalarHeight);
  var converged = false;
  for (var count = 0; count < MOST_PASSES; count++) {
    let profiles = scalarProfile(surface.scalarHeight, surface.viscosity, scales.ustar, inverseL);
    let perProfiles = profiles.yx * (1.0 / (profiles.x * profiles.y));
    let scalars = surface.jumps * perProfiles;
    let turbulence = findTurbulence(surface, scales.ustar, dot(surface.buoyancies, scalars), inverseL, profiles.z * perProfiles.x);
    var change = 0.0;
    if (along.share != 0.0) { change = advance(&alongFlow, along, surface, turbulence); }
    if (across.share != 0.0) { change = max(change, advance(&acrossFlow, across, surface, turbulence)); }

    let ustar = wholeFriction(alongFlow, acrossFlow);
    let rise = 2.0 * (ustar - scales.ustar) / (ustar + scales.ustar);
    let next = clamp(turbulence.inverseL + turbulence.stabilitySlope * rise, -1.0, 1.0);
    let isSteady = top * abs(next - inverseL) < TOLERANCE * (1.0 + top * abs(next));
    converged = isSteady & (change < TOLERANCE);
    inverseL = next;
    scales = Scales(ustar, scalars, turbulence.speed);
    if (converged) { break; }
  }
  return Solution(alongFlow, acrossFlow, scales, inverseL, converged);
}

fn wholeFriction(along: Flow, across: Flow) -> f32 {
  return select(length(vec2f(along.friction, across.friction)), along.friction, WIND_ALONG_WAVES);
}

/// The gusts, and Newton's step in 1/L. `profileSlope` is d ln Fh / d inverseL.
fn findTurbulence(surface: Surface, ustar: f32, bstar: f32, inverseL: f32, profileSlope: f32) -> Turbulence {
  let convection = exp2((2.0 / 3.0) * log2(max(-MIXED_LAYER * ustar * bstar, 1e-30)));
  let gusts = select(0.0, surface.gustiness * convection, bstar < 0.0);
  let squared = max(surface.wind * surface.wind + gusts, LEAST_SPEED * LEAST_SPEED);

  let perUstar = 1.0 / ustar;
  let aim = bstar * (KARMAN * perUstar * perUstar);
  let isFree = abs(aim) < 1.0;
  let perStiffness = 1.0 / clamp(1.0 + aim * profileSlope, STIFFNESS_least, STIFFNESS_most);
  let next = clamp(select(aim, inverseL + (aim - inverseL) * perStiffness, isFree), -1.0, 1.0);
  let stabilitySlope = select(0.0, BY_FRICTION_stability * next * perStiffness, isFree);
  return Turbulence(ustar, sqrt(squared), next, stabilitySlope, BY_FRICTION_gust * gusts / squared);
}
