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
  // The depth of the top of the layer above [m].
  var top = 0.0;
  for (var k = 0; k < grid.nz; k++) {
    var velocity = missing();
    if (face.open) {
      spoiled = false;
      var acceleration = 0.0;
      if (CORIOLIS_STOKES) {
        _ = notedPair(ends);
        acceleration = turning.x * (storedDrift(across[0], k, true) + storedDrift(across[2], k, true)) +
          turning.y * (storedDrift(across[1], k, true) + storedDrift(across[3], k, true));
      }
      if (STOKES_MIXING && grid.nz > 1) {
        let above = select(openHeight(face, max(k - 1, 0)), 0.0, k == 0);
        acceleration += mixing(face, k, top, above);
        top += above;
      }
      velocity = unlessSpoiled(faceVelocity(face, k) + TIME_STEP * acceleration);
    }
    if (face.axis == 0) { put_u_new(face.at, k, velocity); } else { put_v_new(face.at, k, velocity); }
  }
}

/// The acceleration of layer k by mixing [m s-2]. The layer above is `above` high, and its top is at depth `top` [m].
fn mixing(face: Face, k: i32, top: f32, above: f32) -> f32 {
  let next = min(k + 1, grid.nz - 1);
  // The stored drift is missing from the first missing input down.
  _ = storedDrift(face, next, true);
  let shear = driftShear(face, top, vec3f(above, openHeight(face, k), openHeight(face, next)));
  let gained = mixingViscosity(face, k);
  let lost = select(mixingViscosity(face, k + 1), 0.0, (k == grid.nz - 2) & !MIXING_CONSERVES);
  // This is gained * shear.x - lost * shear.y, with what the two have in common taken out.
  let stress = (gained - lost) * select(shear.y, shear.x, gained >= lost) + min(gained, lost) * shear.z;
  let thickness = mean(thicknessesAt(face, k));
  return select(0.0, stress / thickness, thickness > VANISHED_THICKNESS);
}

/// The viscosity at the top of layer k, from 0 to nz [m2 s-1 or Pa s]. It is zero where nothing passes.
fn mixingViscosity(face: Face, k: i32) -> f32 {
  if (k == 0 || k == grid.nz) { return 0.0; }
  let viscosity = VISCOSITY_SCALE * mean(notedPair(vec2f(get_KvS(face.before, k), get_KvS(face.after, k))));
  let thinner = min(mean(thicknessesAt(face, k - 1)), mean(thicknessesAt(face, k)));
  return select(viscosity, 0.0, MIXING_CONSERVES & (thinner <= VANISHED_THICKNESS));
}
