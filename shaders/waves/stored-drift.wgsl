/// A first pass that stores the drift on every face of a sea cell, closed ones included.
fn storeDrift(i: i32, j: i32) {
  for (var axis = 0; axis < 2; axis++) {
    if (hasFace(axis, i, j)) { storeFaceDrift(faceAt(axis, i, j)); }
  }
}

fn storeFaceDrift(face: Face) {
  if (face.before == OUTSIDE && face.after == OUTSIDE) { return; }
  var top = 0.0;
  for (var k = 0; k < grid.nz; k++) {
    let height = faceHeight(face, k);
    let drift = layerDrift(face, top, height);
    if (face.axis == 0) { put_driftX(face.at, k, drift); } else { put_driftY(face.at, k, drift); }
    top += height;
  }
}

/// The drift through a face of a sea cell in layer k [m s-1].
fn storedDrift(face: Face, k: i32) -> f32 {
  if (face.axis == 0) { return get_driftX(face.at, k); }
  return get_driftY(face.at, k);
}
