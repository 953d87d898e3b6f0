// The depth of the viscous mixed layer: twins of src/viscosity/mixed-layer.ts.

fn compute(i: i32, j: i32) {
  for (var axis = 0; axis < 2; axis++) {
    if (!hasFace(axis, i, j)) { continue; }
    let face = fromInside(faceAt(axis, i, j));
    spoiled = !face.open;
    let count = unlessSpoiled(mixedLayerCount(face));
    if (axis == 0) { put_nkml_visc_u(face.at, count); } else { put_nkml_visc_v(face.at, count); }
  }
}

/// The wind stress through a face [Pa]; zero if it is closed.
fn faceStress(face: Face) -> f32 {
  let at = max(face.at, 0);
  if (face.axis == 0) { return noted(select(0.0, get_taux(at), carriesFlow(face))); }
  return noted(select(0.0, get_tauy(at), carriesFlow(face)));
}

/// Layer k's thickness before (x) and after (y) a face, with no water beyond an open boundary.
fn sideThicknesses(face: Face, k: i32) -> vec2f {
  return select(thicknessesAt(face, k), vec2f(), vec2(face.segment < 0, 0 < face.segment));
}

/// The share of layer k's thickness at a face that lies in the cell before (x) and after (y) it [1].
fn sideShares(thicknesses: vec2f) -> vec2f {
  return thicknesses / (thicknesses.x + thicknesses.y + NEGLIGIBLE_THICKNESS);
}

/// Layer k's temperature and salinity less those of `base`, weighted by thickness.
fn waterAnomaly(face: Face, k: i32, shares: vec2f, base: vec2f) -> vec2f {
  return shares.x * (cellWater(face.before, k) - base) + shares.y * (cellWater(face.after, k) - base);
}

/// The water (T, S) at the base of the layers always mixed, and how heaviness changes away from it.
struct Linearised { water: vec2f, slopes: vec2f }

fn linearise(face: Face) -> Linearised {
  var pressure = insideShare(face) * 0.5 * (surfacePressure(face.before) + surfacePressure(face.after));
  for (var k = 0; k < ALWAYS_MIXED; k++) { pressure += PRESSURE_PER_THICKNESS * mean(sideThicknesses(face, k)); }
  let base = max(ALWAYS_MIXED - 1, 0);
  let water = waterAnomaly(face, base, sideShares(sideThicknesses(face, base)), vec2f());
  let rho = densityDerivatives(water.x, water.y, pressure);
  let scale = select(GRAVITY_PER_DENSITY, PRESSURE_PER_THICKNESS / (rho.value * rho.value), FULLY_NON_BOUSSINESQ);
  return Linearised(water, scale * vec2f(rho.dT, rho.dS));
}

/// How fast turbulence decays with depth, for each unit of thickness.
fn decayRate(face: Face) -> f32 {
  let local = mean(abs(notedPair(vec2f(get_f(faceEnd(face, 0)), get_f(faceEnd(face, 1))))));
  let rotation = sqrt(PLANETARY_SHARE * PLANETARY_ROTATION * PLANETARY_ROTATION + (1.0 - PLANETARY_SHARE) * local * local);
  let friction = insideShare(face) * mean(notedPair(vec2f(get_ustar(face.before), get_ustar(face.after)))) / HEIGHT_PER_THICKNESS;
  return TURBULENCE_DECAY * rotation / max(LEAST_FRICTION, friction);
}

/// The depth of the viscous mixed layer at a face, as a count of layers with a fraction.
fn mixedLayerCount(face: Face) -> f32 {
  if (!face.open) { return missing(); }
  let across = array(crossFace(face, 0, 0), crossFace(face, 0, 1), crossFace(face, 1, 0), crossFace(face, 1, 1));
  let linear = linearise(face);
  let rate = decayRate(face);
  let sidewaysStress = (faceStress(across[0]) + faceStress(across[1])) + (faceStress(across[2]) + faceStress(across[3]));
  // Both are sums over the mixed layer of its difference from the layer at hand, so nothing large cancels.
  var slip = IMPULSE_PER_STRESS * vec2f(faceStress(face), 0.25 * sidewaysStress);
  var contrast = 0.0;
  var above = vec3f();
  var depth = 0.0;
  var filled = ALWAYS_MIXED;
  for (var k = 0; k < grid.nz; k++) {
    let thicknesses = sideThicknesses(face, k);
    let thickness = mean(thicknesses);
    let shares = sideShares(thicknesses);
    let sideways = vec2f(
      faceVelocity(across[0], k) + faceVelocity(across[1], k), faceVelocity(across[2], k) + faceVelocity(across[3], k));
    var heaviness = GRAVITY_PER_DENSITY * noted(get_targetAnomaly(k));
    if (USES_EOS) { heaviness = dot(linear.slopes, waterAnomaly(face, k, shares, linear.water)); }
    let layer = vec3f(faceVelocity(face, k), 0.5 * dot(shares, sideways), heaviness);
    slip -= depth * (layer.xy - above.xy);
    contrast += depth * (layer.z - above.z);
    if (k >= ALWAYS_MIXED && thickness > VANISHED_THICKNESS) {
      let stirring = BULK_RICHARDSON * decay(depth * rate) * dot(slip, slip);
      if (contrast > 0.0 && stirring <= contrast * (depth + thickness) * (depth + thickness)) {
        let reach = sqrt(stirring / contrast);
        return select(f32(k) + (reach - depth) / thickness, f32(filled), reach <= depth);
      }
      filled = k + 1;
    }
    above = layer;
    depth += thickness;
  }
  return f32(filled);
}
