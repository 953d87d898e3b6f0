/// The temperature [degC] of water raised from p [Pa] to the surface with its entropy unchanged.
fn potentialFromInSitu(inSitu: f32, SA: f32, p: f32) -> f32 {
  // The two entropies would cancel. So the part that pressure adds is divided by the mean slope of the surface entropy
  // between the two temperatures, from two Gauss points. Each turn cuts the error to under a hundredth.
  let s = centredSalinityRoot(SA);
  let added = entropyOfPressure(RootWater(inSitu, s, p * ENTROPY_PER_PASCAL));
  var change = added / surfaceEntropySlope(RootWater(inSitu, s, 0.0));
  for (var turn = 0; turn < 3; turn++) {
    let near = surfaceEntropySlope(RootWater(inSitu + 0.2113248654 * change, s, 0.0));
    let far = surfaceEntropySlope(RootWater(inSitu + 0.7886751346 * change, s, 0.0));
    change = added / (0.5 * (near + far));
  }
  return inSitu + change;
}
