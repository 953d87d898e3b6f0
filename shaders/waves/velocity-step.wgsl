// One step of the Coriolis-Stokes force and of Stokes mixing: twins of src/waves/velocity-step.ts.

fn compute(i: i32, j: i32) {
  for (var axis = 0; axis < 2; axis++) {
    if (hasFace(axis, i, j)) { stepFace(faceAt(axis, i, j)); }
  }
}

fn stepFace(face: Face) {
  let ends = vec2f(get_f(faceEnd(face, 0)), get_f(faceEnd(face, 1)));
  let turning = select(-0.25, 0.25, face.axis == 0) * ends;
  let across = array(crossFace(face, 0, 0), crossFace(face, 0, 1), crossFace(face, 1, 0), crossFace(face, 1, 1));
  var fluxAbove = 0.0;
  for (var k = 0; k < grid.nz; k++) {
    var velocity = missing();
    if (face.open) {
      var acceleration = 0.0;
      if (CORIOLIS_STOKES) {
        acceleration = turning.x * (storedDrift(across[0], k) + storedDrift(across[2], k)) +
          turning.y * (storedDrift(across[1], k) + storedDrift(across[3], k));
      }
      if (STOKES_MIXING) {
        let fluxBelow = mixingFlux(face, k + 1);
        let lost = select(fluxBelow, 0.0, k == grid.nz - 2 && !MIXING_CONSERVES);
        let thickness = mean(thicknessesAt(face, k));
        if (thickness > VANISHED_THICKNESS) { acceleration += (fluxAbove - lost) / thickness; }
        fluxAbove = fluxBelow;
      }
      velocity = faceVelocity(face, k) + TIME_STEP * acceleration;
    }
    if (face.axis == 0) { put_u_new(face.at, k, velocity); } else { put_v_new(face.at, k, velocity); }
  }
}

/// Downward flux of momentum through the top of layer k, from 1 to nz [m2 s-2 or Pa].
fn mixingFlux(face: Face, k: i32) -> f32 {
  if (k == grid.nz) { return 0.0; }
  let thicknesses = vec2f(mean(thicknessesAt(face, k - 1)), mean(thicknessesAt(face, k)));
  let vanished = thicknesses <= vec2f(VANISHED_THICKNESS);
  if (select(all(vanished), any(vanished), MIXING_CONSERVES)) { return 0.0; }
  let viscosity = VISCOSITY_SCALE * 0.5 * (get_KvS(face.before, k) + get_KvS(face.after, k));
  let distance = 0.5 * (faceHeight(face, k - 1) + faceHeight(face, k));
  return viscosity * (storedDrift(face, k - 1) - storedDrift(face, k)) / distance;
}
