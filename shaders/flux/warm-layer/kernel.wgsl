// Takes one cell through all the steps of a run: twin of src/flux/warm-layer/oracle.ts.

/// `atCurrentStep` in src/flux/warm-layer/kernel.ts makes every field's accessor but the state's take this level.
var<private> currentStep: i32;

fn compute(at: i32) {
  var layer = loadLayer(at);
  for (currentStep = 0; currentStep < grid.nz; currentStep++) {
    var validity = Validity();
    let day = checked(&validity, get_day_of_year(at), RANGE_day_of_year);
    let utc = checked(&validity, get_time_of_day(at), RANGE_time_of_day);
    let lon = checked(&validity, get_lon(at), RANGE_lon);
    if (flagOf(validity) == FLAG_OK) { layer = setTime(layer, day, utc, lon); }

    let sensorDepth = checked(&validity, get_t_bulk_depth(at), RANGE_t_bulk_depth);
    let weather = readWeather(at, &validity);
    if (weather.radiation.flag == FLAG_MISSING_INPUT) { validity.exponent = NOT_FINITE; }
    var warming = 0.0;
    if (flagOf(validity) == FLAG_OK) { warming = warm(&layer, weather, sensorDepth); }
    let losses = solveCell(at, weather, warming, flagOf(validity));
    put_dt_warm(at, orMissing(warming, losses.known));
    put_dz_warm(at, orMissing(layer.depth, losses.known));
    if (losses.known) {
      layer.loss = losses.heat;
      layer.stress = max(losses.tau, LEAST_STRESS);
      layer.cooling = losses.cooling;
    }
  }
  storeLayer(at, layer);
}

fn seaTemperatureAt(at: i32) -> f32 {
  return get_t_bulk(at);
}
