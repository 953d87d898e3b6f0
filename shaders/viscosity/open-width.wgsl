// The share of a face's width that water covers on a parabolic bottom: twins of src/viscosity/open-width.ts.

struct BottomShape { slope: f32, curvature: f32, fullVolume: f32 }

fn bottomShape(depth: f32, oneSide: f32, otherSide: f32, leastRelief: f32) -> BottomShape {
  let sides = vec2f(oneSide, otherSide);
  let submerged = depth * (sides - depth) / max(sides + depth, vec2f(1e-30));
  let ends = select(0.5 * (min(depth, 0.0) + min(sides, vec2f())) - depth, submerged, min(sides, vec2f(depth)) > vec2f());
  let slope = abs(ends.x - ends.y);
  let fitted = 3.0 * (ends.x + ends.y);
  let curvature = select(fitted, 0.0, abs(fitted) < LEAST_CURVATURE * (slope + leastRelief));
  let bothEnds = slope * slope / max(4.0 * curvature, 1e-30) + curvature / 12.0;
  return BottomShape(slope, curvature, select(slope / 2.0 - curvature / 6.0, bothEnds, curvature > slope));
}

/// The share of the width that `volume` [m] covers, 0 to 1.
fn openWidth(shape: BottomShape, volume: f32) -> f32 {
  if (volume >= shape.fullVolume) { return 1.0; }
  if (volume <= 1e-30) { return 0.0; }
  if (shape.curvature == 0.0) { return sqrt(2.0 * volume / shape.slope); }
  if (shape.curvature > 0.0) { return concaveWidth(shape, volume); }
  return convexWidth(shape, volume);
}

fn concaveWidth(shape: BottomShape, volume: f32) -> f32 {
  let ratio = shape.slope / shape.curvature;
  let bothEnds = (ratio < 1.0) & (volume >= 0.5 * ratio * ratio * (shape.curvature - shape.slope / 3.0));
  // The volume is measured from the empty end of each cubic, so that a film of water keeps its digits.
  let scale = select(0.5 * (ratio + 1.0), 1.0, bothEnds);
  let filled = select(3.0 * volume / (scale * scale * scale), 12.0 * volume - 3.0 * shape.slope * ratio, bothEnds);
  return scale * inverseSmoothstep(clamp(filled / shape.curvature, 0.0, 1.0));
}

/// The y from 0 to 1 at which 3 y^2 - 2 y^3 = t. The built-in `acos` and `cos` are too coarse for the closed form.
fn inverseSmoothstep(t: f32) -> f32 {
  // On the lower half, y sqrt(3 - 2 y) = sqrt(t) is nearly linear: the start is within 2 %.
  let root = sqrt(min(t, 1.0 - t));
  var y = root * (0.57735 + 0.18 * root);
  for (var step = 0; step < 2; step++) {
    let q = sqrt(3.0 - 2.0 * y);
    y -= (y * q - root) * q / (3.0 - 3.0 * y);
  }
  return select(y, 1.0 - y, t > 0.5);
}

fn convexWidth(shape: BottomShape, volume: f32) -> f32 {
  let cube = -2.0 / 3.0 * shape.curvature;
  let cubeRoot = pow(volume / cube, 1.0 / 3.0);
  let pool = 1.587401 * cubeRoot <= 1.0 + shape.slope / shape.curvature; // the cube root of 4
  // The pool goes through the same steps, which mend the error of `pow`.
  let a = select(0.5 * (shape.slope + shape.curvature), 0.0, pool);
  let b = select(cube, 0.25 * cube, pool);
  let bound = min(cubeRoot + max(0.0, -a / cube), sqrt(volume / max(a, 1e-30)));
  var width = select(bound, 1.587401 * cubeRoot, pool);
  for (var step = 0; step < 5; step++) {
    width -= (width * width * (a + b * width) - volume) / (width * (2.0 * a + 3.0 * b * width));
  }
  return width;
}

/// How much the width grew, from `below` to `above`, when `added` [m] of water came in.
fn widthGain(shape: BottomShape, below: f32, above: f32, added: f32) -> f32 {
  let curved = shape.curvature * vec2f(below, above);
  let bothEnds = curved > vec2f(shape.slope);
  let pool = (curved > vec2f(shape.slope + shape.curvature)) & vec2(shape.curvature < 0.0);
  let changesForm = (bothEnds.x != bothEnds.y) | (pool.x != pool.y);
  if ((above >= 1.0) | (above - below >= 0.1 * above) | changesForm) { return above - below; }
  // Across a thin layer that difference has few digits left, but it is a factor of the difference of the two cubics.
  var cubic = vec2f(0.5 * (shape.slope + shape.curvature), -2.0 / 3.0 * shape.curvature);
  cubic = select(cubic, shape.curvature * vec2f(0.25, -1.0 / 6.0), bothEnds.y);
  cubic = select(cubic, shape.curvature * vec2f(0.0, -1.0 / 6.0), pool.y);
  let rate = dot(cubic, vec2f(below + above, below * below + below * above + above * above));
  return min(added / max(rate, 1e-30), 0.2 * above);
}
