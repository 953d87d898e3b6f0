// Inputs are tested before any arithmetic, because min and max swallow NaN on a GPU.

struct Validity {
  present: bool,
  inRange: bool,
}

/// `value`, noting whether it is missing.
fn present(validity: ptr<function, Validity>, value: f32) -> f32 {
  (*validity).present &= isFinite(value);
  return value;
}

/// `value`, noting whether it is missing or out of range.
fn checked(validity: ptr<function, Validity>, value: f32, range: array<f32, 2>) -> f32 {
  (*validity).inRange &= within(value, range);
  return present(validity, value);
}

/// A whole-number code, noting whether it is missing or unknown.
fn checkedCode(validity: ptr<function, Validity>, value: f32, range: array<f32, 2>) -> i32 {
  (*validity).inRange &= value == floor(value);
  return i32(checked(validity, value, range));
}

fn flagOf(validity: Validity) -> f32 {
  return select(FLAG_MISSING_INPUT, select(FLAG_OUT_OF_RANGE, FLAG_OK, validity.inRange), validity.present);
}

fn orMissing(value: f32, valid: bool) -> f32 {
  return select(missing(), value, valid);
}
