// Each layer rubs on the share of a sloping bottom that it touches: twins of src/viscosity/channel-drag.ts.

/// The bottom along a face, and how far up it a walk through the layers has come.
struct Channel {
  shape: BottomShape,
  faceWidth: f32,
  viscousVolume: f32,
  volumeBelow: f32,
  widthBelow: f32,
  /// The share of the bottom's drag that is left to the viscosity [1].
  viscousShare: f32,
}

/// The start of a walk, under a boundary layer of this height [m].
fn channelAt(face: Face, layerHeight: f32) -> Channel {
  let own = faceDepth(face);
  let shape = bottomShape(own, depthBeyond(face, 1, own), depthBeyond(face, 0, own), LEAST_HEIGHT);
  var width = 0.0;
  if (face.axis == 0) {
    width = select(get_dyCu(face.at), get_dyCuo(face.at), HAS_dyCuo);
  } else {
    width = select(get_dxCv(face.at), get_dxCvo(face.at), HAS_dxCvo);
  }
  let viscousVolume = select(min(layerHeight, GREATEST_VISCOUS_VOLUME), layerHeight, GREATEST_VISCOUS_VOLUME < 0.0);
  return Channel(shape, noted(width), viscousVolume, 0.0, 0.0, 0.0);
}

/// [m]; zero if the face is closed.
fn faceDepth(face: Face) -> f32 {
  var cells = vec2i(face.before, face.after);
  if (HAS_obc_u) {
    let standIn = fromInside(faceBeside(face, cornerStep(face)));
    cells = select(cells, vec2i(standIn.before, standIn.after), standIn.open);
  }
  return mean(notedPair(select(vec2f(), vec2f(get_D(max(cells.x, 0)), get_D(max(cells.y, 0))), face.open)));
}

/// The depth of the face that continues this one at its south or west end (0), or at its other end (1) [m].
fn depthBeyond(face: Face, end: i32, own: f32) -> f32 {
  let next = faceDepth(fromInside(faceBeside(face, 2 * end - 1)));
  return select(next, own, OPEN_JUNCTIONS & isJunction(crossFace(face, 0, end), crossFace(face, 1, end)));
}

/// Moves the walk up through layer k, and gives that layer's drag [m s-1 or kg m-2 s-1].
fn channelDrag(channel: ptr<function, Channel>, flow: FaceFlow, k: i32) -> f32 {
  let below = *channel;
  if (below.widthBelow >= 1.0) { return 0.0; }
  let height = openHeight(flow.face, k);
  if (height == 0.0) { return 0.0; }
  let speed = layerSpeed(flow, k);
  let width = max(openWidth(below.shape, below.volumeBelow + height), below.widthBelow);
  let gain = widthGain(below.shape, below.widthBelow, width, height);
  let risen = select(1.0, below.volumeBelow / below.viscousVolume, below.volumeBelow < below.viscousVolume);
  channel.viscousShare += (1.0 - risen) * (1.0 - risen) * gain;
  channel.volumeBelow += height;
  channel.widthBelow = width;
  // 1 - (1 - risen)^2, in the form that keeps its digits just above the bottom.
  let direct = risen * (2.0 - risen) * gain;
  if (direct <= 0.0) { return 0.0; }
  return direct * slopeDrag(flow.face, k, below, width, gain) * speed;
}

/// The drag coefficient of layer k on the slope [1 or kg m-3].
fn slopeDrag(face: Face, k: i32, below: Channel, width: f32, gain: f32) -> f32 {
  let drag = DRAG_COEFFICIENT / heightPerThicknessAt(face, k);
  let lateral = LATERAL_FRICTION * (mean(thicknessesAt(face, k)) + NEGLIGIBLE_THICKNESS);
  let resistance = lateral + drag * gain * below.widthBelow * (1.0 - 1.5 * gain / width) * below.faceWidth;
  return select(0.0, drag * lateral / resistance, resistance > 0.0);
}
