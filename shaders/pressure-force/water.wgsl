// What the profile files share. Each supplies Cursor, cursorAt, and nextLayer, which is called for each layer in turn.

/// A layer's mean water.
struct Sample {
  water: vec2f,
  /// False if either value is missing
  isKnown: bool,
}

struct Layer {
  thickness: f32,
  mean: vec2f,
  /// Without its variance
  profile: Profile,
  /// Whether all the water is there that this profile and those above it are made from
  isKnown: bool,
}

fn sampleAt(at: i32, k: i32) -> Sample {
  let T = get_Temp(at, k);
  let S = get_salinityDeparture(at, k);
  return Sample(vec2f(T, S), isFinite(T) & isFinite(S));
}

fn meanWater(at: i32, k: i32) -> vec2f {
  return sampleAt(at, k).water;
}
