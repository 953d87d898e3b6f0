/// Stokes drift and Langmuir number of a wind sea.
fn compute(at: i32) {
  let friction = get_ustar(at);
  let depth = get_hbl(at);
  let hasWind = isFinite(friction) && friction >= 0.0;
  let hasBoth = hasWind && isFinite(depth);
  let wind = windOverWater(select(0.0, friction, hasWind));
  let drift = windSeaDrift(wind, depth);
  put_u10(at, select(missing(), wind, hasWind));
  put_US0(at, select(missing(), DRIFT_PER_WIND * wind, hasWind));
  put_Us_SL(at, select(missing(), drift, hasBoth));
  put_La_SL(at, select(missing(), windSeaLangmuir(friction, drift), hasBoth));
}
