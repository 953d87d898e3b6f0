// Twin of src/flux/warm-layer/layer.ts, which gives the units.

struct WarmLayer {
  stage: f32,
  day: f32,
  utc: f32,
  clock: f32,
  waited: f32,
  heat: f32,
  impulse: f32,
  depth: f32,
  absorbed: f32,
  loss: f32,
  stress: f32,
  cooling: f32,
}

fn setTime(old: WarmLayer, day: f32, utc: f32, lon: f32) -> WarmLayer {
  let unwrapped = utc + (lon + CLOCK_LEAD) * (DAY / 360.0);
  // A quotient may be rounded up to a whole day, or fall just short of one.
  let rest = unwrapped - DAY * round(unwrapped * (1.0 / DAY));
  let clock = select(rest + select(0.0, DAY, rest < 0.0), unwrapped, BY_NOAA & (unwrapped < 0.0));
  let passed = clock - old.clock;
  let isNewYear = (day == 1.0) & ((old.day == 360.0) | (old.day >= 365.0));
  let elapsed = DAY * select(day - old.day, 1.0, isNewYear) + (utc - old.utc);
  let isNewDay = select((elapsed < 0.0) | (elapsed - passed > 0.5 * DAY), passed < 0.0, BY_NOAA);
  let isFirst = old.stage == STAGES_fresh;
  let stage = select(old.stage, old.stage + 1.0, isFirst | ((old.stage == STAGES_waiting) & (clock <= DAWN)));
  var layer = old;
  layer.stage = stage;
  layer.waited += max(passed, 0.0);
  if (isFirst | isNewDay) {
    layer = WarmLayer();
    layer.stage = min(stage, STAGES_ready);
    layer.depth = DEEPEST;
    layer.absorbed = ABSORBED_first;
  }
  layer.day = day;
  layer.utc = utc;
  layer.clock = clock;
  return layer;
}

fn warm(layer: ptr<function, WarmLayer>, weather: Weather, sensorDepth: f32) -> f32 {
  let depthScale = sqrt((2.0 * CRITICAL_RICHARDSON * WATER_heatCapacity / WATER_density) / (weather.gravity * saltExpansion(weather.tSea)));
  let sunlight = weather.radiation.shortwaveNet;
  let loss = (*layer).loss + longwaveLoss(weather.tSea - (*layer).cooling + FREEZING, weather.radiation.longwaveDown);
  let forms = ((*layer).stage == STAGES_ready) & ((*layer).absorbed * sunlight - loss >= ONSET);
  if (((*layer).stress > 0.0) & (forms | ((*layer).stage == STAGES_formed))) {
    *layer = gathered(*layer, sunlight, loss, depthScale);
  }
  (*layer).waited = 0.0;
  let heat = max((*layer).heat, 0.0);
  let atTop = (2.0 / (WATER_density * WATER_heatCapacity)) * heat * sqrt(heat) / (depthScale * max((*layer).impulse, 1e-20));
  return atTop * min(sensorDepth / (*layer).depth, 1.0);
}

fn gathered(old: WarmLayer, sunlight: f32, loss: f32, depthScale: f32) -> WarmLayer {
  var layer = old;
  layer.stage = STAGES_formed;
  layer.impulse += old.stress * old.waited;
  if (heatWith(layer, sunlight, loss) > 0.0) {
    for (var count = 0; count < i32(DEPTH_PASSES); count++) {
      layer.absorbed = absorbedAbove(layer.depth);
      let heat = heatWith(layer, sunlight, loss);
      layer.depth = select(layer.depth, min(DEEPEST, depthScale * layer.impulse * inverseSqrt(max(heat, 1e-20))), heat > 0.0);
    }
  } else {
    layer.absorbed = ABSORBED_spent;
    layer.depth = DEEPEST;
  }
  layer.heat = heatWith(layer, sunlight, loss);
  return layer;
}

fn heatWith(layer: WarmLayer, sunlight: f32, loss: f32) -> f32 {
  return layer.heat + (layer.absorbed * sunlight - loss) * layer.waited;
}

fn absorbedAbove(depth: f32) -> f32 {
  var absorbed = 1.0;
  for (var band = 0; band < 3; band++) { absorbed -= BAND_SHARES[band] * meanDecay(depth / BAND_DEPTHS[band]); }
  return absorbed;
}
