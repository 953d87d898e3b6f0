// The Boussinesq mode: levels are depths [m], and heads are in kg m-2.

const FORCE_PER_HEAD = GRAVITY / RHO_0;

/// The density of the top layer at a pressure [kg m-3].
fn topDensity(at: i32, pressure: f32) -> f32 {
  if (!USE_EOS) {
    return EOS_RHO_REF + get_layerAnomaly(0);
  }
  return density(get_Temp(at, 0), get_Salt(at, 0), pressure);
}

fn surfaceAt(at: i32) -> Surface {
  let seaLevel = get_seaLevel(at);
  let tide = geoidShift(at, seaLevel);
  let lowering = select(tide, 0.0, BOUSSINESQ_SAL_TIDES);

  var surface: Surface;
  surface.level = lowering - seaLevel;
  surface.head = select(HEAD_PER_HEIGHT * seaLevel, get_loadedHead(at), HAS_p_surf) - HEAD_PER_HEIGHT * lowering;
  surface.barotropic = select(0.0, -RHO_0 * tide, BOUSSINESQ_SAL_TIDES);
  if (GRAVITY_CHANGE < 0.0) {
    surface.barotropic -= GRAVITY_CHANGE * topDensity(at, get_p_surf(at)) * surface.level;
  }
  surface.integralLevel = select(-seaLevel, surface.level, TIDE_MOVES_LAYERS);
  if (SSH_IN_EOS_PRESSURE_FOR_PGF) {
    surface.integralLevel = get_p_surf(at) / max(PRESSURE_PER_THICKNESS, NEGLIGIBLE);
  }
  surface.eta = seaLevel;
  surface.height = seaLevel;
  surface.response = select(GFS, GFS / RHO_0 * topDensity(at, PRESSURE_PER_THICKNESS * surface.level), USE_EOS);
  surface.total = seaLevel + get_D(at);
  return surface;
}

/// The rise in pbce across the top of layer k, which has thickness `above` over it [m s-2].
fn responseRise(surface: Surface, k: i32, upper: vec2f, lower: vec2f, above: f32) -> f32 {
  let shareBelow = max(surface.total - above, 0.0) * (1.0 / max(surface.total, NEGLIGIBLE));
  if (!USE_EOS) {
    return shareBelow * get_responseStep(k);
  }
  return shareBelow * FORCE_PER_HEAD * jumpBetween(upper, lower, surface.level + above);
}

fn heightPerThickness(at: i32, k: i32, above: f32, thickness: f32) -> f32 {
  return 1.0;
}
