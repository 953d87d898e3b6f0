/// Stokes drift of one wave at a layer's middle [m s-1].
fn layerDrift(face: Face, top: f32, height: f32) -> f32 {
  return select(PROFILE_DRIFT[0], PROFILE_DRIFT[1], face.axis == 1) * decay(PROFILE_DECAY_RATE * (top + 0.5 * height));
}
