// The Earth: one triangle over the canvas, with each pixel projected back onto the field.

const GLOW = vec3f(0.22, 0.47, 0.82);
/// Half the width of the coastline [CSS pixels].
const COAST_REACH = 0.8;
const GRATICULE_STEP = 30.0;

@vertex
fn mapVertex(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
  return vec4f(f32(corner & 1u) * 4.0 - 1.0, f32(corner >> 1u) * 4.0 - 1.0, 0.0, 1.0);
}

/// How far a pixel is from where `amount` is 0 [device pixels], with its sign.
fn pixelsFromZero(amount: f32) -> f32 {
  return amount / (length(vec2f(dpdx(amount), dpdy(amount))) + 1e-6);
}

/// How far inland a pixel is [device pixels], from the share of land at four points around it.
fn inland(place: vec2f, facing: f32) -> f32 {
  let cellSize = 360.0 / f32(textureDimensions(land).x);
  let pixelSize = degrees(1.0 / (scene.radius * scene.pixelRatio));
  let level = max(log2(1.3 * pixelSize / (cellSize * sqrt(max(facing, 0.05)))), 0.0);
  // When the mask's cells are larger than pixels, a wider reach rounds off their corners.
  let reach = max(0.75, 0.6 * cellSize / pixelSize);
  let across = reach * shortWay(dpdx(place));
  let down = reach * shortWay(dpdy(place));
  let ahead = vec2f(landAt(place + across, level), landAt(place + down, level));
  let behind = vec2f(landAt(place - across, level), landAt(place - down, level));
  return (dot(ahead + behind, vec2f(0.25)) - 0.5) / (length(ahead - behind) / (2.0 * reach) + 1e-6);
}

/// From 1 on a line of the graticule to 0 off it. The meridians stop short of the poles.
fn graticule(place: vec2f) -> f32 {
  let wave = sin(radians(place) * (180.0 / GRATICULE_STEP));
  let meridian = abs(pixelsFromZero(wave.x)) + f32(abs(place.y) > 80.0);
  return max(1.0 - min(meridian, abs(pixelsFromZero(wave.y))), 0.0);
}

@fragment
fn mapFragment(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let pixel = position.xy / scene.pixelRatio;
  let hit = placeAt(pixel);
  let here = fieldAt(hit.xy);
  let tint = textureSampleLevel(colourMap, wrapping, vec2f((saturate(here.x) * 255.0 + 0.5) / 256.0, 0.5), 0.0).rgb;
  var colour = mix(MISSING, tint, saturate(pixelsFromZero(here.y - LEAST_WEIGHT) + 0.5));
  let distance = inland(hit.xy, hit.z);
  colour = mix(colour, LAND, saturate(distance + 0.5));
  colour = mix(colour, COAST, saturate(1.0 - abs(distance) / (COAST_REACH * scene.pixelRatio)));
  colour = mix(colour, vec3f(1.0), 0.09 * graticule(hit.xy));
  if (scene.isFlat > 0.0) { return vec4f(select(SPACE, colour, hit.z > 0.0), 1.0); }

  // Only the rim is shaded, so that elsewhere a colour is exactly the colour bar's.
  let rim = 1.0 - smoothstep(0.0, 0.42, hit.z);
  colour = mix(colour, GLOW * 0.55, 0.6 * rim * rim);
  let altitude = length(pixel - scene.size / 2.0) - scene.radius;
  let height = max(altitude, 0.0) / scene.radius;
  let sky = SPACE + GLOW * (0.42 * exp(-height * 70.0) + 0.13 * exp(-height * 11.0));
  return vec4f(mix(colour, sky, saturate(altitude * scene.pixelRatio + 0.5)), 1.0);
}
