// Copies a box of values between two buffers, as bits. A step is the distance to the next column, row and level.

struct Box {
  fromSteps: vec3i,
  fromStart: i32,
  toSteps: vec3i,
  toStart: i32,
  columns: i32,
  /// The sign bit if the values change sign, else 0.
  flip: u32,
}

@group(0) @binding(0) var<uniform> box: Box;
@group(0) @binding(1) var<storage, read> source: array<u32>;
@group(0) @binding(2) var<storage, read_write> destination: array<u32>;

@compute @workgroup_size(64)
fn copy(@builtin(global_invocation_id) id: vec3u) {
  let at = vec3i(id);
  if (at.x < box.columns) {
    destination[box.toStart + dot(at, box.toSteps)] = source[box.fromStart + dot(at, box.fromSteps)] ^ box.flip;
  }
}
