/// atan(x) [rad] to f32 precision. The built-in is off by 2e-5 on some drivers.
fn preciseAtan(x: f32) -> f32 {
  // Shift by 45 or 90 degrees to within 22.5 degrees of zero, with one division.
  let a = abs(x);
  let steep = a > 2.4142135;
  let middle = a > 0.41421357;
  let t = select(select(a, a - 1.0, middle), -1.0, steep) / select(select(1.0, a + 1.0, middle), a, steep);
  let shift = select(select(0.0, 0.78539816, middle), 1.5707963, steep);
  return sign(x) * (shift + smallAtan(t));
}

/// atan(t) [rad] for |t| <= tan(22.5 degrees): its series to t^15, whose next term is under 2e-8.
fn smallAtan(t: f32) -> f32 {
  let s = t * t;
  let tail = 1.0 / 9.0 - s * (1.0 / 11.0 - s * (1.0 / 13.0 - s * (1.0 / 15.0)));
  return t - t * s * (1.0 / 3.0 - s * (1.0 / 5.0 - s * (1.0 / 7.0 - s * tail)));
}

/// The angle of (x, y) from the x axis, -pi to pi [rad]; 0 at the origin.
fn preciseAtan2(y: f32, x: f32) -> f32 {
  let acute = preciseAtan(min(abs(x), abs(y)) / max(max(abs(x), abs(y)), 1e-37));
  let firstQuadrant = select(acute, 1.5707963 - acute, abs(y) > abs(x));
  let upper = select(firstQuadrant, 3.1415927 - firstQuadrant, x < 0.0);
  return select(upper, -upper, y < 0.0);
}

/// atan(y / x) [rad] for x > 0 and -0.4 x <= y <= 2.4 x, with one division.
fn atanOfRatio(y: f32, x: f32) -> f32 {
  let shifted = y > 0.41421357 * x;
  return select(0.0, 0.78539816, shifted) + smallAtan(select(y, y - x, shifted) / select(x, y + x, shifted));
}
