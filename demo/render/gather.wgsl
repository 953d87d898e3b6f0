// Copies one level of a quantity from the kernels' buffers into a texture that can be interpolated.
// A texel is (place on the colour scale, 1, east, north), or all 0 where there is no value, so that dividing a
// filtered sample by its second part leaves the gaps out.

struct Gather {
  level: i32,
  cells: i32,
  turned: i32,
  hasValue: i32,
  hasMinus: i32,
  hasVector: i32,
  low: f32,
  high: f32,
}

@group(0) @binding(0) var<uniform> gather: Gather;
@group(0) @binding(1) var<storage> raster: array<i32>;
// Read as bits, since a comparison with NaN may be optimised away.
@group(0) @binding(2) var<storage> value: array<u32>;
@group(0) @binding(3) var<storage> minus: array<u32>;
@group(0) @binding(4) var<storage> east: array<u32>;
@group(0) @binding(5) var<storage> north: array<u32>;
@group(0) @binding(6) var texels: texture_storage_2d<rgba16float, write>;

/// (the number, 1), or (0, 0) if it is not finite.
fn weighted(bits: u32) -> vec2f {
  let finite = (bits & 0x7f800000u) != 0x7f800000u;
  return vec2f(bitcast<f32>(select(0u, bits, finite)), f32(finite));
}

/// (east, north, whether both exist) at a cell.
fn vectorAt(at: i32) -> vec3f {
  let u = weighted(east[at]);
  let v = weighted(north[at]);
  return vec3f(select(vec2f(u.x, v.x), vec2f(-v.x, u.x), gather.turned != 0), u.y * v.y);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(texels);
  if (any(id.xy >= size)) { return; }
  let cell = raster[id.y * size.x + id.x];
  let at = gather.level * gather.cells + max(cell, 0);
  var vector = vec3f();
  if (gather.hasVector != 0) { vector = vectorAt(at); }
  var shown = vec2f(length(vector.xy), vector.z);
  if (gather.hasValue != 0) { shown = weighted(value[at]); }
  if (gather.hasMinus != 0) {
    let other = weighted(minus[at]);
    shown = vec2f(shown.x - other.x, shown.y * other.y);
  }
  let texel = vec4f((shown.x - gather.low) / (gather.high - gather.low), 1.0, vector.xy / gather.high);
  textureStore(texels, id.xy, clamp(texel, vec4f(-1e3), vec4f(1e3)) * shown.y * f32(cell >= 0));
}
