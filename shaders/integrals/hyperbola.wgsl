/// The moments of A + B / (C + p) over a layer. `value` is the function at the middle, `rise` its slope there times
/// half the layer's span in p, and `epsilon` that half span over C + p.
fn integrateHyperbola(value: f32, rise: f32, epsilon: f32) -> Moments {
  // Epsilon is under 0.1 for a layer of 10 km, so the next term, epsilon^6 / 9, is lost in f32.
  let square = epsilon * epsilon;
  let tilt = rise * (1.0 / 3.0 + square * (1.0 / 5.0 + square * (1.0 / 7.0)));
  return Moments(value - epsilon * tilt, tilt);
}
