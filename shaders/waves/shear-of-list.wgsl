// Waves that are the same everywhere and taken at the middle of each layer, as the waves of drift-shear.wgsl.

fn waveCount() -> i32 { return WAVE_COUNT; }
fn waveRate(wave: i32) -> f32 { return WAVE_RATES[wave]; }
fn waveDrift(face: Face, wave: i32) -> f32 { return select(WAVE_DRIFT_X[wave], WAVE_DRIFT_Y[wave], face.axis == 1); }
fn takesMiddle(heights: vec3f) -> vec3<bool> { return vec3(true); }
