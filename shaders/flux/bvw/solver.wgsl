// Twin of src/flux/bvw/solver.ts.

const MOST_PASSES = 50;

struct Solution {
  along: Flow,
  across: Flow,
  inverseL: f32,
  converged: bool,
}

struct Scales {
  ustar: f32,
  /// (tstar, qstar)
  scalars: vec2f,
  bstar: f32,
  speed: f32,
}

fn solve(surface: Surface, along: Component, across: Component, wind10: f32) -> Solution {
  var alongFlow = firstFlow(along, wind10);
  var acrossFlow = firstFlow(across, wind10);
  var inverseL = 0.0;
  var change = 1.0;
  for (var count = 0; count < MOST_PASSES; count++) {
    let scales = findScales(surface, alongFlow, acrossFlow, inverseL);
    let next = clamp(KARMAN * scales.bstar / (scales.ustar * scales.ustar), -1.0, 1.0);
    change = surface.windHeight * abs(next - inverseL) / (1.0 + surface.windHeight * abs(next));
    inverseL = next;
    if (along.share != 0.0) {
      change = max(change, advance(&alongFlow, along, surface, scales.ustar, scales.speed, inverseL));
    }
    if (across.share != 0.0) {
      change = max(change, advance(&acrossFlow, across, surface, scales.ustar, scales.speed, inverseL));
    }
    if (change < TOLERANCE) { break; }
  }
  return Solution(alongFlow, acrossFlow, inverseL, change < TOLERANCE);
}

fn findScales(surface: Surface, along: Flow, across: Flow, inverseL: f32) -> Scales {
  let ustar = select(length(vec2f(along.friction, across.friction)), along.friction, WIND_ALONG_WAVES);
  let scalars = surface.jumps / scalarProfile(surface.scalarHeight, surface.viscosity, ustar, inverseL);
  let bstar = dot(surface.buoyancies, scalars);
  let convection = select(0.0, pow(max(-ustar * bstar * MIXED_LAYER, 1e-30), 2.0 / 3.0), bstar < 0.0);
  return Scales(ustar, scalars, bstar, max(sqrt(surface.wind * surface.wind + surface.gustiness * convection), LEAST_SPEED));
}
