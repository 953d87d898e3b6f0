// Twins of the functions in src/flux/ensemble/oracle.ts.

/// (mean, standard deviation); both missing if any value is.
fn summarise(values: array<f32, MEMBERS>) -> vec2f {
  var known = true;
  var sum = 0.0;
  for (var n = 0; n < MEMBERS; n++) {
    known &= isFinite(values[n]);
    sum += values[n];
  }
  let mean = sum / f32(MEMBERS);
  var squares = 0.0;
  for (var n = 0; n < MEMBERS; n++) { squares += (values[n] - mean) * (values[n] - mean); }
  return select(vec2f(missing()), vec2f(mean, sqrt(squares / f32(MEMBERS))), known);
}

/// The lowest flag but 0, which is the gravest.
fn gravestFlag(flags: array<f32, MEMBERS>) -> f32 {
  var gravest = 0.0;
  for (var n = 0; n < MEMBERS; n++) {
    gravest = select(gravest, flags[n], (gravest == 0.0) | ((flags[n] != 0.0) & (flags[n] < gravest)));
  }
  return gravest;
}
