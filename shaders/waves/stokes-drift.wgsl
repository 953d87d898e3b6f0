/// Stokes drift and its rate of change on the west and south faces of a cell.
fn compute(i: i32, j: i32) {
  for (var axis = 0; axis < 2; axis++) {
    if (hasFace(axis, i, j)) { writeDrift(faceAt(axis, i, j)); }
  }
}

/// A missing input spoils its layer and those below.
fn writeDrift(face: Face) {
  spoiled = !face.open;
  var surface = missing();
  if (face.open && (WANT_US0_x || WANT_US0_y)) { surface = unlessSpoiled(layerDrift(face, 0.0, 0.0)); }
  if (face.axis == 0) { put_US0_x(face.at, surface); } else { put_US0_y(face.at, surface); }

  var top = 0.0;
  for (var k = 0; k < grid.nz; k++) {
    var drift = 0.0;
    if (!spoiled) {
      let height = openHeight(face, k);
      drift = layerDrift(face, top, height);
      top += height;
    }
    if (face.axis == 0) {
      put_Us_x(face.at, k, unlessSpoiled(drift));
      put_dudt_Stokes(face.at, k, tendency(drift, get_Us_x_prev(face.at, k)));
    } else {
      put_Us_y(face.at, k, unlessSpoiled(drift));
      put_dvdt_Stokes(face.at, k, tendency(drift, get_Us_y_prev(face.at, k)));
    }
  }
}

/// [m s-2]
fn tendency(drift: f32, previous: f32) -> f32 {
  return select(missing(), unlessSpoiled((drift - previous) * INVERSE_STEP), isFinite(previous));
}
