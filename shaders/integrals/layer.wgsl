// One layer of one column. Thicknesses and levels are in the unit of h, and "the anomaly" is that of density when
// Boussinesq [kg m-3] and otherwise that of specific volume [m3 kg-1].
//
// A rule (quadrature.wgsl, wright.wgsl or linear.wgsl) supplies the type Terms and the functions termsOf, mixTerms,
// integrate, meanInFace and faceExcess.

/// Added to thicknesses that divide. It is far below an empty layer, and its inverse still fits an f32.
const NEGLIGIBLE = 1e-30;

/// Water is (temperature [degC], salinity less EOS_SALINITY_REF [ppt]). At x, from -1/2 at the top of the layer to
/// 1/2 at its bottom, it is middle + x (slope + x bend).
struct Profile {
  middle: vec2f,
  slope: vec2f,
  bend: vec2f,
  /// Tvar, TScov and Svar
  variance: vec3f,
}

struct Moments {
  /// The layer mean of the anomaly
  mean: f32,
  /// The mean of the anomaly times 2 x
  tilt: f32,
}

struct Slab {
  terms: Terms,
  thickness: f32,
  /// At the middle of the layer, for the equation of state [Pa]
  pressure: f32,
  mean: f32,
  tilt: f32,
}

fn waterOf(T: f32, S: f32) -> vec2f {
  return vec2f(T, S - EOS_SALINITY_REF);
}

fn waterAt(profile: Profile, x: f32) -> vec2f {
  var water = profile.middle;
  if (HAS_SLOPE) {
    water += x * profile.slope;
  }
  if (HAS_BEND) {
    water += x * x * profile.bend;
  }
  return water;
}

fn meanWater(at: i32, k: i32) -> vec2f {
  return waterOf(get_Temp(at, k), get_Salt(at, k));
}

fn varianceAt(at: i32, k: i32) -> vec3f {
  return vec3f(get_Tvar(at, k), get_TScov(at, k), get_Svar(at, k));
}

/// The parabola with this mean that rises by `above` from the top to the mean and by `below` from there on.
fn parabola(mean: vec2f, above: vec2f, below: vec2f, variance: vec3f) -> Profile {
  return Profile(mean + 0.25 * (above - below), above + below, 3.0 * (below - above), variance);
}

/// `top` is the level of the layer's top, counted from where the equation of state is given zero pressure.
fn slabOf(terms: Terms, top: f32, thickness: f32) -> Slab {
  let pressure = PRESSURE_PER_THICKNESS * (top + 0.5 * thickness);
  let moments = integrate(terms, pressure, PRESSURE_PER_THICKNESS * thickness);
  return Slab(terms, thickness, pressure, moments.mean, moments.tilt);
}
