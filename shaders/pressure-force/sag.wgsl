// The sag of the head along the surface: the twin of src/pressure-force/sag.ts. A pass of its own finds it, since the
// layers above the reference interface need it before the force's thread has got there.

fn surfaceSags(u: i32, v: i32) -> vec2f {
  return vec2f(get_sagU(u), get_sagV(v));
}

/// One end of an interface.
struct End {
  water: vec2f,
  /// For the equation of state [Pa]
  pressure: f32,
}

fn anomalyAlong(left: End, right: End, position: f32) -> f32 {
  let water = left.water + position * (right.water - left.water);
  return pointAnomaly(water, left.pressure + position * (right.pressure - left.pressure));
}

/// The sag along an interface where the water is hydrostatic, and changes evenly from end to end.
fn hydrostaticSag(left: End, right: End, drop: f32) -> f32 {
  let outer = anomalyAlong(left, right, 1.0) - anomalyAlong(left, right, 0.0);
  let inner = anomalyAlong(left, right, 0.75) - anomalyAlong(left, right, 0.25);
  return -drop * ((4.75 * outer + 5.5 * inner) / 90.0 + BACKGROUND * (right.pressure - left.pressure) / 12.0);
}

/// Whether the load on a sloping surface goes far enough towards holding it there.
fn isHeldDown(left: End, right: End, headStep: f32, drop: f32) -> bool {
  if (!BOUSSINESQ) {
    return drop * (headStep + drop / EOS_RHO_REF) > 0.0;
  }
  let middle = 0.5 * (left.pressure + right.pressure);
  let anomaly = 0.5 * (anomalyAlong(left, right, 0.0) + anomalyAlong(left, right, 1.0)) + BACKGROUND * middle;
  return drop * (headStep + 0.5 * (EOS_RHO_REF - anomaly) * drop) > 0.0;
}

/// The water at x in a layer. Constant layers give their own, even where the force takes the buffer layer's.
fn edgeOf(layer: Layer, at: i32, k: i32, x: f32) -> Sample {
  if (HAS_SLOPE) {
    return Sample(waterAt(layer.profile, x), true);
  }
  return sampleAt(at, k);
}

/// The sag at the surface that makes that of interface `reference` hydrostatic.
fn sagBetween(leftAt: i32, rightAt: i32, reference: i32, anchors: Overhang) -> f32 {
  let leftSurface = surfaceAt(leftAt);
  let rightSurface = surfaceAt(rightAt);
  var leftCursor = cursorAt(leftAt);
  var rightCursor = cursorAt(rightAt);
  var left = columnUnder(leftAt, leftSurface);
  var right = columnUnder(rightAt, rightSurface);
  var face = faceBetween(leftSurface, rightSurface, 0.0);
  var overhang = anchors;
  var leftEdge: Sample;
  var rightEdge: Sample;
  let x = select(0.5, -0.5, reference == 0);
  for (var k = 0; k < max(reference, 1); k++) {
    let leftLayer = nextLayer(&leftCursor, k);
    let rightLayer = nextLayer(&rightCursor, k);
    leftEdge = edgeOf(leftLayer, leftAt, k, x);
    rightEdge = edgeOf(rightLayer, rightAt, k, x);
    if (RESETS_SAG && reference > 0) {
      let weighted = nextOverhang(&overhang, k, leftLayer.thickness, rightLayer.thickness);
      _ = crossLayer(&face, descend(&left, leftLayer, k), descend(&right, rightLayer, k), weighted);
    }
  }
  let pressure = EDGE_PRESSURE_PER_LEVEL * (leftSurface.level + left.above - leftSurface.datum);
  let leftEnd = End(leftEdge.water, pressure);
  let rightEnd = End(rightEdge.water, pressure + EDGE_PRESSURE_PER_LEVEL * face.drop);
  let found = face.sag + backgroundSag(face.drop - face.offset);
  let applies = RESETS_SAG || isHeldDown(leftEnd, rightEnd, rightSurface.head - leftSurface.head, face.drop);
  let sag = select(0.0, hydrostaticSag(leftEnd, rightEnd, face.drop) - found, applies);
  return orMissing(sag, left.isKnown & right.isKnown & leftEdge.isKnown & rightEdge.isKnown);
}

fn findSags(i: i32, j: i32) {
  let stencil = stencilAt(i, j);
  // A loop, so that the walk is compiled once.
  for (var axis = 0; axis < 2; axis++) {
    let at = select(stencil.v, stencil.u, axis == 0);
    if (at == OUTSIDE || !stencil.isSea) {
      continue;
    }
    var reference: f32;
    var anchors: Overhang;
    if (axis == 0) {
      reference = get_referenceU(at);
      anchors = overhangOnU(at);
    } else {
      reference = get_referenceV(at);
      anchors = overhangOnV(at);
    }
    let sag = sagBetween(select(stencil.south, stencil.west, axis == 0), stencil.own, i32(reference), anchors);
    if (axis == 0) {
      put_sagU(at, sag);
    } else {
      put_sagV(at, sag);
    }
  }
}
