/// Passes the enhancement factor through, with land masked.
fn compute(at: i32) {
  let mask = get_wet(at);
  put_lamult(at, select(missing(), get_lamult(at), isFinite(mask) & (mask > 0.0)));
}
