// One layer of one column. Thicknesses and levels are in the unit of h, and "the anomaly" is that of density when
// Boussinesq [kg m-3] and otherwise that of specific volume [m3 kg-1], less a background of BACKGROUND times pressure.
// A kernel that can account for the background exactly takes most of the water's compression off in this way, which
// leaves numbers a tenth of the size. For any other it is zero.
//
// A rule (quadrature.wgsl, wright.wgsl or linear.wgsl) supplies the type Terms and the functions termsOf, mixTerms,
// integrate, meanInFace and faceExcess.

/// COMPRESSION is the background's share of the reference density for each pascal [Pa-1].
const BACKGROUND = COMPRESSION * select(-1.0 / EOS_RHO_REF, EOS_RHO_REF, BOUSSINESQ);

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

fn varianceAt(at: i32, k: i32) -> vec3f {
  return vec3f(get_Tvar(at, k), get_TScov(at, k), get_Svar(at, k));
}

/// `top` is the level of the layer's top, counted from where the equation of state is given zero pressure.
fn slabOf(terms: Terms, top: f32, thickness: f32) -> Slab {
  let pressure = PRESSURE_PER_THICKNESS * (top + 0.5 * thickness);
  let moments = integrate(terms, pressure, PRESSURE_PER_THICKNESS * thickness);
  return Slab(terms, thickness, pressure, moments.mean, moments.tilt);
}
