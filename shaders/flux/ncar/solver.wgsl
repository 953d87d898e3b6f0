// Twin of src/flux/ncar/solver.ts. It carries profiles, the wind or a jump over its scale, in place of coefficients.

fn solve(air: Air) -> Transfer {
  let speed = max(air.wind, LEAST_WIND_measured);
  // For (wind, thermometer).
  let heights = vec2f(air.windHeight, select(air.scalarHeight, air.windHeight, ONE_HEIGHT));
  let lifts = log(0.1 * heights) * (1.0 / KARMAN);
  let measured = lightness(air, air.jumps);
  // All three are one over a Stanton number.
  const STABLE = 1.0 / STANTON_stable;
  const UNSTABLE = 1.0 / STANTON_unstable;
  let balanced = measured.x / max(-measured.y, 1e-20) * (1.0 / DALTON + lifts.y) - lifts.y;
  let canSwing = (air.jumps.x > 0.0) & (balanced > UNSTABLE) & (balanced < STABLE);

  var stable = air.jumps.x * (1.0 + VIRTUAL * air.humidity) + VIRTUAL * (air.tSea + FREEZING) * air.jumps.y >= 0.0;
  var windProfile = inverseSqrt(neutralDrag(speed));
  var profiles = vec2f(select(UNSTABLE, STABLE, stable), 1.0 / DALTON);
  var gains = vec2f(1.0);
  var zOverL = 2.0 * STABILITY_most;
  var neutralWind10 = speed;
  var swings = 0.0;
  var converged = false;
  for (var count = 0; count < MOST_PASSES; count++) {
    var aloft = measured;
    if (!ONE_HEIGHT) { aloft = lightness(air, gains * air.jumps); }
    let buoyancy = dot(aloft, profiles.yx) / (profiles.x * profiles.y * speed * speed);
    let swung = (buoyancy >= 0.0) != stable;
    stable = buoyancy >= 0.0;
    swings += f32(swung);
    let held = canSwing & (swings >= MOST_SWINGS);
    let inverseL = select((KARMAN * GRAVITY) * buoyancy * windProfile * windProfile, 0.0, held);
    let y = clamp(heights * inverseL, vec2f(-STABILITY_most), vec2f(STABILITY_most));
    let shifts = lifts.xxy - psi(y) * (1.0 / KARMAN);

    let old = windProfile;
    neutralWind10 = max(speed - speed / old * shifts.x, LEAST_WIND_neutral);
    windProfile = clamp(abs(inverseSqrt(neutralDrag(neutralWind10)) + shifts.x), LEAST_WIND_PROFILE / KARMAN, inverseSqrt(LEAST_TRANSFER));

    var settled = (abs(y.x - zOverL) < TOLERANCE * (1.0 + abs(zOverL))) & (abs(windProfile - old) < TOLERANCE * old);
    if (!ONE_HEIGHT) {
      let shares = (shifts.y - shifts.z) / profiles;
      let next = possibleGains(air, select(1.0 / (1.0 - shares), 1.0 + gains * shares, shares > vec2f()));
      settled &= all(abs(next - gains) < TOLERANCE * next);
      gains = next;
    }
    let neutral = vec2f(select(select(UNSTABLE, STABLE, stable), balanced, held), 1.0 / DALTON);
    profiles = min(neutral + shifts.y, vec2f((1.0 / LEAST_TRANSFER) / windProfile));
    zOverL = y.x;
    if (settled & (held | !swung)) {
      converged = !held;
      break;
    }
  }
  return Transfer(1.0 / windProfile, 1.0 / (windProfile * profiles), gains, speed, zOverL, neutralWind10, converged);
}

/// What (temperature, humidity) add to the relative lightness of air that differs from the sea by `jumps`.
fn lightness(air: Air, jumps: vec2f) -> vec2f {
  let aloft = airAbove(air, jumps);
  return jumps * vec2f(1.0, VIRTUAL) / vec2f(aloft.x, 1.0 + VIRTUAL * aloft.y);
}

fn neutralDrag(wind10: f32) -> f32 {
  let cube = wind10 * wind10 * wind10;
  let drag = NEUTRAL_DRAG_inverse / wind10 + (NEUTRAL_DRAG_constant + NEUTRAL_DRAG_linear * wind10 + NEUTRAL_DRAG_sixth * cube * cube);
  return select(drag, HURRICANE_drag, wind10 >= HURRICANE_wind);
}

/// Psi for wind and for scalars at y.x, and for scalars at y.y, which has the same sign.
fn psi(y: vec2f) -> vec3f {
  let stretch = 1.0 - STABILITY_unstable * min(y, vec2f());
  let unstable = vec3f(kansasWindPsi(stretch.x), kansasScalarPsi(stretch.x), kansasScalarPsi(stretch.y));
  return select(unstable, -STABILITY_stable * y.xxy, y.x >= 0.0);
}
