// The stratification at a face, as steps in density between layers: twins of src/viscosity/stratification.ts.

/// What sets a layer's density: T and S, or else a density anomaly in x, before (xy) and after (zw) the face.
/// The sides are kept apart until a step is taken, so that no mean rounds away a small difference.
fn layerState(face: Face, k: i32) -> vec4f {
  if (!WALL_USES_EOS && (VARIABLE_LAYERS == 0 || k >= VARIABLE_LAYERS)) {
    return noted(get_targetAnomaly(k)) * vec4f(1.0, 0.0, 1.0, 0.0);
  }
  let state = vec4f(cellWater(face.before, k), cellWater(face.after, k));
  if (WALL_USES_EOS) { return state; }
  return vec4f(
    densityAnomaly(state.x, state.y, REFERENCE_PRESSURE), 0.0, densityAnomaly(state.z, state.w, REFERENCE_PRESSURE), 0.0);
}

/// How density changes with the two members of `layerState`, in this water (T, S) at this pressure [Pa].
fn densitySlopes(water: vec2f, pressure: f32) -> vec2f {
  if (!WALL_USES_EOS) { return vec2f(1.0, 0.0); }
  let slopes = densityDerivatives(water.x, water.y, pressure);
  return vec2f(slopes.dT, slopes.dS);
}

/// The density of one layer less that of another [kg m-3].
fn densityStep(slopes: vec2f, one: vec4f, other: vec4f) -> f32 {
  let change = one - other;
  return 0.5 * dot(slopes, change.xy + change.zw);
}

/// The step at the top of layer k that a boundary layer must overcome [kg m-3].
fn densityBarrier(step: f32, k: i32) -> f32 {
  if (VARIABLE_LAYERS > 0 && k == VARIABLE_LAYERS) { return get_targetAnomaly(k) - get_targetAnomaly(k - 1); }
  return step;
}
