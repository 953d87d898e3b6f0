// Bands that are the same everywhere.

fn bandCount() -> i32 { return BAND_COUNT; }

/// [rad m-1]
fn bandWavenumber(band: i32) -> f32 { return BAND_WAVENUMBERS[band]; }

/// A band's drift through a face at the surface [m s-1].
fn bandDrift(face: Face, band: i32) -> f32 {
  return select(BAND_DRIFT_X[band], BAND_DRIFT_Y[band], face.axis == 1);
}
