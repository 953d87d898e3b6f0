// Layers as thicknesses, in the unit of `h`, and as heights in m: twins of src/columns/columns.ts.

/// What turns the thickness of layer k of a sea cell into m [1 or m3 kg-1].
fn heightPerThickness(cell: i32, k: i32) -> f32 {
  if (FULLY_NON_BOUSSINESQ) { return layerSpecificVolume(cell, k); }
  return HEIGHT_PER_THICKNESS;
}

/// Height of layer k of a cell, which may be land [m].
fn cellHeight(cell: i32, k: i32) -> f32 {
  let at = max(cell, 0);
  return select(get_h(at, k) * heightPerThickness(at, k), LAND_HEIGHT, cell == OUTSIDE);
}

/// Mean height of layer k on the two sides of a face, which may be closed [m].
fn faceHeight(face: Face, k: i32) -> f32 {
  return 0.5 * (cellHeight(face.before, k) + cellHeight(face.after, k));
}

/// Thickness of layer k before and after an open face [m or kg m-2].
fn thicknessesAt(face: Face, k: i32) -> vec2f {
  return vec2f(get_h(face.before, k), get_h(face.after, k));
}

fn mean(pair: vec2f) -> f32 {
  return 0.5 * (pair.x + pair.y);
}

/// The pressure on a sea cell that the equation of state counts [Pa].
fn surfacePressure(cell: i32) -> f32 {
  if (SURFACE_PRESSURE_IN_EOS) { return get_p_surf(cell); }
  return 0.0;
}
