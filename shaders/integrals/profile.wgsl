// The water in one layer of one column.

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

/// The parabola with this mean that rises by `above` from the top to the mean and by `below` from there on.
fn parabola(mean: vec2f, above: vec2f, below: vec2f, variance: vec3f) -> Profile {
  return Profile(mean + 0.25 * (above - below), above + below, 3.0 * (below - above), variance);
}
