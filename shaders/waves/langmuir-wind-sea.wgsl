/// The surface-layer drift [m s-1] and the Langmuir number [1] of a wind sea, which has no direction of its own.
fn driftAndLangmuir(i: i32, j: i32, friction: f32, boundaryDepth: f32, mayMisalign: bool) -> vec2f {
  let drift = windSeaDrift(windOverWater(friction), boundaryDepth);
  return vec2f(unlessSpoiled(drift), unlessSpoiled(windSeaLangmuir(friction, drift)));
}
