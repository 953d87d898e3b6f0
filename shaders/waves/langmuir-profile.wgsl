// The Langmuir number of a drift with a profile: twins of src/waves/surface-layer.ts.

/// The surface-layer drift [m s-1] and the Langmuir number [1] of sea cell (i, j).
fn driftAndLangmuir(i: i32, j: i32, friction: f32, boundaryDepth: f32, mayMisalign: bool) -> vec2f {
  let depth = max(SURFACE_LAYER_SHARE * boundaryDepth, LEAST_SURFACE_LAYER);
  var drift = vec2f();
  for (var side = 0; side < 4; side++) {
    let half = 0.5 * surfaceLayerMean(faceOfCell(side / 2, i, j, side % 2), cellIndex(i, j), depth);
    drift += select(vec2f(half, 0.0), vec2f(0.0, half), side >= 2);
  }
  if (spoiled) { return vec2f(missing()); }
  let speed = length(drift);
  var langmuir = max(LEAST_LANGMUIR, sqrt(friction / max(speed + BACKGROUND_DRIFT, LEAST_DRIFT)));
  if (MISALIGNMENT && mayMisalign) {
    let shear = surfaceShear(i, j, depth);
    let alignment = dot(heading(drift), heading(shear));
    langmuir = unlessSpoiled(langmuir / sqrt(max(LEAST_ALIGNMENT, alignment)));
  }
  return vec2f(speed, langmuir);
}

/// Mean drift through a face of a cell from the surface to `depth` [m s-1].
fn surfaceLayerMean(face: Face, cell: i32, depth: f32) -> f32 {
  if (PROFILE_IS_LAYER_MEAN) { return layerDrift(face, 0.0, depth); }
  var transport = 0.0;
  var covered = 0.0;
  var top = 0.0;
  for (var k = 0; k < grid.nz && covered < depth; k++) {
    let height = faceHeight(face, k);
    let part = min(cellHeight(cell, k), depth - covered);
    transport += part * layerDrift(face, top, height);
    covered += part;
    top += height;
  }
  return transport / max(covered, 1e-30);
}

/// The top layer's velocity less that of the first layer centred below `depth`, or else of the last [m s-1].
fn surfaceShear(i: i32, j: i32, depth: f32) -> vec2f {
  let cell = cellIndex(i, j);
  var top = 0.0;
  if (!MISALIGNMENT_BUG) { top = cellHeight(cell, 0); }
  var k = min(1, grid.nz - 1);
  for (; k < grid.nz - 1 && !MISALIGNMENT_BUG; k++) {
    let height = cellHeight(cell, k);
    if (top + 0.5 * height > depth) { break; }
    top += height;
  }
  return vec2f(shearAlong(0, i, j, k), shearAlong(1, i, j, k));
}

fn shearAlong(axis: i32, i: i32, j: i32, k: i32) -> f32 {
  let low = faceOfCell(axis, i, j, 0);
  let high = faceOfCell(axis, i, j, 1);
  return 0.5 * ((faceVelocity(low, 0) - faceVelocity(low, k)) + (faceVelocity(high, 0) - faceVelocity(high, k)));
}

/// The unit vector along `vector`; along x if that is zero.
fn heading(vector: vec2f) -> vec2f {
  let size = max(abs(vector.x), abs(vector.y));
  return normalize(select(vec2f(1.0, 0.0), vector / max(size, 1e-37), size > 1e-37));
}
