fn compute(at: i32) {
  var validity = Validity();
  let weather = readWeather(at, &validity);
  solveCell(at, weather, 0.0, flagOf(validity));
}

fn seaTemperatureAt(at: i32) -> f32 {
  return select(get_t_skin(at), get_t_bulk(at), SEA_IS_BULK);
}
