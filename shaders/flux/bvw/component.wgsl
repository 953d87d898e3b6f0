// The wind along the waves, or across them: twin of src/flux/bvw/component.ts, which gives the units.

const PI = 3.141592653589793;
const WIND_WAVE_STABILITY = 0;
const PHASE_SPEED = 1;
const WAVE_AGE = 2;
const SIGNIFICANT_HEIGHT = 3;
const SIGNIFICANT_SLOPE = 4;

/// What stays fixed while a component is solved.
struct Component {
  share: f32,
  sense: f32,
  seaState: i32,
  seaValue: f32,
  rough: bool,
}

/// What the iteration changes.
struct Flow {
  friction: f32,
  waveProfile: f32,
}

struct Sea {
  phaseSpeed: f32,
  period: f32,
  height: f32,
  roughness: f32,
  roughnessSlope: f32,
  roughnessByWaves: f32,
}

/// What both components share.
struct Turbulence {
  ustar: f32,
  speed: f32,
  inverseL: f32,
  stabilitySlope: f32,
  speedSlope: f32,
}

fn newComponent(share: f32, sense: f32, seaState: i32, seaValue: f32, wind10: f32) -> Component {
  return Component(share, sense, seaState, seaValue, abs(share) * wind10 >= CAPILLARY_CUTOFF);
}

/// One Newton step in ln friction. Returns the relative change.
fn advance(flow: ptr<function, Flow>, component: Component, surface: Surface, turbulence: Turbulence) -> f32 {
  let old = *flow;
  let sea = findSea(component, old, surface, turbulence.ustar);
  let profiles = windProfile(vec2f(surface.windHeight, sea.height), sea.roughness, turbulence.inverseL);
  // The profile at wave height changes by the share wave.x + wave.y * step.
  var wave = vec2f();
  let perWaveProfile = 1.0 / old.waveProfile;
  if (component.seaState == WIND_WAVE_STABILITY) {
    let aim = max(profiles.y, LEAST_WAVE_PROFILE);
    let larger = max(old.waveProfile, aim);
    let perStiffness = perWaveProfile * larger / max(larger - HEIGHT_POWER_profile + sea.roughnessByWaves, STIFFNESS_leastOfWaves * larger);
    let shift = max((aim - old.waveProfile) * perStiffness, LEAST_WAVE_PROFILE * perWaveProfile - 1.0);
    let slope = select(0.0, (HEIGHT_POWER_friction - sea.roughnessSlope) * perStiffness, aim > LEAST_WAVE_PROFILE);
    wave = select(vec2f(), vec2f(shift, slope), component.rough);
  }
  // The feedback and the damping are times the profile, which saves dividing by it.
  let profile = profiles.x;
  let wanted = KARMAN * turbulence.speed * abs(component.share);
  let reached = (profile - sea.roughnessByWaves * wave.x) * old.friction;
  let feedback = min(turbulence.speedSlope * profile - profiles.z * turbulence.stabilitySlope, MOST_FEEDBACK * profile);
  let damping = max(profile - sea.roughnessSlope - sea.roughnessByWaves * wave.y - feedback, LEAST_DAMPING * profile);
  let step = clamp(2.0 * (wanted - reached) * profile / ((wanted + reached) * damping), -MOST_STEP, MOST_STEP);
  let waveProfile = max(old.waveProfile * (1.0 + wave.x + wave.y * step), LEAST_WAVE_PROFILE);
  *flow = Flow(old.friction * (2.0 + step) / (2.0 - step), waveProfile);
  return max(abs(step), abs(waveProfile - old.waveProfile) * perWaveProfile);
}

/// The waves and the roughness. Below the cutoff the waves are found all the same, and play no part.
fn findSea(component: Component, flow: Flow, surface: Surface, ustar: f32) -> Sea {
  let friction = flow.friction;
  var sea = findWaves(component, flow, surface.leastPhaseSpeed);
  let perBoth = 1.0 / (ustar * friction);
  let viscous = SMOOTH_WIND * surface.viscosity * perBoth * select(friction, ustar, PRESET_smoothByComponent);
  let orbital = (PRESET_orbitalMotion * KARMAN * PI) * component.sense * sea.height / (sea.period * friction);
  let shelter = exp(min(-KARMAN * PRESET_surfaceDrift - orbital, 20.0));
  let capillary = PRESET_capillaryScale * surface.tension * perBoth * shelter;
  let gravity = (CHARNOCK_AGE / GRAVITY) * ustar * friction * friction / sea.phaseSpeed;
  let waves = sqrt(capillary * capillary + gravity * gravity);
  let fixedHeight = select(0.0, 2.0 / 3.0, component.seaState == SIGNIFICANT_HEIGHT);
  let orbitalPower = select(fixedHeight, 0.5, component.seaState == PHASE_SPEED);
  let growth = capillary * capillary * (orbitalPower * orbital - 2.0) + (2.0 + 2.0 * orbitalPower) * gravity * gravity;
  let underWaves = PRESET_smoothUnderWaves * viscous;

  let roughness = select(viscous, underWaves + waves, component.rough);
  let byWaves = -(0.5 * capillary * capillary * orbital + gravity * gravity);
  let slopes = select(vec2f(-1.0, 0.0), vec2f(growth - underWaves * waves, byWaves) * (1.0 / (waves * roughness)), component.rough);
  let most = MOST_ROUGHNESS * surface.windHeight;
  sea.roughness = min(roughness, most);
  sea.roughnessSlope = select(slopes.x, 0.0, roughness >= most);
  sea.roughnessByWaves = select(slopes.y, 0.0, roughness >= most);
  return sea;
}

fn findWaves(component: Component, flow: Flow, least: f32) -> Sea {
  let value = component.seaValue;
  if (component.seaState == SIGNIFICANT_HEIGHT) {
    let period = pow(value * value / (PRESET_toba * PRESET_toba * GRAVITY * flow.friction), 1.0 / 3.0);
    return Sea(phaseSpeedOfPeriod(period, least), period, value, 0.0, 0.0, 0.0);
  }
  let speed = max(impliedPhaseSpeed(component, flow), least);
  // c^4 - least^4 in factors, so that it is exactly 0 for the slowest wave.
  let root = sqrt((speed - least) * (speed + least) * (speed * speed + least * least));
  let wavelength = (PI / GRAVITY) * (speed * speed + root);
  let period = wavelength / speed;
  let toba = TOBA_HEIGHT * period * sqrt(GRAVITY * flow.friction * period);
  let height = select(min(toba, BREAKING_SLOPE * wavelength), value * wavelength, component.seaState == SIGNIFICANT_SLOPE);
  return Sea(speed, period, height, 0.0, 0.0, 0.0);
}

fn impliedPhaseSpeed(component: Component, flow: Flow) -> f32 {
  let value = component.seaValue;
  if (component.seaState == WIND_WAVE_STABILITY) { return flow.waveProfile * flow.friction * (1.0 / (EQUILIBRIUM * value)); }
  let age = select((2.0 * PI * PRESET_toba * PRESET_toba) / (value * value), value, component.seaState == WAVE_AGE);
  return select(age * flow.friction, value, component.seaState == PHASE_SPEED);
}

fn phaseSpeedOfPeriod(period: f32, least: f32) -> f32 {
  let gravitySpeed = (GRAVITY / (2.0 * PI)) * period;
  let slowness = least * least / (gravitySpeed * gravitySpeed);
  let e = 0.25 * slowness * slowness;
  let w = pow(1.0 / 27.0 + 0.5 * e + sqrt(e) * sqrt(0.25 * e + 1.0 / 27.0), 1.0 / 3.0);
  return gravitySpeed * (1.0 / 3.0 + w + 1.0 / (9.0 * w));
}
