// The buoyancyFrequency kernel: one thread a column. A level is (T [degC], S [ppt], p [Pa], gravity [m s-2]).

/// The way from one level to the next.
struct Step {
  /// The change of pressure [Pa]; 0 if there is no N2
  rise: f32,
  /// Halfway along [s-2]
  N2: f32,
}

fn stepBetween(a: vec4f, b: vec4f) -> Step {
  let change = b - a;
  let middle = a + 0.5 * change;
  let rho = densityDerivatives(middle.x, middle.y, middle.z);
  let apart = abs(change.z) >= LEAST_STEP;
  let N2 = middle.w * middle.w * (rho.dT * change.x + rho.dS * change.y) / select(1.0, change.z, apart);
  return Step(select(0.0, change.z, apart), N2);
}

fn atLevel(before: Step, after: Step) -> f32 {
  if (before.rise == 0.0) {
    return select(after.N2, missing(), after.rise == 0.0);
  }
  if (after.rise == 0.0) {
    return before.N2;
  }
  if (before.rise * after.rise < 0.0) {
    return select(after.N2, before.N2, abs(before.rise) <= abs(after.rise));
  }
  return (before.N2 * after.rise + after.N2 * before.rise) / (before.rise + after.rise);
}

fn compute(at: i32) {
  // The last level that had water, and the step that led to it.
  var last = -1;
  var lastLevel = vec4f();
  var before = Step();
  for (var k = 0; k < grid.nz; k++) {
    let p = get_p(at, k);
    let latitude = get_geolat(at, k);
    let gravity = select(G_EARTH, gravityAt(p, surfaceGravity(latitude)), HAS_geolat);
    let level = vec4f(get_Temp(at, k), get_Salt(at, k), p, gravity);
    if (!(isLatitude(latitude) & isFinite(level.x) & isFinite(level.y) & isFinite(level.z))) {
      put_N2(at, k, missing());
      continue;
    }
    if (last >= 0) {
      let after = stepBetween(lastLevel, level);
      put_N2(at, last, atLevel(before, after));
      before = after;
    }
    last = k;
    lastLevel = level;
  }
  if (last >= 0) {
    put_N2(at, last, atLevel(before, Step()));
  }
}
