// One arrow at each site. Its length goes with the square root of the vector's, so that weak ones still show.

struct Arrow {
  @builtin(position) position: vec4f,
  /// Along and across the arrow, from its middle [CSS pixels].
  @location(0) local: vec2f,
  @location(1) reach: f32,
  @location(2) opacity: f32,
  /// 1 for white, or 0 for dark where the field is bright.
  @location(3) shade: f32,
}

@vertex
fn arrowVertex(@builtin(vertex_index) corner: u32, @location(0) site: vec2f) -> Arrow {
  let flow = flowAt(site);
  let strength = length(flow);
  let middle = pixelOf(site);
  // A long step, since a short one would drown in the error of sin and cos.
  let pointing = pixelOf(displaced(site, 0.02 * scene.radius * flow / max(strength, 1e-6))).xy - middle.xy;
  let along = pointing / max(length(pointing), 1e-6);
  let reach = 0.5 * ARROW_LENGTH * sqrt(min(strength, 1.0) * max(middle.z, 0.0));
  let local = (vec2f(f32(corner & 1u), f32(corner >> 1u)) * 2.0 - 1.0) * vec2f(reach + 2.0, 6.0);
  let pixel = middle.xy + local.x * along + local.y * vec2f(-along.y, along.x);
  let opacity = 0.9 * smoothstep(0.15, 0.4, middle.z) * f32(strength > 0.0);
  return Arrow(clipOf(pixel), local, reach, opacity, f32(fieldAt(site).x < 0.7));
}

fn distanceToSegment(point: vec2f, start: vec2f, end: vec2f) -> f32 {
  let line = end - start;
  return distance(point, start + line * saturate(dot(point - start, line) / max(dot(line, line), 1e-6)));
}

@fragment
fn arrowFragment(arrow: Arrow) -> @location(0) vec4f {
  let point = vec2f(arrow.local.x, abs(arrow.local.y));
  let tip = vec2f(arrow.reach, 0.0);
  let barb = tip + min(0.6 * arrow.reach, 4.5) * vec2f(-1.0, 0.6);
  let away = min(distanceToSegment(point, -tip, tip), distanceToSegment(point, barb, tip));
  return vec4f(vec3f(arrow.shade), 1.0) * arrow.opacity * saturate((0.55 - away) * scene.pixelRatio + 0.5);
}
