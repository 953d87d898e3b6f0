// WGSL may assume that there is no NaN, so a missing input is noted as it is read, and never left to spread.

/// Whether a value that was read is missing. A kernel clears it where its outputs stop depending on what came before.
var<private> spoiled: bool;

fn noted(value: f32) -> f32 {
  spoiled = spoiled | !isFinite(value);
  return value;
}

fn notedPair(pair: vec2f) -> vec2f {
  return vec2f(noted(pair.x), noted(pair.y));
}

fn unlessSpoiled(value: f32) -> f32 {
  return select(value, missing(), spoiled);
}
