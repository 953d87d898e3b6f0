// The turbulent layer against the sea floor or an ice shelf: twins of src/viscosity/boundary-layer.ts.

/// The water within the averaging height of the wall. `water` is its temperature and salinity.
struct NearWall { thickness: f32, height: f32, speed: f32, friction: f32, water: vec2f }

/// The index of the layer that is `count` layers from the wall.
fn layerFromWall(count: i32) -> i32 {
  return select(count, grid.nz - 1 - count, WALL_IS_FLOOR);
}

fn averageNearWall(flow: FaceFlow) -> NearWall {
  let wanted = select(vec2f(), AVERAGING_HEIGHT * vec2f(THICKNESS_PER_METRE, 1.0), WALL_AVERAGES);
  var taken = vec2f();
  var passed = vec2f();
  var speed = 0.0;
  var volume = 0.0;
  var water = vec2f();
  for (var count = 0; (count < grid.nz) & (passed.x < wanted.x); count++) {
    let k = layerFromWall(count);
    let layer = upwindMeans(flow.face, k);
    let part = min(wanted - passed, layer);
    if (part.x < LEAST_WEIGHT) { continue; }
    taken += part;
    passed += layer;
    volume += part.x * heightPerThicknessAt(flow.face, k);
    if (!LINEAR_DRAG) { speed += part.x * layerSpeed(flow, k); }
    if (WALL_USES_EOS) {
      let state = layerState(flow.face, k);
      water += 0.5 * part.x * (state.xy + state.zw);
    }
  }
  let isEmpty = taken.x <= 0.0;
  let share = select(1.0 / taken.x, 0.0, isEmpty);
  let dragSpeed = select(speed * share, sqrt(flow.backgroundSquared), isEmpty | LINEAR_DRAG);
  let friction = ROOT_DRAG * dragSpeed * select(taken.x / volume, THICKNESS_PER_METRE, isEmpty);
  return NearWall(taken.x, taken.y, speed * share, friction, water * share);
}

/// The height of the boundary layer [m]. The equation of state is linearised at `pressure` [Pa].
fn boundaryLayerHeight(face: Face, near: NearWall, pressure: f32) -> f32 {
  if (VARIABLE_LAYERS > 0) { _ = noted(get_targetAnomaly(VARIABLE_LAYERS - 1)); }
  let reach = stratifiedReach(face, near.friction, densitySlopes(near.water, pressure));
  let twiceCoriolis = noted(get_f(faceEnd(face, 0))) + noted(get_f(faceEnd(face, 1)));
  // The floor keeps the square finite in still water, where the reach is zero or nearly so.
  let rotation = reach.x * twiceCoriolis / max(near.friction, 1e-15);
  return max(LEAST_HEIGHT, reach.y / (0.5 + sqrt(0.25 + rotation * rotation)));
}

/// How far the layer would reach without rotation, as a thickness (x) and a height (y).
fn stratifiedReach(face: Face, friction: f32, slopes: vec2f) -> vec2f {
  let last = grid.nz - 1;
  var left = STIRRING_SCALE * friction * friction;
  var reach = vec2f();
  var state = layerState(face, layerFromWall(0));
  for (var count = 0; count <= last; count++) {
    let k = layerFromWall(count);
    let layer = upwindMeans(face, k);
    if ((left <= 0.0) & (layer.x > 0.0) & (VARIABLE_LAYERS == 0)) { break; }
    // The last layer is its own neighbour, so nothing bars it.
    let next = layerState(face, layerFromWall(min(count + 1, last)));
    let step = select(-1.0, 1.0, WALL_IS_FLOOR) * densityStep(slopes, state, next);
    if (left > 0.0) {
      let needed = densityBarrier(step, k) * (reach.x + layer.x);
      reach += layer * sqrt(left / max(needed, left));
    }
    left -= step * reach.x;
    state = next;
  }
  return reach;
}
