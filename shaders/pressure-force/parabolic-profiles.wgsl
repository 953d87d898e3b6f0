// Parabolic profiles. The edge values solve a system over the whole column, so a first pass leaves them in scratch
// fields. Interface i lies between layers i - 1 and i.
//
// Beside a vanished layer the limiter turns on the sign of a difference that may be 1e-12 of the step between the
// layers. So the unknown y is the edge value's offset from the mean of the thinner layer, and the oracle's system is
//   q^2 y[i-1] + y[i] + p^2 y[i+1] = q^2 (lowerGap[i-1] - (1 + 2 p) upperGap[i])
//                                  - p^2 (upperGap[i+1] - (1 + 2 q) lowerGap[i]).

struct Cursor {
  at: i32,
  isKnown: bool,
}

fn cursorAt(at: i32) -> Cursor {
  return Cursor(at, get_isWhole(at) > 0.0);
}

fn nextLayer(cursor: ptr<function, Cursor>, k: i32) -> Layer {
  let at = cursor.at;
  let mean = meanWater(at, k);
  return Layer(get_h(at, k), mean, parabola(mean, getAbove(at, k), getBelow(at, k), vec3f()), cursor.isKnown);
}

fn getAbove(at: i32, k: i32) -> vec2f {
  return vec2f(get_aboveT(at, k), get_aboveS(at, k));
}

fn getBelow(at: i32, k: i32) -> vec2f {
  return vec2f(get_belowT(at, k), get_belowS(at, k));
}

fn putOffsets(at: i32, k: i32, above: vec2f, below: vec2f) {
  put_aboveT(at, k, above.x);
  put_aboveS(at, k, above.y);
  put_belowT(at, k, below.x);
  put_belowS(at, k, below.y);
}

/// The mean below interior interface i less the mean above.
fn stepAt(at: i32, i: i32) -> vec2f {
  return meanWater(at, i) - meanWater(at, i - 1);
}

struct Interface {
  step: vec2f,
  /// The step, for the thicker of the two layers; zero for the thinner
  upperGap: vec2f,
  lowerGap: vec2f,
  /// The thicknesses of the layers above and below, and their shares of the sum
  h: vec2f,
  shares: vec2f,
}

/// The step is zero at the surface and the floor.
fn interfaceAt(at: i32, i: i32) -> Interface {
  let inner = clamp(i, 1, grid.nz - 1);
  let h = vec2f(get_h(at, inner - 1), get_h(at, inner));
  let bounded = max(max(h, vec2f(NEGLIGIBLE)), LEAST_NEIGHBOUR_RATIO * h.yx);
  let step = select(vec2f(), stepAt(at, inner), i == inner);
  let upperGap = select(vec2f(), step, h.x > h.y);
  return Interface(step, upperGap, step - upperGap, h, bounded / (bounded.x + bounded.y));
}

/// The outer edge of end layer k less its mean, by the cubic with the means of that layer and the next three.
fn endOffset(at: i32, k: i32, inward: i32) -> vec2f {
  let h1 = max(get_h(at, k), NEGLIGIBLE);
  let h2 = max(get_h(at, k + inward), NEGLIGIBLE);
  let h3 = max(max(get_h(at, k + 2 * inward), NEGLIGIBLE), LEAST_END_RATIO * h1 - h2);
  let h4 = max(max(get_h(at, k + 3 * inward), NEGLIGIBLE), LEAST_END_RATIO * h1 - h3);
  let h12 = h1 + h2;
  let h123 = h12 + h3;
  let h1234 = h123 + h4;
  let h234 = h2 + h3 + h4;
  let first = -(h1 / h12 + h1 / h123 + h1 / h1234);
  let second = (h1 / h1234) * (h12 / h234) + (h1 / (h2 + h3)) * (h12 / h234 + h12 / h123);
  let third = -(h1 / (h3 + h4)) * (h12 / h234) * (h123 / h1234);
  let i = k + max(inward, 0);
  return f32(inward) * (first * stepAt(at, i) + second * stepAt(at, i + inward) + third * stepAt(at, i + 2 * inward));
}

/// The downward sweep. It parks interface i's offset in layer i's `above`, and its coupling in `below`.
fn eliminate(at: i32) {
  var offset = endOffset(at, 0, 1);
  var gapAbove = vec2f();
  var slack = 1.0;
  var here = interfaceAt(at, 1);
  for (var i = 1; i < grid.nz; i++) {
    let next = interfaceAt(at, i + 1);
    let p = here.shares.x;
    let q = here.shares.y;
    let free = 2.0 * p * q + slack * q * q;
    let pivot = free + p * p;
    let fromAbove = q * q * (gapAbove - offset - (1.0 + 2.0 * p) * here.upperGap);
    let fromBelow = p * p * (next.upperGap - (1.0 + 2.0 * q) * here.lowerGap);
    offset = (fromAbove - fromBelow) / pivot;
    putOffsets(at, i, offset, vec2f(p * p / pivot));
    slack = free / pivot;
    gapAbove = here.lowerGap;
    here = next;
  }
}

/// The offsets of two edges: those of one layer, or those that meet at an interface.
struct Edges {
  upper: vec2f,
  lower: vec2f,
}

/// An edge value outside the two means gives way to the layers' linear slopes, whose sizes are `halfRises`.
fn boundEdges(here: Interface, offset: vec2f, halfRises: Edges) -> Edges {
  let upper = here.upperGap + offset;
  let lower = here.lowerGap - offset;
  let isOutside = sign(upper) * sign(lower) < vec2f();
  let upperSize = min(abs(upper), halfRises.upper);
  let lowerSize = min(abs(lower), halfRises.lower);
  let crossing = 0.5 * max(upperSize + lowerSize - abs(here.step), vec2f());
  return Edges(
    select(upper, along(here.step, upperSize - crossing), isOutside),
    select(lower, along(here.step, lowerSize - crossing), isOutside),
  );
}

/// Keeps a parabola from turning inside its layer, and flattens an extremum or an end layer.
fn putLimited(at: i32, k: i32, above: vec2f, below: vec2f, stepAbove: vec2f, stepBelow: vec2f) {
  let isMonotonic = stepAbove * stepBelow > vec2f();
  let limitedAbove = select(above, 2.0 * below, abs(above) > 2.0 * abs(below));
  let limitedBelow = select(below, 2.0 * above, abs(below) > 2.0 * abs(above));
  putOffsets(at, k, select(vec2f(), limitedAbove, isMonotonic), select(vec2f(), limitedBelow, isMonotonic));
}

/// The upward sweep, which finishes each layer as soon as both its edges are known.
fn substitute(at: i32) {
  var offset = endOffset(at, grid.nz - 1, -1);
  var here = interfaceAt(at, grid.nz - 1);
  // Of layer i: the step and the offset at its bottom, and its limited half rise.
  var stepBelow = vec2f();
  var below = vec2f();
  var halfRise = vec2f();
  for (var i = grid.nz - 1; i > 0; i--) {
    let next = interfaceAt(at, i - 1);
    let halfRiseAbove = limitedHalfRise(next.step, here.step, vec3f(next.h.x, here.h));
    offset = getAbove(at, i) - get_belowT(at, i) * offset;
    let edges = boundEdges(here, offset, Edges(halfRiseAbove, halfRise));
    putLimited(at, i, edges.lower, below, here.step, stepBelow);
    stepBelow = here.step;
    below = edges.upper;
    halfRise = halfRiseAbove;
    here = next;
  }
  putOffsets(at, 0, vec2f(), vec2f());
}

/// The outer and inner offsets of the end layer whose parabola meets its neighbour's in value and slope.
/// `near` and `far` are the neighbour's offsets, and `h` the thicknesses of the end layer and the neighbour.
fn extrapolateEnd(near: vec2f, far: vec2f, step: vec2f, h: vec2f) -> Edges {
  // Compared before dividing, since the ratio to an empty layer may not fit an f32.
  let pull = (2.0 * near - far) * (h.x + NEGLIGIBLE);
  let inner = step - near;
  let outer = 2.0 * inner - select(pull / (h.y + NEGLIGIBLE), step, abs(pull) > abs(step) * (h.y + NEGLIGIBLE));
  let skew = 3.0 * (outer + inner) * (outer - inner);
  let bound = (outer + inner) * (outer + inner);
  return Edges(select(outer, 2.0 * inner, skew > bound), select(inner, 2.0 * outer, skew < -bound));
}

/// The first pass, for a kernel with faces.
fn reconstruct(i: i32, j: i32) {
  if (i < grid.nx && j < grid.ny) {
    reconstructColumn(cellIndex(i, j));
  }
}

/// The first pass, for a pointwise kernel.
fn reconstructColumn(at: i32) {
  if (!isSeaCell(at)) {
    return;
  }
  var isWhole = true;
  for (var k = 0; k < grid.nz; k++) {
    isWhole &= sampleAt(at, k).isKnown;
  }
  put_isWhole(at, f32(isWhole));
  eliminate(at);
  substitute(at);
  if (EXTRAPOLATES) {
    let last = grid.nz - 1;
    let first = interfaceAt(at, 1);
    let top = extrapolateEnd(getAbove(at, 1), getBelow(at, 1), first.step, first.h);
    putOffsets(at, 0, top.upper, top.lower);
    let deepest = interfaceAt(at, last);
    let bottom = extrapolateEnd(getBelow(at, last - 1), getAbove(at, last - 1), deepest.step, deepest.h.yx);
    putOffsets(at, last, bottom.lower, bottom.upper);
  }
}
