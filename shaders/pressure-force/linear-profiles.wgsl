// Linear profiles, made on the way down. A layer's slope depends on the two layers on either side of it, so the
// cursor reads two layers ahead and remembers what it needs of those behind. Each value is read once.

struct Cursor {
  at: i32,
  /// The thicknesses of the layer above, this layer and the next
  h: vec3f,
  mean: vec2f,
  meanBelow: vec2f,
  stepAbove: vec2f,
  /// The size of this layer's limited half rise
  halfRise: vec2f,
  /// The size of stepAbove, less the limited half rise of the layer above
  roomAbove: vec2f,
  /// Whether all the water read so far is there
  isKnown: bool,
}

fn cursorAt(at: i32) -> Cursor {
  let below = min(1, grid.nz - 1);
  let h = vec3f(0.0, get_h(at, 0), get_h(at, below));
  let first = sampleAt(at, 0);
  let second = sampleAt(at, below);
  return Cursor(at, h, first.water, second.water, vec2f(), vec2f(), vec2f(), first.isKnown & second.isKnown);
}

fn nextLayer(cursor: ptr<function, Cursor>, k: i32) -> Layer {
  let here = *cursor;
  // Past the floor the last layer repeats. Its step of zero flattens the last layer, as stepAbove does the first.
  let ahead = min(k + 2, grid.nz - 1);
  let hNext = vec3f(here.h.yz, get_h(here.at, ahead));
  let read = sampleAt(here.at, ahead);
  let isKnown = here.isKnown & read.isKnown;
  let stepBelow = here.meanBelow - here.mean;
  let halfRiseBelow = limitedHalfRise(stepBelow, read.water - here.meanBelow, hNext);
  let roomLeft = abs(stepBelow) - here.halfRise;
  *cursor = Cursor(here.at, hNext, here.meanBelow, read.water, stepBelow, halfRiseBelow, roomLeft, isKnown);

  // Where the edges of two layers would cross, each gives way by half.
  let room = min(here.roomAbove, abs(stepBelow) - halfRiseBelow);
  var slope = along(stepBelow, here.halfRise + min(here.halfRise, room));
  if (EXTRAPOLATES && (k == 0 || k == grid.nz - 1)) {
    let neighbour = select(here.h.x, here.h.z, k == 0);
    slope = (here.stepAbove + stepBelow) * (2.0 * (here.h.y + NEGLIGIBLE) / (here.h.y + neighbour + 2.0 * NEGLIGIBLE));
  }
  return Layer(here.h.y, here.mean, Profile(here.mean, slope, vec2f(), vec3f()), isKnown);
}
