/// The velocity through a face in layer k [m s-1]: zero if it is closed, whatever the field holds there.
fn faceVelocity(face: Face, k: i32) -> f32 {
  let at = max(face.at, 0);
  if (face.axis == 0) { return noted(select(0.0, get_u(at, k), carriesFlow(face))); }
  return noted(select(0.0, get_v(at, k), carriesFlow(face)));
}
