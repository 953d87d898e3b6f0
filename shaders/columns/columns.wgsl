// Layers as thicknesses, in the unit of `h`, and as heights in m: twins of src/columns/columns.ts.

/// What turns the thickness of layer k of a sea cell into m [1 or m3 kg-1].
fn heightPerThickness(cell: i32, k: i32) -> f32 {
  if (FULLY_NON_BOUSSINESQ) { return noted(layerSpecificVolume(cell, k)); }
  return HEIGHT_PER_THICKNESS;
}

/// Height of layer k of a sea cell [m].
fn cellHeight(cell: i32, k: i32) -> f32 {
  return noted(get_h(cell, k)) * heightPerThickness(cell, k);
}

/// Height of layer k of cell (i, j), which is `water` or else land [m].
fn sideHeight(water: i32, i: i32, j: i32, k: i32) -> f32 {
  let cell = cellIndex(i, j);
  let thickness = get_h(max(cell, 0), k);
  let onLand = thickness * HEIGHT_PER_THICKNESS;
  let isKept = (cell != OUTSIDE) & isFinite(thickness) & (onLand >= 0.0) & (onLand <= GREATEST_LAND_HEIGHT);
  var factors = vec2f(thickness, HEIGHT_PER_THICKNESS);
  if (FULLY_NON_BOUSSINESQ) { factors.y = layerSpecificVolume(max(water, 0), k); }
  factors = notedPair(select(factors, vec2f(select(EMPTY_HEIGHT, onLand, isKept), 1.0), water == OUTSIDE));
  return factors.x * factors.y;
}

/// Mean height of layer k on the two sides of a face, which may be closed [m].
fn faceHeight(face: Face, k: i32) -> f32 {
  let before = sideHeight(face.before, face.i - 1 + face.axis, face.j - face.axis, k);
  return 0.5 * (before + sideHeight(face.after, face.i, face.j, k));
}

/// The same on an open face.
fn openHeight(face: Face, k: i32) -> f32 {
  return 0.5 * (cellHeight(face.before, k) + cellHeight(face.after, k));
}

/// Thickness of layer k before and after an open face [m or kg m-2].
fn thicknessesAt(face: Face, k: i32) -> vec2f {
  return notedPair(vec2f(get_h(face.before, k), get_h(face.after, k)));
}

fn mean(pair: vec2f) -> f32 {
  return 0.5 * (pair.x + pair.y);
}

/// The pressure on a sea cell that the equation of state counts [Pa].
fn surfacePressure(cell: i32) -> f32 {
  if (SURFACE_PRESSURE_IN_EOS) { return noted(get_p_surf(cell)); }
  return 0.0;
}

/// Temperature and salinity of layer k of a sea cell.
fn cellWater(cell: i32, k: i32) -> vec2f {
  return notedPair(vec2f(get_Temp(cell, k), get_Salt(cell, k)));
}
