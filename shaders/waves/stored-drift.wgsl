/// A first pass that stores the drift on every face of a sea cell, closed ones included.
fn storeDrift(i: i32, j: i32) {
  for (var axis = 0; axis < 2; axis++) {
    if (hasFace(axis, i, j)) { storeFaceDrift(faceAt(axis, i, j)); }
  }
}

fn storeFaceDrift(face: Face) {
  if (face.before == OUTSIDE && face.after == OUTSIDE) { return; }
  spoiled = false;
  var top = 0.0;
  for (var k = 0; k < grid.nz; k++) {
    let height = faceHeight(face, k);
    let drift = unlessSpoiled(layerDrift(face, top, height));
    if (face.axis == 0) { put_driftX(face.at, k, drift); } else { put_driftY(face.at, k, drift); }
    top += height;
  }
}

/// The drift through a face of a sea cell in layer k [m s-1], or zero unless it `counts`.
fn storedDrift(face: Face, k: i32, counts: bool) -> f32 {
  if (face.axis == 0) { return noted(select(0.0, get_driftX(face.at, k), counts)); }
  return noted(select(0.0, get_driftY(face.at, k), counts));
}
