// The height at which the pressure in a cell reaches a target. A point is (T [degC], S [ppt], height [m]).

/// Each step cuts the error by the change of density through the cell, a few per cent at most.
const STEPS = 4;

fn anomalyAt(point: vec3f) -> f32 {
  return densityAnomaly(point.x, point.y, PRESSURE_PER_HEIGHT * point.z);
}

/// The mean density from `top` to `top + reach`, by Boole's rule [kg m-3]. `atTop` is the anomaly at `top`.
fn meanDensity(top: vec3f, reach: vec3f, atTop: f32) -> f32 {
  let ends = atTop + anomalyAt(top + reach);
  let quarters = anomalyAt(top + 0.25 * reach) + anomalyAt(top + 0.75 * reach);
  return EOS_RHO_REF + (7.0 * ends + 32.0 * quarters + 12.0 * anomalyAt(top + 0.5 * reach)) / 90.0;
}

fn compute(at: i32) {
  let top = vec3f(get_T_t(at), get_S_t(at), get_z_t(at));
  let bottom = vec3f(get_T_b(at), get_S_b(at), get_z_b(at));
  let known = allFinite(vec4f(top, get_P_t(at))) & allFinite(vec4f(bottom, 0.0));
  let reach = bottom - top;
  let atTop = anomalyAt(top);
  let weightPerDensity = -GRAVITY * reach.z;
  let weight = weightPerDensity * meanDensity(top, reach, atTop);
  let rise = get_P_tgt(at) - get_P_t(at);
  put_P_b(at, select(missing(), get_P_t(at) + weight, known));

  // The share of the cell that lies above the target.
  var share = select(0.0, 1.0, rise > 0.0);
  if (WANT_z_out && rise > 0.0 && rise < weight) {
    share = rise / weight;
    for (var step = 0; step < STEPS; step++) {
      share = rise / (weightPerDensity * meanDensity(top, share * reach, atTop));
    }
  }
  put_z_out(at, select(missing(), top.z + share * reach.z, known & isFinite(get_P_tgt(at))));
}
