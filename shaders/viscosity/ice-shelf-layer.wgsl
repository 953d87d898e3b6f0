// The boundary layer under an ice shelf: twins of src/viscosity/ice-shelf-layer.ts.

fn compute(i: i32, j: i32) {
  for (var axis = 0; axis < 2; axis++) {
    if (!hasFace(axis, i, j)) { continue; }
    let face = fromInside(faceAt(axis, i, j));
    let layer = iceShelfLayer(face);
    if (axis == 0) {
      put_tbl_thick_shelf_u(face.at, layer.x);
      put_kv_tbl_shelf_u(face.at, layer.y);
    } else {
      put_tbl_thick_shelf_v(face.at, layer.x);
      put_kv_tbl_shelf_v(face.at, layer.y);
    }
  }
}

/// Above zero if any of a face is under ice [1].
fn iceCover(face: Face) -> f32 {
  if (!HAS_frac_shelf_u) { return mean(notedPair(vec2f(get_frac_shelf_h(face.before), get_frac_shelf_h(face.after)))); }
  if (face.axis == 0) { return noted(get_frac_shelf_u(face.at)); }
  return noted(get_frac_shelf_v(face.at));
}

/// Height (x) [m] and viscosity (y) [m2 s-1].
fn iceShelfLayer(face: Face) -> vec2f {
  if (!face.open) { return vec2f(missing()); }
  spoiled = false;
  if (iceCover(face) <= 0.0) { return vec2f(unlessSpoiled(0.0)); }
  spoiled = spoiled | (face.segment != 0);
  let near = averageNearWall(flowAt(face));
  let height = boundaryLayerHeight(face, near, icePressure(face));
  let viscosity = max(LEAST_VISCOSITY, ROOT_DRAG * near.friction / THICKNESS_PER_METRE * height);
  return vec2f(unlessSpoiled(height), unlessSpoiled(viscosity));
}

/// The pressure under the ice [Pa], from the cell that MOM6 takes it from.
fn icePressure(face: Face) -> f32 {
  let cell = waterCell(face.i + face.axis, face.j - face.axis);
  return noted(select(get_p_surf(max(cell, 0)), 0.0, (cell == OUTSIDE) | !WALL_USES_EOS));
}
