// Twin of src/flux/ecmwf/solver.ts.

/// The rises of ln z - psi from the roughness lengths to the wind's height, and to the thermometer's.
struct Profiles {
  momentum: f32,
  /// (heat, moisture)
  scalars: vec2f,
  atSensor: vec2f,
}

fn solve(air: Air) -> Transfer {
  let viscosity = airViscosity(air.tSea + air.jumps.x);
  var speed = sqrt(air.wind * air.wind + FIRST_gust * FIRST_gust);
  var ustar = FIRST_drag * speed;
  var inverseL = 0.0;
  var roughness: vec3f;
  var profiles: Profiles;
  var gains = vec2f(1.0);
  var converged = false;
  for (var count = 0; count < MOST_PASSES; count++) {
    roughness = vec3f(SMOOTH_wind, SMOOTH_heat, SMOOTH_moisture) * (viscosity / ustar);
    roughness = min(roughness + vec3f((CHARNOCK / GRAVITY) * ustar * ustar, 0.0, 0.0), vec3f(MOST_ROUGHNESS));
    var gustSquared = 0.0;
    if (inverseL < 0.0) {
      profiles = unstableProfiles(air, roughness, inverseL);
      gustSquared = ustar * ustar * exp2((2.0 / 3.0) * log2((-MIXED_LAYER / KARMAN) * inverseL));
    } else {
      profiles = stableProfiles(air, roughness, inverseL);
    }
    let squared = max(air.wind * air.wind + gustSquared, LEAST_SPEED * LEAST_SPEED);
    speed = sqrt(squared);
    if (!ONE_HEIGHT) { gains = possibleGains(air, profiles.scalars / profiles.atSensor); }

    let found = buoyancyJump(air, gains * air.jumps) * profiles.momentum * profiles.momentum / (squared * profiles.scalars.x);
    let next = clamp(found, -MOST_INVERSE_L, MOST_INVERSE_L);
    let nextUstar = KARMAN * speed / profiles.momentum;
    let shift = air.windHeight * abs(next - inverseL);
    converged = (shift < TOLERANCE * (1.0 + air.windHeight * abs(next))) & (abs(nextUstar - ustar) < TOLERANCE * ustar);
    inverseL = next;
    ustar = nextUstar;
    if (converged) { break; }
  }
  let rootDrag = KARMAN / profiles.momentum;
  let scalars = max(KARMAN * rootDrag / profiles.scalars, vec2f(LEAST_TRANSFER));
  let neutralWind10 = ustar * (1.0 / KARMAN) * log(10.0 / roughness.x);
  return Transfer(max(rootDrag, sqrt(LEAST_TRANSFER)), scalars, gains, speed, air.windHeight * inverseL, neutralWind10, converged);
}

/// The buoyancy of air that differs from the sea by `jumps` [m s-2], formed without subtracting two temperatures.
fn buoyancyJump(air: Air, jumps: vec2f) -> f32 {
  let aloft = airAbove(air, jumps);
  let kelvin = air.tSea + FREEZING;
  let moistening = 1.0 + VIRTUAL * aloft.y;
  let twiceMean = kelvin * (1.0 + VIRTUAL * air.seaHumidity) + (aloft.x - LAPSE * air.windHeight) * moistening;
  return (2.0 * GRAVITY) * (jumps.x * moistening + VIRTUAL * kelvin * jumps.y) / twiceMean;
}

/// `roughness` is that for (wind, heat, moisture). Each profile takes one logarithm.
fn unstableProfiles(air: Air, roughness: vec3f, inverseL: f32) -> Profiles {
  let aloft = 1.0 - STABILITY_unstable * max(vec2f(air.windHeight, air.scalarHeight) * inverseL, vec2f(Z_OVER_L_least));
  let below = 1.0 - STABILITY_unstable * inverseL * roughness;
  let momentum = log(air.windHeight * below.x / (roughness.x * aloft.x)) + kansasWindRest(below.x) - kansasWindRest(aloft.x);
  let top = 1.0 + sqrt(aloft);
  let base = 1.0 + sqrt(below.yz);
  let scalars = log(air.windHeight * base * base / (roughness.yz * top.x * top.x));
  return Profiles(momentum, scalars, scalars + log(air.scalarHeight * top.x * top.x / (air.windHeight * top.y * top.y)));
}

fn stableProfiles(air: Air, roughness: vec3f, inverseL: f32) -> Profiles {
  let y = min(vec2f(air.windHeight, air.scalarHeight) * inverseL, vec2f(Z_OVER_L_most));
  let bends = STABILITY_stable * vec2f(stableBend(y.x), stableBend(y.y));
  let growth = 1.0 + (2.0 / 3.0) * y;
  let aloft = growth * sqrt(growth) - 1.0 + bends;
  // At a roughness length z/L is at most 0.2, where these series for -psi omit under 2e-5.
  let s = roughness * inverseL;
  const D = STABLE_BEND_decay;
  const C = STABLE_BEND_offset * D;
  let below = s + STABILITY_stable * s * ((1.0 + C) - s * (D * (1.0 + C / 2.0) - s * (D * D * (0.5 + C / 6.0) - s * (D * D * D * (1.0 / 6.0 + C / 24.0)))));
  let logs = log(air.windHeight / roughness) - below;
  let base = logs.yz - s.yz * s.yz * (1.0 / 6.0 - s.yz * (1.0 / 54.0));
  return Profiles(logs.x + y.x + bends.x, base + aloft.x, base + aloft.y + log(air.scalarHeight / air.windHeight));
}
