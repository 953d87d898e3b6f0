/// The friction velocity that a wind stress gives the water.
fn compute(at: i32) {
  let stress = get_tau(at);
  put_ustar(at, select(missing(), sqrt(stress / WATER_DENSITY), isFinite(stress) && stress >= 0.0));
}
