// The shear of the Stokes drift between layers, in forms that keep their digits however thin the layers are.
// Here a layer's extent is its height times a wave's rate of decay [1].

/// Two layers whose extents add up to less than this take the series, which then omits under 1e-7.
const THIN_PAIR = 0.5;

/// The shear at the top (x) and the bottom (y) of a layer, and the first less the second (z) [s-1].
/// `heights` are of the layer above, the layer itself and the one below, and `top` is the depth of the first's top [m].
fn driftShear(face: Face, top: f32, heights: vec3f) -> vec3f {
  let middle = takesMiddle(heights);
  var shear = vec3f();
  for (var wave = 0; wave < waveCount(); wave++) {
    let rate = waveRate(wave);
    if (rate * top >= FULL_DECAY) { continue; }
    let extents = rate * heights;
    let falls = vec2f(decay(extents.x), decay(extents.y));
    let upper = pairShear(extents.xy, middle.xy, falls.x);
    let lower = pairShear(extents.yz, middle.yz, falls.y);
    let thinChange = extents.y * meanDecay(extents.y) + upper.y - falls.y * lower.y;
    let allThin = extents.y + max(extents.x, extents.z) < THIN_PAIR;
    let change = select(upper.x - falls.x * lower.x, falls.x * thinChange, allThin);
    shear += waveDrift(face, wave) * rate * decay(rate * top) * vec3f(upper.x, falls.x * lower.x, change);
  }
  return shear;
}

/// The shear between two layers over the true shear at the top of the upper one (x) [1].
/// For a thin pair, y is the share by which it exceeds the true shear between them. `fall` is exp(-extents.x).
fn pairShear(extents: vec2f, middle: vec2<bool>, fall: f32) -> vec2f {
  let distance = max(0.5 * (extents.x + extents.y), 1e-30);
  let bounded = min(extents, vec2f(THIN_PAIR));
  let excess = (curvedPart(bounded.x, middle.x) - curvedPart(-bounded.y, middle.y)) / distance;
  let drifts = select(
    vec2f(meanDecay(extents.x), meanDecay(extents.y)), vec2f(decay(0.5 * extents.x), decay(0.5 * extents.y)), middle);
  return vec2f(select((drifts.x - fall * drifts.y) / distance, fall * (1.0 + excess), distance < 0.5 * THIN_PAIR), excess);
}

/// The mean of exp from 0 to x, or else its value at x / 2, less 1 + x / 2.
fn curvedPart(x: f32, middle: bool) -> f32 {
  let ofMean = 1.0 / 6.0 + x * (1.0 / 24.0 + x * (1.0 / 120.0 + x * (1.0 / 720.0 + x * (1.0 / 5040.0 + x / 40320.0))));
  let ofMiddle = 1.0 / 8.0 + x * (1.0 / 48.0 + x * (1.0 / 384.0 + x * (1.0 / 3840.0 + x / 46080.0)));
  return x * x * select(ofMean, ofMiddle, middle);
}
