/// (cos, sin) of an angle in degrees, exact at multiples of 90. The built-ins may be off by 2e-4.
fn directionOf(degrees: f32) -> vec2f {
  let quarters = round(degrees / 90.0);
  let x = (degrees - 90.0 * quarters) * 0.017453292519943295; // within 45 degrees of zero [rad]
  let s = x * x;
  let cosine = 1.0 - s * (1.0 / 2.0 - s * (1.0 / 24.0 - s * (1.0 / 720.0 - s * (1.0 / 40320.0))));
  let sine = x - x * s * (1.0 / 6.0 - s * (1.0 / 120.0 - s * (1.0 / 5040.0 - s * (1.0 / 362880.0))));
  let turn = i32(quarters) & 3;
  let turned = select(vec2f(cosine, sine), vec2f(-sine, cosine), (turn & 1) != 0);
  return select(turned, -turned, turn >= 2);
}
