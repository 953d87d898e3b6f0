// The bottom boundary layer and the drag on each layer: twins of src/viscosity/bottom-layer.ts.

fn compute(i: i32, j: i32) {
  for (var axis = 0; axis < 2; axis++) {
    if (hasFace(axis, i, j)) { writeBottomLayer(fromInside(faceAt(axis, i, j))); }
  }
}

fn writeBottomLayer(face: Face) {
  var layer = vec2f();
  var speed = 0.0;
  spoiled = !face.open;
  if (face.open) {
    let flow = flowAt(face);
    let near = averageNearWall(flow);
    let free = boundaryLayerHeight(face, near, bottomPressure(face));
    var viscousShare = 1.0;
    if (CHANNEL_DRAG || BODY_FORCE) { viscousShare = writeLayerDrags(flow, near, free); }
    layer = boundedLayer(near, free, viscousShare);
    speed = near.speed;
  }
  if (spoiled) {
    layer = vec2f(missing());
    speed = missing();
    for (var k = 0; (k < grid.nz) & (WANT_Rayleigh_u | WANT_Rayleigh_v); k++) { putRayleigh(face, k, missing()); }
  }
  if (face.axis == 0) {
    put_bbl_thick_u(face.at, layer.x);
    put_kv_bbl_u(face.at, layer.y);
    put_bbl_u(face.at, speed);
  } else {
    put_bbl_thick_v(face.at, layer.x);
    put_kv_bbl_v(face.at, layer.y);
    put_bbl_v(face.at, speed);
  }
}

fn putRayleigh(face: Face, k: i32, value: f32) {
  if (face.axis == 0) { put_Rayleigh_u(face.at, k, value); } else { put_Rayleigh_v(face.at, k, value); }
}

/// [Pa], where the equation of state needs it.
fn bottomPressure(face: Face) -> f32 {
  if (!WALL_USES_EOS) { return 0.0; }
  var thickness = 0.0;
  for (var k = 0; k < grid.nz; k++) { thickness += mean(thicknessesAt(face, k)); }
  let load = insideShare(face) * 0.5 * (surfacePressure(face.before) + surfacePressure(face.after));
  return load + PRESSURE_PER_THICKNESS * thickness;
}

/// Writes channel drag and the body force in one walk up the column. Gives the share left to the viscosity [1].
fn writeLayerDrags(flow: FaceFlow, near: NearWall, free: f32) -> f32 {
  var channel = Channel();
  if (CHANNEL_DRAG) { channel = channelAt(flow.face, free); }
  var left = near.thickness;
  for (var k = grid.nz - 1; k >= 0; k--) {
    var drag = 0.0;
    if (CHANNEL_DRAG) { drag = channelDrag(&channel, flow, k); }
    if (BODY_FORCE && left > 0.0) {
      let thickness = upwindMeans(flow.face, k).x;
      drag += min(left, thickness) / near.thickness * DRAG_COEFFICIENT * near.speed / heightPerThicknessAt(flow.face, k);
      left -= thickness;
    }
    putRayleigh(flow.face, k, drag / THICKNESS_PER_METRE);
  }
  return select(1.0, channel.viscousShare, CHANNEL_DRAG);
}

/// The height (x) [m] and viscosity (y) [m2 s-1] that are reported, after the caps and floors.
fn boundedLayer(near: NearWall, free: f32, viscousShare: f32) -> vec2f {
  let height = select(select(free, min(free, 0.5 * AVERAGING_HEIGHT), SHEAR_MIXING), near.height, BODY_FORCE);
  let dragVelocity = viscousShare * ROOT_DRAG * near.friction / THICKNESS_PER_METRE;
  if (CORRECT_BOUNDS && dragVelocity * height <= LEAST_VISCOSITY) {
    let bounded = dragVelocity * GREATEST_HEIGHT > LEAST_VISCOSITY;
    return vec2f(select(GREATEST_HEIGHT, LEAST_VISCOSITY / dragVelocity, bounded), LEAST_VISCOSITY);
  }
  let isBodyForce = BODY_FORCE && near.thickness > 0.0;
  return vec2f(height, select(max(LEAST_VISCOSITY, dragVelocity * height), LEAST_VISCOSITY, isBodyForce));
}
