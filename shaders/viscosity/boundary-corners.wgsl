// Where two open boundaries meet: twins of src/viscosity/boundary-corners.ts.

/// The step to the face that this one stands for, where the ocean wraps round a corner. It is 0 elsewhere.
fn cornerStep(face: Face) -> i32 {
  let other = 1 - face.axis;
  let outside = vec2i(face.i, face.j) - select(vec2i(), vec2i(other, face.axis), face.segment < 0);
  let low = segmentAt(other, outside.x, outside.y);
  let high = segmentAt(other, outside.x + face.axis, outside.y + other);
  return select(select(i32(high < 0), -1, low > 0), 0, face.segment == 0);
}

/// Whether one segment gives way to another between these two faces, which lie side by side.
fn isJunction(one: Face, other: Face) -> bool {
  return (one.segment * other.segment > 0) & (one.segment != other.segment);
}
