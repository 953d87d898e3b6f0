fn compute(at: i32) {
  var validity = Validity();
  let kind = checkedCode(&validity, get_moist_prm(at), RANGE_moist_prm);
  let value = present(&validity, get_moist_val(at));
  let pressure = checked(&validity, get_press(at), RANGE_press);
  let temperature = checked(&validity, get_temperature(at), RANGE_temperature);
  let q = humidityFrom(kind, value, pressure, temperature, PRESET_psychrometer);
  noteRange(&validity, humidityInRange(kind, value, q));
  put_q(at, orMissing(q, flagOf(validity) == FLAG_OK));
  put_flag(at, flagOf(validity));
}
