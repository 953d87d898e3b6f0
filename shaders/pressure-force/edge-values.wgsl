// The edge values kernel. One thread walks down a column.

fn putEdges(at: i32, k: i32, top: vec2f, bottom: vec2f) {
  put_T_t(at, k, top.x);
  put_S_t(at, k, top.y);
  put_T_b(at, k, bottom.x);
  put_S_b(at, k, bottom.y);
}

fn compute(at: i32) {
  var isSound = isSeaCell(at);
  for (var k = 0; k < grid.nz; k++) {
    isSound &= isFinite(get_h(at, k));
  }
  const REFERENCE = vec2f(0.0, EOS_SALINITY_REF);
  var cursor = cursorAt(at);
  for (var k = 0; k < grid.nz; k++) {
    let layer = nextLayer(&cursor, k);
    let isKnown = isSound & layer.isKnown;
    let top = select(vec2f(missing()), REFERENCE + waterAt(layer.profile, -0.5), isKnown);
    putEdges(at, k, top, select(vec2f(missing()), REFERENCE + waterAt(layer.profile, 0.5), isKnown));
  }
}
