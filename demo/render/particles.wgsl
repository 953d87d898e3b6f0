// Particles that drift with the field. The flow is steady, so a trail is the streamline behind the particle.
// Speed on the screen goes with the square root of the true speed, so that slow currents still show.

struct Particle {
  place: vec2f,
  /// From 0 at birth to 1.
  age: f32,
  random: u32,
  /// For each point, head first: its pixel and its opacity.
  trail: array<vec4f, TRAIL_POINTS>,
}

@group(1) @binding(0) var<storage, read_write> moving: array<Particle>;
@group(1) @binding(1) var<storage> particles: array<Particle>;

/// At the top of the colour scale [CSS pixels s-1].
const FULL_SPEED = 55.0;
const LIFE_SECONDS = 3.5;
const TRAIL_SECONDS = 0.9;

/// From 0 to 1, by a linear congruential step with its bits mixed.
fn nextRandom(state: ptr<function, u32>) -> f32 {
  *state = *state * 1664525u + 1013904223u;
  var bits = (*state ^ (*state >> 16u)) * 0x7feb352du;
  bits = (bits ^ (bits >> 15u)) * 0x846ca68bu;
  return f32(bits >> 8u) / 16777216.0;
}

/// [CSS pixels s-1]
fn velocityAt(place: vec2f) -> vec2f {
  let flow = flowAt(place);
  let strength = max(length(flow), 1e-6);
  return flow / strength * FULL_SPEED * sqrt(min(strength, 1.5));
}

/// A midpoint step.
fn advected(place: vec2f, seconds: f32) -> vec2f {
  return displaced(place, seconds * velocityAt(displaced(place, 0.5 * seconds * velocityAt(place))));
}

@compute @workgroup_size(64)
fn advance(@builtin(global_invocation_id) id: vec3u) {
  let afresh = scene.seconds < 0.0;
  var random = select(moving[id.x].random, id.x * 2654435761u, afresh);
  var age = moving[id.x].age + scene.seconds / LIFE_SECONDS;
  var place = advected(moving[id.x].place, scene.seconds);
  if (afresh || age >= 1.0) {
    let hit = placeAt(vec2f(nextRandom(&random), nextRandom(&random)) * scene.size);
    // One born in space waits out its life beyond the pole, where nothing flows.
    place = select(vec2f(0.0, 100.0), hit.xy, hit.z > 0.0);
    age = select(fract(age), nextRandom(&random), afresh);
  }
  moving[id.x].place = place;
  moving[id.x].age = age;
  moving[id.x].random = random;

  let speed = length(velocityAt(place)) / FULL_SPEED;
  var opacity = smoothstep(0.0, 0.2, min(age, 1.0 - age)) * smoothstep(0.05, 0.65, speed);
  var last = pixelOf(place);
  for (var point = 0; point < TRAIL_POINTS; point++) {
    var seen = pixelOf(place);
    // A trail stops at the seam of the flat map.
    if (distance(seen.xy, last.xy) > FULL_SPEED) { seen = last; }
    let fade = (1.0 - f32(point) / f32(TRAIL_POINTS - 1)) * smoothstep(0.05, 0.3, seen.z);
    moving[id.x].trail[point] = vec4f(seen.xy, opacity * fade, 0.0);
    last = seen;
    place = advected(place, -TRAIL_SECONDS / f32(TRAIL_POINTS - 1));
  }
}

struct Trail {
  @builtin(position) position: vec4f,
  /// From the middle of the line [CSS pixels].
  @location(0) across: f32,
  @location(1) opacity: f32,
}

@vertex
fn trailVertex(@builtin(vertex_index) vertex: u32, @builtin(instance_index) index: u32) -> Trail {
  let point = i32(vertex >> 1u);
  let here = particles[index].trail[point];
  let line = particles[index].trail[min(point + 1, TRAIL_POINTS - 1)].xy - particles[index].trail[max(point - 1, 0)].xy;
  let across = (f32(vertex & 1u) * 2.0 - 1.0) * 1.2;
  return Trail(clipOf(here.xy + across * vec2f(-line.y, line.x) / max(length(line), 1e-3)), across, here.z);
}

@fragment
fn trailFragment(trail: Trail) -> @location(0) vec4f {
  return vec4f(0.9 * trail.opacity * saturate((0.6 - abs(trail.across)) * scene.pixelRatio + 0.5));
}
