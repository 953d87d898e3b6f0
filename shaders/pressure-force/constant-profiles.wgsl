// Layers of constant water. BUFFER_LAYER is the deepest buffer layer of a bulk mixed layer, or -1 without one.

struct Cursor {
  at: i32,
  /// Layers under the buffer layer whose Rlay is below this take its water [kg m-3]
  lightestKept: f32,
  isKnown: bool,
}

fn cursorAt(at: i32) -> Cursor {
  return Cursor(at, get_lightestKept(at), true);
}

fn nextLayer(cursor: ptr<function, Cursor>, k: i32) -> Layer {
  let isOutcropped = BUFFER_LAYER >= 0 && k > BUFFER_LAYER && get_Rlay(k) < cursor.lightestKept;
  let mean = sampleAt(cursor.at, select(k, BUFFER_LAYER, isOutcropped));
  cursor.isKnown &= mean.isKnown;
  return Layer(get_h(cursor.at, k), mean.water, Profile(mean.water, vec2f(), vec2f(), vec3f()), cursor.isKnown);
}
