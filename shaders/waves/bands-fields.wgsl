// Bands given at cell centres.

fn bandCount() -> i32 { return grid.bands; }

/// [rad m-1]
fn bandWavenumber(band: i32) -> f32 {
  if (HAS_stk_wavenumbers) { return get_stk_wavenumbers(band); }
  if (HAS_frequency) { return WAVENUMBER_PER_HERTZ2 * get_frequency(band) * get_frequency(band); }
  return BAND_WAVENUMBERS[band];
}

/// A band's drift through a face at the surface [m s-1]. Land counts as zero.
fn bandDrift(face: Face, band: i32) -> f32 {
  return 0.5 * (cellBandDrift(face.axis, face.before, band) + cellBandDrift(face.axis, face.after, band));
}

fn cellBandDrift(axis: i32, cell: i32, band: i32) -> f32 {
  let drift = vec2f(get_ustkb(max(cell, 0), band), get_vstkb(max(cell, 0), band));
  let plausible = isFinite(drift.x) & isFinite(drift.y) & all(abs(drift) <= vec2f(BAND_LAND_SPEED));
  return noted(select(0.0, select(drift.x, drift.y, axis == 1), (cell != OUTSIDE) & (plausible | !BANDS_MARK_LAND)));
}
