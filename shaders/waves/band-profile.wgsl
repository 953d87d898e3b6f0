/// Mean Stokes drift of all bands over a layer [m s-1], whose top is `top` below the surface [m].
fn layerDrift(face: Face, top: f32, height: f32) -> f32 {
  var drift = 0.0;
  for (var band = 0; band < bandCount(); band++) {
    let rate = 2.0 * bandWavenumber(band);
    if (rate * top < FULL_DECAY) { drift += bandDrift(face, band) * decay(rate * top) * meanDecay(rate * height); }
  }
  return drift;
}
