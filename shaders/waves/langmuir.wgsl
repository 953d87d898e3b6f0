/// Langmuir numbers and the surface-layer drift of a cell.
fn compute(i: i32, j: i32) {
  if (i == grid.nx || j == grid.ny) { return; }
  let at = cellIndex(i, j);
  let friction = get_ustar(at);
  let boundaryDepth = get_hbl(at);
  var turbulent = missing();
  var surfaceLayer = vec2f(missing());
  if (waterCell(i, j) != OUTSIDE && isFinite(friction) && friction >= 0.0) {
    spoiled = false;
    if (WANT_La_turb) { turbulent = driftAndLangmuir(i, j, friction, cellHeight(at, 0), false).y; }
    spoiled = false;
    if (HAS_hbl && isFinite(boundaryDepth)) { surfaceLayer = driftAndLangmuir(i, j, friction, boundaryDepth, true); }
  }
  put_La_turb(at, turbulent);
  put_Us_SL(at, surfaceLayer.x);
  put_La_SL(at, surfaceLayer.y);
}
