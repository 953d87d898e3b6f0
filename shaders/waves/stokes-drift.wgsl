/// Stokes drift and its rate of change on the west and south faces of a cell.
fn compute(i: i32, j: i32) {
  for (var axis = 0; axis < 2; axis++) {
    if (hasFace(axis, i, j)) { writeDrift(faceAt(axis, i, j)); }
  }
}

fn writeDrift(face: Face) {
  var surface = missing();
  if (face.open && (WANT_US0_x || WANT_US0_y)) { surface = layerDrift(face, 0.0, 0.0); }
  if (face.axis == 0) { put_US0_x(face.at, surface); } else { put_US0_y(face.at, surface); }

  var top = 0.0;
  for (var k = 0; k < grid.nz; k++) {
    var drift = missing();
    if (face.open) {
      let height = faceHeight(face, k);
      drift = layerDrift(face, top, height);
      top += height;
    }
    if (face.axis == 0) {
      put_Us_x(face.at, k, drift);
      put_dudt_Stokes(face.at, k, (drift - get_Us_x_prev(face.at, k)) * INVERSE_STEP);
    } else {
      put_Us_y(face.at, k, drift);
      put_dvdt_Stokes(face.at, k, (drift - get_Us_y_prev(face.at, k)) * INVERSE_STEP);
    }
  }
}
