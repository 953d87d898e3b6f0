// The Stokes drift of a fully developed wind sea. Arguments as in the twins in src/waves/wind-sea.ts.

/// The 10 m wind [m s-1] that gives the water this friction velocity [m s-1].
fn windOverWater(friction: f32) -> f32 {
  return neutralWindSpeed(friction * AIR_PER_WATER_FRICTION);
}

/// Mean Stokes drift over the surface layer [m s-1].
fn windSeaDrift(wind: f32, boundaryLayerDepth: f32) -> f32 {
  // The floor keeps the square of the argument finite in a calm.
  let x = sqrt(PHILLIPS_DEPTH_SCALE * abs(boundaryLayerDepth)) / max(wind, 1e-12);
  let isUnbounded = (PHILLIPS_OLDER_EXCESS > 0.0) & (x <= 0.0) & (wind > 0.0);
  return select(DRIFT_PER_WIND * wind * phillipsMean(x), missing(), isUnbounded);
}

/// Langmuir number [1].
fn windSeaLangmuir(friction: f32, drift: f32) -> f32 {
  let langmuir = select(CALM_LANGMUIR, sqrt(friction / max(drift, 1e-37)), drift > 1e-37);
  return select(missing(), langmuir, isFinite(drift));
}

/// Mean drift from the surface to depth z, over the surface drift, for x = sqrt(2 k z) [1].
fn phillipsMean(x: f32) -> f32 {
  let both = vec2f(x, PHILLIPS_SPREAD * x);
  let squares = both * both;
  let means = PHILLIPS_MEAN_WEIGHTS[0] * meanDecay(squares.x) + PHILLIPS_MEAN_WEIGHTS[1] * meanDecay(squares.y);
  let decays = vec2f(decay(squares.x), decay(squares.y));
  let tails = decays * scaledErfc(both);
  let parts = decays - both * tails;
  // Near 0 the two tails cancel, so their difference comes from its series.
  let s = min(squares.x, 1.0);
  let c = PHILLIPS_GAP_SERIES;
  let series = c[0] + s * (c[1] + s * (c[2] + s * (c[3] + s * c[4])));
  let erfGap = select((tails.x - tails.y) / max(x, 0.25), series, x < 0.25);
  let excess = PHILLIPS_OLDER_EXCESS * tails.y / max(x, 1e-30);
  return means + PHILLIPS_DECAY_WEIGHTS[0] * parts.x - PHILLIPS_DECAY_WEIGHTS[1] * parts.y - PHILLIPS_ERF_WEIGHT * erfGap + excess;
}

/// sqrt(pi) exp(x^2) erfc(x) for x >= 0, good to 1.5e-7 in erfc (Abramowitz and Stegun 7.1.26).
fn scaledErfc(x: vec2f) -> vec2f {
  let t = 1.0 / (1.0 + 0.3275911 * x);
  return 1.7724539 * t * (0.254829592 + t * (-0.284496736 + t * (1.421413741 + t * (-1.453152027 + t * 1.061405429))));
}
