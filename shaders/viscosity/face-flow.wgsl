// The flow at an open face, as a drag law sees it: twins of src/viscosity/face-flow.ts.

struct FaceFlow { face: Face, across: array<Face, 4>, backgroundSquared: f32 }

fn flowAt(face: Face) -> FaceFlow {
  let across = array(faceAcross(face, 0, 0), faceAcross(face, 0, 1), faceAcross(face, 1, 0), faceAcross(face, 1, 1));
  let tide = notedPair(vec2f(get_tideamp(face.before), get_tideamp(face.after)));
  return FaceFlow(face, across, select(BACKGROUND_SQUARED, insideShare(face) * mean(tide * tide), TIDAL_BACKGROUND));
}

/// `crossFace`, seen from inside if it is on an open boundary, and closed if the ocean wraps round it.
fn faceAcross(face: Face, cell: i32, side: i32) -> Face {
  var other = fromInside(crossFace(face, cell, side));
  other.open = other.open & (cornerStep(other) == 0);
  other.segment = 0;
  return other;
}

/// A layer's thickness (x) and height (y) at the face: the harmonic mean if the flow comes from the thinner side.
fn upwindMeans(face: Face, k: i32) -> vec2f {
  let thicknesses = thicknessesAt(face, k);
  let before = thicknesses.x * vec2f(1.0, heightPerThickness(face.before, k));
  let after = thicknesses.y * vec2f(1.0, heightPerThickness(face.after, k));
  let fromThinner = faceVelocity(face, k) * (thicknesses.y - thicknesses.x) >= 0.0;
  return select(0.5 * (before + after), 2.0 * before * (after / (before + after + NEGLIGIBLE_THICKNESS)), fromThinner);
}

/// The speed in layer k [m s-1].
fn layerSpeed(flow: FaceFlow, k: i32) -> f32 {
  let sums = (weightedVelocity(flow.across[0], k) + weightedVelocity(flow.across[1], k)) +
    (weightedVelocity(flow.across[2], k) + weightedVelocity(flow.across[3], k));
  let velocity = vec2f(faceVelocity(flow.face, k), sums.x / max(sums.y, 1e-37));
  return sqrt(dot(velocity, velocity) + flow.backgroundSquared);
}

/// Velocity times thickness (x) and thickness (y) on a face; zero if it is closed.
fn weightedVelocity(face: Face, k: i32) -> vec2f {
  let sides = notedPair(select(vec2f(), vec2f(get_h(max(face.before, 0), k), get_h(max(face.after, 0), k)), face.open));
  return (sides.x + sides.y) * vec2f(faceVelocity(face, k), 1.0);
}

/// The height of a unit of thickness in layer k, for stresses [1 or m3 kg-1].
fn heightPerThicknessAt(face: Face, k: i32) -> f32 {
  if (!FULLY_NON_BOUSSINESQ) { return 1.0 / THICKNESS_PER_METRE; }
  return 0.5 * (heightPerThickness(face.before, k) + heightPerThickness(face.after, k));
}
