/// Mean Stokes drift of all bands over a layer [m s-1], whose top is `top` below the surface [m].
fn layerDrift(face: Face, top: f32, height: f32) -> f32 {
  let span = select(vec2f(top, height), vec2f(top + 0.5 * height, 0.0), (MIDPOINT_HEIGHT > 0.0) & (height <= MIDPOINT_HEIGHT));
  var drift = 0.0;
  for (var band = 0; band < bandCount(); band++) {
    let rate = 2.0 * bandWavenumber(band);
    // A band is always read in the top layer, so a missing one is noted there.
    if (rate * top < FULL_DECAY) { drift += bandDrift(face, band) * decay(rate * span.x) * meanDecay(rate * span.y); }
  }
  return drift;
}
