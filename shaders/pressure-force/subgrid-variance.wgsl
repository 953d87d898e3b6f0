// The subgrid variance kernel: the twin of src/pressure-force/subgrid-variance.ts.

/// Added to thicknesses that divide. It is far below an empty layer, and its inverse still fits an f32.
const NEGLIGIBLE = 1e-30;

/// The first pass. Going down it parks each running mean in `filled`, and the pull of the layer below in `pull`.
fn fillThinLayers(i: i32, j: i32) {
  let at = cellIndex(i, j);
  if (i == grid.nx || j == grid.ny || !isSeaCell(at)) {
    return;
  }
  var isWhole = true;
  var mean = 0.0;
  var carried = 0.0;
  var h = get_h(at, 0);
  for (var k = 0; k < grid.nz; k++) {
    let T = get_Temp(at, k);
    let hBelow = get_h(at, min(k + 1, grid.nz - 1));
    isWhole &= isFinite(T) & isFinite(h);
    let weight = h + NEGLIGIBLE + carried;
    // From the side that weighs more, so that the other's small share keeps its digits.
    mean = select(mean + (T - mean) * ((h + NEGLIGIBLE) / weight), T + (mean - T) * (carried / weight), h >= carried);
    let exchange = MIXING / (h + hBelow + LEAST_SPAN + NEGLIGIBLE);
    let pull = exchange / (weight + exchange);
    put_filled(at, k, mean);
    put_pull(at, k, pull);
    carried = weight * pull;
    h = hBelow;
  }
  for (var k = grid.nz - 2; k >= 0; k--) {
    let own = get_filled(at, k);
    mean = own + get_pull(at, k) * (mean - own);
    put_filled(at, k, mean);
  }
  put_isWhole(at, f32(isWhole));
}

fn areFinite(values: vec4f) -> bool {
  return isFinite(values.x) & isFinite(values.y) & isFinite(values.z) & isFinite(values.w);
}

fn putColumn(at: i32, value: f32) {
  for (var k = 0; k < grid.nz; k++) {
    put_Tvar(at, k, value);
  }
}

fn compute(i: i32, j: i32) {
  if (i == grid.nx || j == grid.ny) {
    return;
  }
  let at = cellIndex(i, j);
  let isKnown = isSeaCell(at) & (get_isWhole(at) > 0.0);
  // West, east, south and north
  let near = vec4i(cellIndex(i - 1, j), cellIndex(i + 1, j), cellIndex(i, j - 1), cellIndex(i, j + 1));
  if (!(isKnown & isSeaCell(near.x) & isSeaCell(near.y) & isSeaCell(near.z) & isSeaCell(near.w))) {
    putColumn(at, select(missing(), 0.0, isKnown));
    return;
  }
  let spacings = vec4f(get_dxCu(uIndex(i, j)), get_dxCu(uIndex(i + 1, j)), get_dyCv(vIndex(i, j)), get_dyCv(vIndex(i, j + 1)));
  let widths = vec4f(vec2f(get_dxT(at)), vec2f(get_dyT(at)));
  let pattern = get_stoch_eos_pattern(at);
  let areWhole = get_isWhole(near.x) * get_isWhole(near.y) * get_isWhole(near.z) * get_isWhole(near.w) > 0.0;
  if (!(areWhole & areFinite(spacings) & areFinite(widths) & isFinite(pattern))) {
    putColumn(at, missing());
    return;
  }
  let weights = vec4f(-0.5, 0.5, -0.5, 0.5) * widths / spacings;
  let factor = STANLEY_COEFF * select(1.0, exp(STANLEY_A * pattern), HAS_stoch_eos_pattern);
  for (var k = 0; k < grid.nz; k++) {
    let around = vec4f(get_filled(near.x, k), get_filled(near.y, k), get_filled(near.z, k), get_filled(near.w, k));
    let parts = weights * (around - get_filled(at, k));
    let change = parts.xz + parts.yw;
    let h = vec4f(get_h(near.x, k), get_h(near.y, k), get_h(near.z, k), get_h(near.w, k));
    let thinnest = min(get_h(at, k), min(min(h.x, h.y), min(h.z, h.w)));
    let thickest = max(get_h(at, k), max(max(h.x, h.y), max(h.z, h.w)));
    put_Tvar(at, k, factor * dot(change, change) * (thinnest / (thickest + NEGLIGIBLE)));
  }
}
