/// The neutral 10 m wind from the friction velocity of the air.
fn compute(at: i32) {
  let friction = get_ustar_air(at);
  let valid = isFinite(friction) && friction >= 0.0;
  put_u10(at, select(missing(), neutralWindSpeed(select(0.0, friction, valid)), valid));
}
