/// Stokes drift of the DHH85 spectrum at a layer's middle [m s-1]. src/waves/spectrum-dhh85.ts fits dhh85LogDrift.
fn layerDrift(face: Face, top: f32, height: f32) -> f32 {
  let depth = top + 0.5 * height;
  if (face.axis == 1 || depth > DHH85_REACH) { return 0.0; }
  return exp(dhh85LogDrift(2.0 / DHH85_SPAN * log(1.0 + DHH85_FASTEST_DECAY * depth) - 1.0));
}
