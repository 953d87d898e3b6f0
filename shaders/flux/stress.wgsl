/// Stores the stress, given along the wind and to its left, as eastward and northward parts: twin of src/flux/stress.ts.
fn putStress(at: i32, stress: vec2f, valid: bool) {
  if (!WANT_taux && !WANT_tauy) { return; }
  let wind = vec2f(get_wind_to_east(at), get_wind_to_north(at));
  let known = valid & isFinite(wind.x) & isFinite(wind.y);
  let unit = wind * inverseSqrt(max(dot(wind, wind), 1e-37));
  put_taux(at, orMissing(stress.x * unit.x - stress.y * unit.y, known));
  put_tauy(at, orMissing(stress.x * unit.y + stress.y * unit.x, known));
}
