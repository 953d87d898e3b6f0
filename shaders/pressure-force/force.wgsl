// The pressure force. One thread walks down a column and its west and south faces, and keeps nothing in between.
//
// Everything is in the unit of h, with gravity taken out. The "head" is the oracle's potential over g: the pressure
// anomaly as a mass per area when Boussinesq [kg m-2], and otherwise the geopotential anomaly as a depth [m].
//
// A profile file supplies Cursor, cursorAt and nextLayer. A mode file supplies FORCE_PER_HEAD, surfaceAt,
// responseRise and heightPerThickness.

/// What a cursor gives for each layer.
struct Layer {
  thickness: f32,
  mean: vec2f,
  profile: Profile,
}

/// The top of a column.
struct Surface {
  head: f32,
  /// A head that acts on a layer even where it is empty on both sides of a face
  barotropic: f32,
  /// The surface's level, tide included
  level: f32,
  /// Its level as the layer integrals count it, from zero pressure
  integralLevel: f32,
  /// The outputs there: eta, e and pbce
  eta: f32,
  height: f32,
  response: f32,
  /// The sum of h
  total: f32,
}

/// A column's cursor is a variable of its own, since naga cannot pass a pointer to a member of a struct.
struct Column {
  integralLevel: f32,
  /// The thickness above the current layer
  above: f32,
}

/// What is carried down a face. Differences are right less left.
struct Face {
  /// The difference in head at the top of the layer, less what a layer of anomaly `base` explains by `drop`. The
  /// two are each up to a thousand times larger than this remainder, which is what drives the flow.
  imbalance: f32,
  base: f32,
  /// The difference in the level of the layer's top
  drop: f32,
  /// The mean head along the layer's top, less the mean of its two ends
  sag: f32,
  barotropic: f32,
  /// Acceleration for each unit of head
  scale: f32,
}

/// How far the tide and self-attraction and loading raise the geoid [m].
fn geoidShift(at: i32, seaLevel: f32) -> f32 {
  if (!HAS_TIDE) {
    return 0.0;
  }
  return get_equilibriumTide(at) + SAL_SCALAR_VALUE * (seaLevel - max(-get_D(at), 0.0));
}

fn layerTerms(layer: Layer, k: i32) -> Terms {
  // Layers of fixed density have no water: their rule reads the anomaly from the place of the temperature.
  var profile = layer.profile;
  if (!USE_EOS) {
    profile.middle.x = get_layerAnomaly(k);
  }
  return termsOf(profile);
}

/// The jump in the anomaly at the interface between two layers, from its derivatives there.
fn jumpBetween(upper: vec2f, lower: vec2f, level: f32) -> f32 {
  return anomalyChange(0.5 * (upper + lower), lower - upper, PRESSURE_PER_THICKNESS * level);
}

/// Integrates `layer`, the next of the column, and moves to its bottom.
fn descend(column: ptr<function, Column>, layer: Layer, k: i32) -> Slab {
  let slab = slabOf(layerTerms(layer, k), column.integralLevel + column.above, layer.thickness);
  column.above += layer.thickness;
  return slab;
}

fn faceBetween(left: Surface, right: Surface, spacing: f32) -> Face {
  let barotropic = right.barotropic - left.barotropic;
  return Face(right.head - left.head, 0.0, right.level - left.level, 0.0, barotropic, FORCE_PER_HEAD / spacing);
}

/// The acceleration of one layer across a face [m s-2]. Moves the face to the layer's bottom.
fn crossLayer(face: ptr<function, Face>, left: Slab, right: Slab, overhang: f32) -> f32 {
  let base = 0.5 * (left.mean + right.mean);
  let contrast = right.mean - left.mean;
  let thickness = 0.5 * (left.thickness + right.thickness);
  let thickening = right.thickness - left.thickness;
  let excess = faceExcess(left, right, overhang);
  let imbalance = face.imbalance - (base - face.base) * face.drop;
  let bottomDrop = face.drop + thickening;

  let onLeftSide = left.thickness * left.thickness * (0.25 * contrast + 0.5 * left.tilt);
  let onRightSide = right.thickness * right.thickness * (0.25 * contrast - 0.5 * right.tilt);
  let onOutline = thickening * face.sag + bottomDrop * excess - (onLeftSide + onRightSide);
  // As in MOM6, a layer that is empty on both sides feels only the barotropic head.
  let push = select(0.0, onOutline / (thickness + NEGLIGIBLE) - imbalance, thickness != 0.0);

  face.imbalance = imbalance + contrast * thickness;
  face.base = base;
  face.drop = bottomDrop;
  face.sag += excess - 0.25 * contrast * thickening;
  return face.scale * (push - face.barotropic);
}

/// Sends a layer's height to one of two sums [m]. Added to kilometres, dozens of vanished layers would each round
/// the same way.
fn bySize(height: f32) -> vec2f {
  return select(vec2f(height, 0.0), vec2f(0.0, height), height < 1.0);
}

fn putSurface(stencil: Stencil, eta: f32, height: f32, tide: f32) {
  if (stencil.cell != OUTSIDE) {
    put_eta(stencil.cell, eta);
    put_e(stencil.cell, 0, height);
    put_e_tidal(stencil.cell, tide);
  }
}

fn putLayer(stencil: Stencil, k: i32, forceX: f32, forceY: f32, response: f32, bottomHeight: f32) {
  if (stencil.u != OUTSIDE) {
    put_PFu(stencil.u, k, forceX);
  }
  if (stencil.v != OUTSIDE) {
    put_PFv(stencil.v, k, forceY);
  }
  if (stencil.cell != OUTSIDE) {
    put_pbce(stencil.cell, k, response);
    put_e(stencil.cell, k + 1, bottomHeight);
  }
}

fn compute(i: i32, j: i32) {
  let stencil = stencilAt(i, j);
  if (!stencil.isSea) {
    putSurface(stencil, missing(), missing(), missing());
    for (var k = 0; k < grid.nz; k++) {
      putLayer(stencil, k, missing(), missing(), missing(), missing());
    }
    return;
  }
  let u = max(stencil.u, 0);
  let v = max(stencil.v, 0);
  let surface = surfaceAt(stencil.own);
  let westSurface = surfaceAt(stencil.west);
  let southSurface = surfaceAt(stencil.south);
  var ownCursor = cursorAt(stencil.own);
  var own = Column(surface.integralLevel, 0.0);
  var westCursor = cursorAt(stencil.west);
  var west = Column(westSurface.integralLevel, 0.0);
  var southCursor = cursorAt(stencil.south);
  var south = Column(southSurface.integralLevel, 0.0);
  var westFace = faceBetween(westSurface, surface, get_dxCu(u));
  var southFace = faceBetween(southSurface, surface, get_dyCv(v));
  var response = surface.response;
  var descent = vec2f();
  var waterAbove = meanWater(stencil.own, 0);
  putSurface(stencil, surface.eta, surface.height, geoidShift(stencil.own, surface.height));

  for (var k = 0; k < grid.nz; k++) {
    let layer = nextLayer(&ownCursor, k);
    response += responseRise(surface, k, waterAbove, layer.mean, own.above);
    descent += bySize(layer.thickness * heightPerThickness(stencil.own, k, own.above, layer.thickness));
    waterAbove = layer.mean;

    let slab = descend(&own, layer, k);
    let forceX = crossLayer(&westFace, descend(&west, nextLayer(&westCursor, k), k), slab, get_overhangU(u, k));
    let forceY = crossLayer(&southFace, descend(&south, nextLayer(&southCursor, k), k), slab, get_overhangV(v, k));
    let openX = select(missing(), forceX, stencil.westOpen);
    let openY = select(missing(), forceY, stencil.southOpen);
    putLayer(stencil, k, openX, openY, response, surface.height - (descent.x + descent.y));
  }
}
