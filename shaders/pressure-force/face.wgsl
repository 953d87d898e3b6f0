// The force across one face, layer by layer.
//
// Everything is in the unit of h, with gravity taken out. The "head" is the oracle's potential over g: the pressure
// anomaly as a mass per area when Boussinesq [kg m-2], and otherwise the geopotential anomaly as a depth [m].
//
// The layer integrals leave out a background that is linear in pressure. Water of just that anomaly is at rest whatever
// its layers, so the background shows only at the surface, and where levels are moved after the integrals.
//
// A mode file supplies FORCE_PER_HEAD, surfaceAt and barotropicStep.

/// The rise of the background for each unit of level.
const BACKGROUND_PER_LEVEL = BACKGROUND * PRESSURE_PER_THICKNESS;

/// The top of a column.
struct Surface {
  head: f32,
  /// The surface's level, tide included
  level: f32,
  /// Its level as the layer integrals count it, from zero pressure
  integralLevel: f32,
  /// The level of zero pressure before any tide moved it
  datum: f32,
  /// The geoid's rise [m]
  tide: f32,
  /// The outputs there: eta, e and pbce
  eta: f32,
  height: f32,
  response: f32,
  /// The sum of h
  total: f32,
  /// Whether the inputs are there for the heights, and for the force as well
  hasHeight: bool,
  isKnown: bool,
}

/// A column's cursor is a variable of its own, since naga cannot pass a pointer to a member of a struct.
struct Column {
  at: i32,
  integralLevel: f32,
  /// The thickness above the next layer
  above: f32,
  /// False from the first layer that depends on a missing input
  isKnown: bool,
}

/// What is carried down a face. Differences are right less left.
struct Face {
  /// The difference in head at the surface. It is kept apart, so that the layers' small terms do not round against it.
  atSurface: f32,
  /// What the layers above add to it, less what a layer of anomaly `base` explains by `drop`. The two can each be far
  /// larger than this remainder.
  imbalance: f32,
  base: f32,
  /// The difference in the level of the layer's top
  drop: f32,
  /// The part of `drop` that the layer integrals do not see
  offset: f32,
  /// The mean head along the layer's top, less the mean of its two ends
  sag: f32,
}

/// How far the tide and self-attraction and loading raise the geoid [m].
fn geoidShift(at: i32, seaLevel: f32) -> f32 {
  if (!HAS_TIDE) {
    return 0.0;
  }
  return get_equilibriumTide(at) + SAL_SCALAR_VALUE * (seaLevel - max(-get_D(at), 0.0));
}

fn columnUnder(at: i32, surface: Surface) -> Column {
  return Column(at, surface.integralLevel, 0.0, surface.isKnown);
}

/// Integrates `layer`, the next of the column, and moves to its bottom.
fn descend(column: ptr<function, Column>, layer: Layer, k: i32) -> Slab {
  var profile = layer.profile;
  column.isKnown &= layer.isKnown;
  if (USES_VARIANCE) {
    let variance = varianceAt(column.at, k);
    profile.variance = variance;
    column.isKnown &= isFinite(variance.x) & isFinite(variance.y) & isFinite(variance.z);
  }
  // Layers of fixed density have no water: their rule reads the anomaly from the place of the temperature.
  if (!USE_EOS) {
    profile.middle.x = get_layerAnomaly(k);
  }
  let slab = slabOf(termsOf(profile), column.integralLevel + column.above, layer.thickness);
  column.above += layer.thickness;
  return slab;
}

/// The background's part of the sag along an interface that drops by this much.
fn backgroundSag(drop: f32) -> f32 {
  return (-BACKGROUND_PER_LEVEL / 12.0) * drop * drop;
}

/// `sag` is that of the whole head along the surface.
fn faceBetween(left: Surface, right: Surface, sag: f32) -> Face {
  let drop = right.level - left.level;
  let integralDrop = right.integralLevel - left.integralLevel;
  let background = BACKGROUND_PER_LEVEL * 0.5 * (left.integralLevel + right.integralLevel) * integralDrop;
  let offset = select(0.0, drop - integralDrop, HAS_OFFSET);
  return Face((right.head - left.head) - background, 0.0, 0.0, drop, offset, sag - backgroundSag(integralDrop));
}

/// The difference in head that pushes one layer across a face. Moves the face to the layer's bottom.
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
  var onOutline = thickening * face.sag + bottomDrop * excess - (onLeftSide + onRightSide);
  if (HAS_OFFSET) {
    let weight = thickness * 0.5 * (left.pressure + right.pressure) + thickening * (right.pressure - left.pressure) / 12.0;
    onOutline += face.offset * BACKGROUND * weight;
  }

  face.imbalance = imbalance + contrast * thickness;
  face.base = base;
  face.drop = bottomDrop;
  face.sag += excess - 0.25 * contrast * thickening;
  // As in MOM6, a layer that is empty on both sides feels nothing here.
  return select(0.0, (onOutline / (thickness + NEGLIGIBLE) - imbalance) - face.atSurface, thickness > 0.0);
}
