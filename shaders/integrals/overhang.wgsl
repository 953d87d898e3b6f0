// How far a layer lies outside the water of the cell across a face, in the unit of h. It is a difference of depths of
// kilometres that is weighed against layers of a millimetre, so the host finds it in float64 in the layer where it is
// least (src/integrals/overhangs.ts). From there it only grows, and f32 can carry it.

/// Pairs are for the left column under the right one's floor, and for the right under the left's.
struct Overhang {
  /// How many layers at the bottom lie under the floor, and by how much the top of the next of them does
  floorLayers: vec2f,
  underFloor: vec2f,
  /// How many layers at the top lie over the other surface, and by how much the bottom of the last of them does
  surfaceLayers: f32,
  leastOverSurface: f32,
  /// How far the next layer's top is over it
  overSurface: f32,
  isLeftHigher: bool,
}

fn overhangOnU(at: i32) -> Overhang {
  let layers = vec2f(get_leftLayersU(at), get_rightLayersU(at));
  let under = vec2f(get_leftUnderU(at), get_rightUnderU(at));
  let step = get_surfaceStepU(at);
  return Overhang(layers, under, get_surfaceLayersU(at), get_leastOverU(at), abs(step), step > 0.0);
}

fn overhangOnV(at: i32) -> Overhang {
  let layers = vec2f(get_leftLayersV(at), get_rightLayersV(at));
  let under = vec2f(get_leftUnderV(at), get_rightUnderV(at));
  let step = get_surfaceStepV(at);
  return Overhang(layers, under, get_surfaceLayersV(at), get_leastOverV(at), abs(step), step > 0.0);
}

/// The overhang of layer k, which has these thicknesses. Call it for each layer from the top down.
fn nextOverhang(face: ptr<function, Overhang>, k: i32, left: f32, right: f32) -> f32 {
  var overhang = 0.0;
  if (FLOOR_SIGN != 0.0) {
    let isUnder = vec2f(f32(grid.nz - k)) <= face.floorLayers;
    let under = select(vec2f(), face.underFloor, isUnder);
    face.underFloor += select(vec2f(), FLOOR_SIGN * vec2f(left, right), isUnder);
    overhang = max(0.0, max(under.x, under.y));
  }
  if (WEIGHTS_AT_SURFACE) {
    face.overSurface -= select(right, left, face.isLeftHigher);
    let over = max(face.leastOverSurface, select(0.0, face.overSurface, f32(k + 1) < face.surfaceLayers));
    overhang = max(overhang, select(0.0, over, f32(k) < face.surfaceLayers));
  }
  if (WEIGHTS_VANISHED_ONLY) {
    overhang = select(overhang, 0.0, min(left, right) > VANISHED_THICKNESS);
  }
  return overhang;
}
