// The non-Boussinesq mode: levels are pressures over g [kg m-2], and heads are in m. The surface's height, head and
// pbce depend on the whole column, so a first pass sums it.

const FORCE_PER_HEAD = -GRAVITY;

/// The specific volume anomaly of layer k, with this water, at a pressure [m3 kg-1].
fn volumeAnomaly(k: i32, water: vec2f, pressure: f32) -> f32 {
  if (!USE_EOS) {
    return get_layerAnomaly(k);
  }
  return specificVolumeAnomaly(water.x, water.y + EOS_SALINITY_REF, pressure);
}

/// The pressure at the surface that the output e counts [Pa].
fn plainLoad(at: i32) -> f32 {
  return select(0.0, get_p_surf(at), USE_PSURF_IN_EOS);
}

/// For the output e, which takes each layer's own water as constant [m3 kg-1].
fn heightPerThickness(at: i32, k: i32, above: f32, thickness: f32) -> f32 {
  if (!USE_EOS) {
    return 1.0 / EOS_RHO_REF + get_layerAnomaly(k);
  }
  let water = meanWater(at, k);
  return meanSpecificVolume(water.x, water.y + EOS_SALINITY_REF, plainLoad(at) + GRAVITY * above, GRAVITY * thickness);
}

/// How much higher a layer stands than the same mass of the reference water [m]. `pressure` is at its top.
/// Unlike the anomaly, this is small even in the abyss, so its sum keeps sea level to a few micrometres.
fn stericHeight(profile: Profile, pressure: f32, thickness: f32) -> f32 {
  if (!USE_EOS) {
    return 0.0;
  }
  var sum = 0.0;
  for (var n = 0; n < 5; n++) {
    let x = 0.25 * f32(n);
    let water = waterAt(profile, x - 0.5);
    let weight = select(select(7.0, 12.0, n == 2), 32.0, n % 2 == 1);
    sum += weight * specificVolumeDeparture(water.x, water.y, pressure + x * GRAVITY * thickness);
  }
  return thickness * sum / 90.0;
}

/// The rise in pbce across the top of layer k, which has mass `above` over it [m4 s-2 kg-1].
fn responseRise(surface: Surface, k: i32, upper: vec2f, lower: vec2f, above: f32) -> f32 {
  let shareAbove = above * (1.0 / max(surface.total, NEGLIGIBLE));
  if (!USE_EOS) {
    return shareAbove * get_responseStep(k);
  }
  return shareAbove * GRAVITY * jumpBetween(upper, lower, surface.level + above);
}

/// What is known of the surface before the first pass.
fn loadedSurface(at: i32) -> Surface {
  var surface: Surface;
  surface.level = get_p_surf(at) / GRAVITY;
  surface.integralLevel = surface.level;
  surface.total = get_columnMass(at);
  surface.eta = surface.total;
  return surface;
}

fn sumColumn(i: i32, j: i32) {
  let at = cellIndex(i, j);
  if (i == grid.nx || j == grid.ny || !isSeaCell(at)) {
    return;
  }
  let surface = loadedSurface(at);
  var cursor = cursorAt(at);
  var above = 0.0;
  var steric = 0.0;
  var plainSteric = 0.0;
  var rise = 0.0;
  var water = meanWater(at, 0);
  var isKnown = true;
  for (var k = 0; k < grid.nz; k++) {
    let layer = nextLayer(&cursor, k);
    let own = sampleAt(at, k);
    let plain = Profile(own.water, vec2f(), vec2f(), vec3f());
    isKnown &= own.isKnown;
    rise += responseRise(surface, k, water, layer.mean, above);
    steric += stericHeight(layer.profile, get_p_surf(at) + GRAVITY * above, layer.thickness);
    plainSteric += stericHeight(plain, plainLoad(at) + GRAVITY * above, layer.thickness);
    above += layer.thickness;
    water = layer.mean;
  }
  put_steric(at, orMissing(steric, isKnown));
  if (WANT_e || WANT_e_tidal) {
    put_topHeight(at, select(get_unloadedSeaLevel(at), get_seaLevel(at), USE_PSURF_IN_EOS) + plainSteric);
  }
  if (WANT_pbce) {
    let atFloor = volumeAnomaly(grid.nz - 1, water, GRAVITY * (surface.level + above));
    put_topResponse(at, (1.0 + GRAVITY_CHANGE) * (GRAVITY * (1.0 / EOS_RHO_REF + atFloor) - rise));
  }
}

fn surfaceAt(at: i32) -> Surface {
  // The staged sea level is that of the reference water; the steric height is the rest.
  let seaLevel = get_seaLevel(at);
  let steric = get_steric(at);
  var surface = loadedSurface(at);
  surface.tide = geoidShift(at, seaLevel + steric);
  surface.head = select(-seaLevel, get_loadedHead(at), HAS_p_surf) - steric + surface.tide;
  surface.height = get_topHeight(at);
  surface.response = get_topResponse(at);
  surface.hasHeight = isFinite(seaLevel) & isFinite(steric) & isFinite(get_p_surf(at));
  surface.isKnown = surface.hasHeight & isFinite(get_equilibriumTide(at));
  return surface;
}

/// The head of a reduced GFS, which acts alike on all layers.
fn barotropicHead(at: i32, surface: Surface) -> f32 {
  return GRAVITY_CHANGE * (surface.head - surface.level * volumeAnomaly(0, meanWater(at, 0), get_p_surf(at)));
}

/// The difference in that across a face.
fn barotropicStep(leftAt: i32, rightAt: i32, left: Surface, right: Surface, rise: f32) -> f32 {
  if (GRAVITY_CHANGE < 0.0) {
    return barotropicHead(rightAt, right) - barotropicHead(leftAt, left);
  }
  return 0.0;
}
