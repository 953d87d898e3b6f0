/// Twin of src/flux/coare/sun.ts.
fn albedoAt(at: i32, sunlight: f32, validity: ptr<function, Validity>) -> f32 {
  let turn = checked(validity, get_time_of_day(at), RANGE_time_of_day) * (1.0 / DAY);
  let day = checked(validity, get_day_of_year(at), RANGE_day_of_year) - SUN_solstice + turn;
  let declination = directionOf(SUN_tilt * directionOf((360.0 / SUN_year) * day).x);
  let sinceMidnight = directionOf(360.0 * turn + checked(validity, get_lon(at), RANGE_lon));
  let latitude = directionOf(get_lat(at));
  let sine = latitude.y * declination.y - latitude.x * declination.x * sinceMidnight.x;
  let transmittance = clamp(sunlight / (SUN_constant * max(sine, 1e-20)), 0.0, 1.0);
  let height = degrees(preciseAtan2(sine, sqrt(max(1.0 - sine * sine, 0.0))));
  let entry = floor(height / PAYNE_degreesPerRow + 0.5) * PAYNE_columns + floor(transmittance * (PAYNE_columns - 1.0) + 0.5);
  let n = u32(clamp(entry, 0.0, (90.0 / PAYNE_degreesPerRow + 1.0) * PAYNE_columns - 1.0));
  let thousandths = (PAYNE_PACKED[n / 12u][(n / 3u) % 4u] >> (10u * (n % 3u))) & 1023u;
  return select(0.0, 0.001 * f32(thousandths), sine > 0.0);
}
