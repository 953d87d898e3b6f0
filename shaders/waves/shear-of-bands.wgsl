// The bands, as the waves of drift-shear.wgsl.

fn waveCount() -> i32 { return bandCount(); }
fn waveRate(wave: i32) -> f32 { return 2.0 * bandWavenumber(wave); }
fn waveDrift(face: Face, wave: i32) -> f32 { return bandDrift(face, wave); }
fn takesMiddle(heights: vec3f) -> vec3<bool> { return heights <= vec3f(MIDPOINT_HEIGHT); }
