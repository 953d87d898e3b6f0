// What every drawing pass shares: the camera (the twin of camera.ts), the gathered field and the land.
// A place is (longitude, latitude) in degrees, and a pixel is in CSS pixels from the top left.

struct Scene {
  toEarth: mat3x3f,
  /// The west, south, east and north edges of the field [degrees].
  window: vec4f,
  size: vec2f,
  centre: vec2f,
  /// [CSS pixels per radian]
  radius: f32,
  /// 1 for the flat map, 0 for the globe.
  isFlat: f32,
  /// Device pixels in a CSS pixel.
  pixelRatio: f32,
  /// Since the last frame [s], or -1 to lay the particles out afresh.
  seconds: f32,
}

@group(0) @binding(0) var<uniform> scene: Scene;
@group(0) @binding(1) var wrapping: sampler;
@group(0) @binding(2) var field: texture_2d<f32>;
@group(0) @binding(3) var land: texture_2d<f32>;
@group(0) @binding(4) var colourMap: texture_2d<f32>;

/// A point has a value where this much of its interpolation weight falls on cells that have one.
const LEAST_WEIGHT = 0.2;

/// The same longitude, or change of longitude, from -180 to 180.
fn shortWay(angles: vec2f) -> vec2f {
  return vec2f(angles.x - 360.0 * round(angles.x / 360.0), angles.y);
}

/// The place under a pixel, and how squarely it faces the viewer: from 1 to 0 at the limb, and below 0 in space.
fn placeAt(pixel: vec2f) -> vec3f {
  let seen = (pixel - scene.size / 2.0) * vec2f(1.0, -1.0) / scene.radius;
  if (scene.isFlat > 0.0) {
    let place = scene.centre + degrees(seen);
    return vec3f(place, select(-1.0, 1.0, abs(place.y) <= 90.0));
  }
  let depthSquared = 1.0 - dot(seen, seen);
  let earth = scene.toEarth * vec3f(seen, sqrt(max(depthSquared, 0.0)));
  let place = degrees(vec2f(atan2(earth.x, earth.z), atan2(earth.y, length(earth.xz))));
  return vec3f(place, sign(depthSquared) * sqrt(abs(depthSquared)));
}

/// The pixel of a place, and how squarely it faces the viewer: below 0 on the far side.
fn pixelOf(place: vec2f) -> vec3f {
  var seen = vec3f(radians(shortWay(place - scene.centre)), 1.0);
  if (scene.isFlat == 0.0) {
    let angle = radians(shortWay(place));
    seen = vec3f(cos(angle.y) * sin(angle.x), sin(angle.y), cos(angle.y) * cos(angle.x)) * scene.toEarth;
  }
  return vec3f(scene.size / 2.0 + seen.xy * vec2f(1.0, -1.0) * scene.radius, seen.z);
}

fn clipOf(pixel: vec2f) -> vec4f {
  return vec4f((2.0 * pixel / scene.size - 1.0) * vec2f(1.0, -1.0), 0.0, 1.0);
}

/// A place moved east and north by a distance that would span `pixels` at the middle of the canvas.
fn displaced(place: vec2f, pixels: vec2f) -> vec2f {
  return place + degrees(pixels / scene.radius) / vec2f(max(cos(radians(place.y)), 0.05), 1.0);
}

/// (place on the colour scale, weight of the cells that have a value, east, north).
fn fieldAt(place: vec2f) -> vec4f {
  let span = scene.window.zw - scene.window.xy;
  var at = vec2f(fract((place.x - scene.window.x) / 360.0) * 360.0, scene.window.w - place.y) / span;
  let inside = at.x <= 1.0001 && at.y >= 0.0 && at.y <= 1.0;
  if (span.x < 359.999) {
    let margin = 0.5 / f32(textureDimensions(field).x);
    at.x = clamp(at.x, margin, 1.0 - margin);
  }
  let sums = textureSampleLevel(field, wrapping, at, 0.0);
  let means = sums / max(sums.y, 1e-4);
  return vec4f(means.x, sums.y * f32(inside), means.zw);
}

/// The share of land around a place, at a level of detail.
fn landAt(place: vec2f, level: f32) -> f32 {
  return textureSampleLevel(land, wrapping, vec2f(place.x / 360.0 + 0.5, 0.5 - place.y / 180.0), level).r;
}

/// The vector at a place, over the top of the colour scale. It is 0 on land and where there is no value.
fn flowAt(place: vec2f) -> vec2f {
  let here = fieldAt(place);
  return here.zw * f32(here.y >= 0.5 && landAt(place, 1.0) < 0.5);
}
