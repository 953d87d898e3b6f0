/// Beyond this, exp(-x) is below the smallest normal f32 [1].
const FULL_DECAY = 87.0;

/// exp(-x) for x >= 0 [1]: exactly 0 far down, where a driver's `exp` need not be.
fn decay(x: f32) -> f32 {
  return select(exp(-min(x, FULL_DECAY)), 0.0, x >= FULL_DECAY);
}

/// Mean of exp(-s) for s from 0 to x, at least 0 [1].
fn meanDecay(x: f32) -> f32 {
  // WGSL has no expm1, and 1 - exp(-x) loses its digits in a thin layer. The series omits under 5e-8.
  let series = 1.0 - x * (1.0 / 2.0 - x * (1.0 / 6.0 - x * (1.0 / 24.0 - x * (1.0 / 120.0 - x * (1.0 / 720.0)))));
  return select((1.0 - decay(x)) / max(x, 0.25), series, x < 0.25);
}
