// Inputs are tested before any arithmetic, because min and max swallow NaN on a GPU.

const NOT_FINITE = 0x7f800000u;

/// What is known of a cell's inputs so far. It starts as zeros, and keeps numbers, which cost less than many booleans.
struct Validity {
  /// The greatest of their exponents' bits.
  exponent: u32,
  /// The furthest that one is beyond its range.
  excess: f32,
}

/// `value`, noting whether it is missing.
fn present(validity: ptr<function, Validity>, value: f32) -> f32 {
  (*validity).exponent = max((*validity).exponent, bitcast<u32>(value) & NOT_FINITE);
  return value;
}

/// `value`, noting whether it is missing or out of range.
fn checked(validity: ptr<function, Validity>, value: f32, range: array<f32, 2>) -> f32 {
  (*validity).excess = max((*validity).excess, max(range[0] - value, value - range[1]));
  return present(validity, value);
}

/// A whole-number code, noting whether it is missing or unknown.
fn checkedCode(validity: ptr<function, Validity>, value: f32, range: array<f32, 2>) -> i32 {
  (*validity).excess = max((*validity).excess, value - floor(value));
  return i32(checked(validity, value, range));
}

fn noteRange(validity: ptr<function, Validity>, isInRange: bool) {
  (*validity).excess = select(1.0, (*validity).excess, isInRange);
}

fn flagOf(validity: Validity) -> f32 {
  return select(select(FLAG_OK, FLAG_OUT_OF_RANGE, validity.excess > 0.0), FLAG_MISSING_INPUT, validity.exponent == NOT_FINITE);
}

fn orMissing(value: f32, valid: bool) -> f32 {
  return select(missing(), value, valid);
}
