// The interfaceHeights kernel: one thread a column. Thicknesses are in m if BOUSSINESQ, and otherwise in kg m-2.

/// Sums over a column.
struct Totals {
  thickness: f32,
  /// The height that the column has beyond that of the same mass of water of EOS_RHO_REF [m]
  steric: f32,
  /// False if an input is missing
  known: bool,
}

fn compute(at: i32) {
  let wet = isFinite(get_wet(at)) & (get_wet(at) > 0.0) & isFinite(get_p_surf(at));
  if (WANT_h_from_dz) {
    putThicknesses(at, wet);
  }
  if (!WANT_LAYERS) {
    return;
  }
  // Land takes no turn of the loops that read.
  let totals = columnTotals(at, select(0, grid.nz, wet));
  let known = wet & totals.known;
  let meanVolume = select(1.0 / EOS_RHO_REF + totals.steric / totals.thickness, 1.0 / RHO_0, BOUSSINESQ);
  put_SpV_col_avg(at, select(missing(), meanVolume, known));
  putLayers(at, totals, known);
  if (WANT_Rho_bot || WANT_h_bot) {
    var bottom = vec2f(missing());
    if (known) {
      bottom = bottomWater(at, totals);
    }
    put_h_bot(at, bottom.x);
    put_Rho_bot(at, bottom.y);
  }
}

/// Mean specific volume less 1 / EOS_RHO_REF, of water of layer k with `above` over it and thickness h [m3 kg-1].
fn volumeAnomaly(at: i32, k: i32, above: f32, h: f32) -> f32 {
  if (BOUSSINESQ) {
    return 0.0;
  }
  if (!USES_EQUATION) {
    return (EOS_RHO_REF - get_Rlay(k)) / (EOS_RHO_REF * get_Rlay(k));
  }
  return meanSpecificVolumeAnomaly(get_Temp(at, k), get_Salt(at, k), get_p_surf(at) + G_EARTH * above, G_EARTH * h);
}

/// A layer's height for each unit of its thickness: 1 if BOUSSINESQ, else its specific volume [m3 kg-1].
fn layerVolume(anomaly: f32) -> f32 {
  return select(1.0 / EOS_RHO_REF + anomaly, 1.0, BOUSSINESQ);
}

/// What MOM6's thickness_to_dz multiplies by.
fn heightPerThickness(volume: f32) -> f32 {
  return select(volume, 1.0 / RHO_0, SEMI_BOUSSINESQ);
}

/// Adds to a sum that is kept as (large items, small items). Vanished layers added one by one to a few thousand
/// metres would each be rounded the same way.
fn addTo(sum: vec2f, item: f32, large: f32) -> vec2f {
  return sum + select(vec2f(0.0, item), vec2f(item, 0.0), item >= large);
}

fn columnTotals(at: i32, layers: i32) -> Totals {
  var thickness = vec2f(0.0);
  var steric = 0.0;
  var known = true;
  for (var k = 0; k < layers; k++) {
    known &= hasLayer(at, k, get_h(at, k));
    // The addition keeps the means of an empty column finite.
    let h = get_h(at, k) + NEGLIGIBLE_THICKNESS;
    let anomaly = volumeAnomaly(at, k, thickness.x + thickness.y, h);
    thickness = addTo(thickness, h, select(1000.0, 1.0, BOUSSINESQ));
    steric += h * anomaly;
  }
  return Totals(thickness.x + thickness.y, steric, known);
}

fn hasLayer(at: i32, k: i32, thickness: f32) -> bool {
  return allFinite(vec4f(thickness, get_Temp(at, k), get_Salt(at, k), get_Rlay(k)));
}

/// The level [m] that a column's mass would reach as water of EOS_RHO_REF, which is a whole number. `first` is the
/// mass of the top layer. Whole numbers add and multiply without rounding, so the large parts cancel exactly.
fn levelOfMasses(at: i32, first: f32, depth: f32) -> f32 {
  var whole = round(first) - EOS_RHO_REF * round(depth);
  var rest = (first - round(first)) - EOS_RHO_REF * (depth - round(depth));
  for (var k = 1; k < grid.nz; k++) {
    let h = get_h(at, k);
    whole += round(h);
    rest += h - round(h);
  }
  return (whole + rest) / EOS_RHO_REF;
}

/// Writes eta, and then e, SpV_avg and dz_from_h from the surface down.
fn putLayers(at: i32, totals: Totals, known: bool) {
  let depth = get_D(at);
  let fitted = get_eta_bt(at) + select(0.0, depth, BOUSSINESQ);
  let stretch = select(1.0, fitted / totals.thickness, HAS_eta_bt);
  let eta = get_bulkLevel(at) + select(0.0, stretch * totals.steric, USES_EQUATION);
  let hasFit = known & isFinite(get_eta_bt(at));
  let hasSurface = hasFit & isFinite(depth);
  put_eta(at, select(missing(), eta, select(hasSurface, hasFit, BOUSSINESQ && HAS_eta_bt)));
  if (!(WANT_e || WANT_SpV_avg || WANT_dz_from_h)) {
    return;
  }
  var above = 0.0;
  var below = vec2f(0.0); // how far the interface is below the surface [m]
  for (var k = 0; k < grid.nz; k++) {
    var h = 0.0;
    var volume = 0.0;
    if (known) {
      h = get_h(at, k);
      volume = layerVolume(volumeAnomaly(at, k, above, h));
    }
    // Rounding must not sink an interface under the floor.
    put_e(at, k, select(missing(), max(eta - stretch * (below.x + below.y), -depth), hasSurface));
    put_SpV_avg(at, k, select(missing(), volume, known));
    put_dz_from_h(at, k, select(missing(), h * heightPerThickness(volume), known));
    above += h;
    below = addTo(below, h * volume, 1.0);
  }
  put_e(at, grid.nz, select(missing(), -depth, hasSurface));
}

/// The thickness and the mean density [kg m-3] of the lowest dz_avg: whole layers, then the lower part of one.
fn bottomWater(at: i32, totals: Totals) -> vec2f {
  let reach = get_dz_avg(at);
  var remaining = max(reach, 0.0); // [m]
  var thickness = 0.0;
  var steric = 0.0;
  for (var k = grid.nz - 1; k >= 0; k--) {
    let h = get_h(at, k);
    let overhead = totals.thickness - thickness; // what lies over the bottom of this layer
    let anomaly = volumeAnomaly(at, k, overhead - h, h);
    let volume = layerVolume(anomaly);
    let dz = h * heightPerThickness(volume);
    if (dz >= remaining || (k == 0 && thickness + h <= 0.0)) {
      let part = min(remaining / heightPerThickness(volume), h) + NEGLIGIBLE_THICKNESS;
      thickness += part;
      steric += part * volumeAnomaly(at, k, overhead - part, part);
      break;
    }
    remaining -= dz;
    thickness += h;
    steric += h * anomaly;
  }
  // An infinite reach is the whole column.
  let isNumber = isFinite(reach) || (bitcast<u32>(reach) & 0x7fffffu) == 0u;
  let expansion = EOS_RHO_REF * (steric / thickness);
  let mean = select(EOS_RHO_REF - EOS_RHO_REF * expansion / (1.0 + expansion), RHO_0, BOUSSINESQ || SEMI_BOUSSINESQ);
  return select(vec2f(missing()), vec2f(thickness, mean), isNumber);
}

fn putThicknesses(at: i32, wet: bool) {
  var pTop = get_p_surf(at);
  var known = wet;
  for (var k = 0; k < grid.nz; k++) {
    let dz = get_dz(at, k);
    // With an equation of state, a layer needs the weight of all those above it.
    known = select(wet, known, USES_EQUATION) & hasLayer(at, k, dz);
    var h = dz * select(get_Rlay(k), 1.0, BOUSSINESQ);
    if (USES_EQUATION && known) {
      h = layerMass(get_Temp(at, k), get_Salt(at, k), pTop, dz);
    }
    put_h_from_dz(at, k, select(missing(), h, known));
    pTop += G_EARTH * h;
  }
}

/// The mass [kg m-2] of a layer dz high [m] whose top is at the pressure pTop [Pa].
fn layerMass(T: f32, S: f32, pTop: f32, dz: f32) -> f32 {
  // The density halfway down is within 1e-3 of the mean even for 10 km of water, so one Newton step is enough.
  let guess = dz * density(T, S, pTop + 0.5 * G_EARTH * dz * density(T, S, pTop));
  let dp = G_EARTH * guess;
  return guess + (dz - guess * meanSpecificVolume(T, S, pTop, dp)) * density(T, S, pTop + dp);
}
