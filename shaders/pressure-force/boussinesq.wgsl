// The Boussinesq mode: levels are depths [m], and heads are in kg m-2.

const FORCE_PER_HEAD = GRAVITY / RHO_0;

/// The density of the top layer at a pressure, less EOS_RHO_REF [kg m-3].
fn topAnomaly(at: i32, pressure: f32) -> f32 {
  if (!USE_EOS) {
    return get_layerAnomaly(0);
  }
  return pointAnomaly(meanWater(at, 0), pressure) + BACKGROUND * pressure;
}

fn surfaceAt(at: i32) -> Surface {
  let seaLevel = get_seaLevel(at);
  var surface: Surface;
  surface.tide = geoidShift(at, seaLevel);
  let lowering = select(surface.tide, 0.0, BOUSSINESQ_SAL_TIDES);
  surface.level = lowering - seaLevel;
  surface.head = select(HEAD_PER_HEIGHT * seaLevel, get_loadedHead(at), HAS_p_surf) - HEAD_PER_HEIGHT * lowering;
  surface.integralLevel = select(-seaLevel, surface.level, TIDE_MOVES_LAYERS);
  if (SSH_IN_EOS_PRESSURE_FOR_PGF) {
    surface.integralLevel = get_p_surf(at) / max(PRESSURE_PER_THICKNESS, NEGLIGIBLE);
    surface.datum = -seaLevel - surface.integralLevel;
  }
  surface.eta = seaLevel;
  surface.height = seaLevel;
  let density = EOS_RHO_REF + topAnomaly(at, PRESSURE_PER_THICKNESS * surface.level);
  surface.response = select(GFS, GFS / RHO_0 * density, USE_EOS);
  surface.total = seaLevel + get_D(at);
  surface.hasHeight = isFinite(seaLevel);
  surface.isKnown = surface.hasHeight & isFinite(get_p_surf(at)) & isFinite(get_equilibriumTide(at));
  return surface;
}

/// The difference across a face in the head that acts alike on all layers. `rise` is that in sea level, from float64:
/// under ice it is a small difference of two drafts, and a reduced GFS leaves nothing to balance it.
fn barotropicStep(leftAt: i32, rightAt: i32, left: Surface, right: Surface, rise: f32) -> f32 {
  let tideStep = right.tide - left.tide;
  var step = select(0.0, -RHO_0 * tideStep, BOUSSINESQ_SAL_TIDES);
  if (GRAVITY_CHANGE < 0.0) {
    let leftAnomaly = topAnomaly(leftAt, get_p_surf(leftAt));
    let rightAnomaly = topAnomaly(rightAt, get_p_surf(rightAt));
    let drop = select(tideStep, 0.0, BOUSSINESQ_SAL_TIDES) - rise;
    let byAnomaly = 0.5 * ((leftAnomaly + rightAnomaly) * drop + (rightAnomaly - leftAnomaly) * (left.level + right.level));
    step -= GRAVITY_CHANGE * (EOS_RHO_REF * drop + byAnomaly);
  }
  return step;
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
