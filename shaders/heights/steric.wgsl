// The stericHeight kernel: one thread a column. Thicknesses and REACH are in the unit of h.

/// The height gained for each unit of h, by water (T, S - EOS_SALINITY_REF) in place of the standard water.
fn expansionAt(water: vec2f, p: f32) -> f32 {
  if (BOUSSINESQ) {
    return (densityDeparture(0.0, STANDARD_DEPARTURE, p) - densityDeparture(water.x, water.y, p)) / EOS_RHO_REF;
  }
  return specificVolumeDeparture(water.x, water.y, p) - specificVolumeDeparture(0.0, STANDARD_DEPARTURE, p);
}

/// Its mean from `top` to `top + dp` [Pa]. Three Gauss points match Boole's five to well within f32.
fn meanExpansion(water: vec2f, top: f32, dp: f32) -> f32 {
  let outer = expansionAt(water, top + 0.1127016654 * dp) + expansionAt(water, top + 0.8872983346 * dp);
  return (5.0 / 18.0) * outer + (8.0 / 18.0) * expansionAt(water, top + 0.5 * dp);
}

fn compute(at: i32) {
  const ENOUGH = (1.0 - SHORTFALL) * REACH;
  let load = get_p_surf(at);
  var known = isFinite(get_wet(at)) & (get_wet(at) > 0.0) & isFinite(load);
  var above = 0.0;
  var height = 0.0;
  for (var k = 0; known && k < grid.nz && above < ENOUGH; k++) {
    let h = get_h(at, k);
    let water = vec2f(get_Temp(at, k), get_Salt(at, k) - EOS_SALINITY_REF);
    let rho = get_Rlay(k);
    known = isFinite(h) & isFinite(water.x) & isFinite(water.y) & isFinite(rho);
    let part = min(h, REACH - above);
    if (USE_EOS) {
      height += part * meanExpansion(water, load + PRESSURE_PER_THICKNESS * above, PRESSURE_PER_THICKNESS * part);
    } else {
      height += part * (EOS_RHO_REF - rho) / (EOS_RHO_REF * select(rho, 1.0, BOUSSINESQ));
    }
    above += part;
  }
  put_steric(at, select(missing(), height, known & (TO_THE_FLOOR | (above >= ENOUGH))));
}
