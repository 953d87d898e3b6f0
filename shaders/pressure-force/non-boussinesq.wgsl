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

/// The same for the output e, which takes each layer's own water as constant.
fn plainAnomaly(at: i32, k: i32, above: f32, thickness: f32) -> f32 {
  if (!USE_EOS) {
    return get_layerAnomaly(k);
  }
  let pressure = select(0.0, get_p_surf(at), USE_PSURF_IN_EOS) + GRAVITY * above;
  return meanSpecificVolumeAnomaly(get_Temp(at, k), get_Salt(at, k), pressure, GRAVITY * thickness);
}

fn heightPerThickness(at: i32, k: i32, above: f32, thickness: f32) -> f32 {
  return 1.0 / EOS_RHO_REF + plainAnomaly(at, k, above, thickness);
}

/// The rise in pbce across the top of layer k, which has mass `above` over it [m4 s-2 kg-1].
fn responseRise(surface: Surface, k: i32, upper: vec2f, lower: vec2f, above: f32) -> f32 {
  let shareAbove = above * (1.0 / max(surface.total, NEGLIGIBLE));
  if (!USE_EOS) {
    return shareAbove * get_responseStep(k);
  }
  let rho = densityBetween(upper, lower, GRAVITY * (surface.level + above));
  return -shareAbove * GRAVITY * dot(vec2f(rho.dT, rho.dS), lower - upper) / (rho.value * rho.value);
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
  var column = Column(cursorAt(at), surface.integralLevel, 0.0);
  var steric = 0.0;
  var plainSteric = 0.0;
  var rise = 0.0;
  var water = vec2f();
  for (var k = 0; k < grid.nz; k++) {
    let layer = nextLayer(&column.cursor, k);
    rise += select(0.0, responseRise(surface, k, water, layer.mean, column.above), k > 0);
    plainSteric += layer.thickness * plainAnomaly(at, k, column.above, layer.thickness);
    steric += layer.thickness * descend(&column, layer, k).mean;
    water = layer.mean;
  }
  put_steric(at, steric);
  if (WANT_e) {
    put_topHeight(at, get_seaLevel(at) + plainSteric);
  }
  if (WANT_pbce) {
    let atFloor = volumeAnomaly(grid.nz - 1, water, GRAVITY * (surface.level + column.above));
    put_topResponse(at, (1.0 + GRAVITY_CHANGE) * (GRAVITY * (1.0 / EOS_RHO_REF + atFloor) - rise));
  }
}

fn surfaceAt(at: i32) -> Surface {
  // The staged sea level is that of water of the reference density; the steric height is the rest.
  let seaLevel = get_seaLevel(at);
  let steric = get_steric(at);
  var surface = loadedSurface(at);
  surface.tide = geoidShift(at, seaLevel + steric);
  surface.head = select(-seaLevel, get_loadedHead(at), HAS_p_surf) - steric + surface.tide;
  if (GRAVITY_CHANGE < 0.0) {
    let underLoad = surface.level * volumeAnomaly(0, meanWater(at, 0), get_p_surf(at));
    surface.barotropic = GRAVITY_CHANGE * (surface.head - underLoad);
  }
  surface.height = get_topHeight(at);
  surface.response = get_topResponse(at);
  return surface;
}
