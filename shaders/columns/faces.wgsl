// Faces of the C grid, for code that serves both directions: twins of src/columns/faces.ts.
// These are inlined many times over, so they use & for &&: SwiftShader's compile time explodes with branches.

/// The west (axis 0) or south (axis 1) face of cell (i, j). `before` and `after` are OUTSIDE on land and beyond
/// an open boundary, where `segment` is not 0.
struct Face { axis: i32, i: i32, j: i32, at: i32, before: i32, after: i32, open: bool, segment: i32 }

/// Index of cell (i, j), or OUTSIDE if it is land.
fn waterCell(i: i32, j: i32) -> i32 {
  let cell = cellIndex(i, j);
  let mask = get_wet(max(cell, 0));
  return select(OUTSIDE, cell, isFinite(mask) & (mask > 0.0));
}

/// The signed number of the segment that runs through a face, over water or over land, or 0.
fn segmentAt(axis: i32, i: i32, j: i32) -> i32 {
  let at = select(OUTSIDE, pointIndex(i, j, grid.nx + 1 - axis, grid.ny + axis), HAS_obc_u);
  let segment = select(get_obc_u(max(at, 0) * (1 - axis)), get_obc_v(max(at, 0) * axis), axis == 1);
  return i32(select(0.0, segment, (at != OUTSIDE) & isFinite(segment)));
}

fn faceAt(axis: i32, i: i32, j: i32) -> Face {
  let at = pointIndex(i, j, grid.nx + 1 - axis, grid.ny + axis);
  let segment = segmentAt(axis, i, j);
  let before = select(waterCell(i - 1 + axis, j - axis), OUTSIDE, segment < 0);
  let after = select(waterCell(i, j), OUTSIDE, segment > 0);
  return Face(axis, i, j, at, before, after, min(before, after) != OUTSIDE, select(segment, 0, max(before, after) == OUTSIDE));
}

/// Whether water passes through a face: between two sea cells, or across an open boundary.
fn carriesFlow(face: Face) -> bool {
  return face.open | (face.segment != 0);
}

/// Makes a face on an open boundary an open one with the cell inside on both of its sides.
fn fromInside(face: Face) -> Face {
  let before = select(face.before, face.after, face.segment < 0);
  let after = select(face.after, face.before, face.segment > 0);
  return Face(face.axis, face.i, face.j, face.at, before, after, carriesFlow(face), face.segment);
}

/// Turns a mean over the two sides of `fromInside(face)` into that of a field which is zero beyond the boundary [1].
fn insideShare(face: Face) -> f32 {
  return select(0.5, 1.0, face.segment == 0);
}

/// Whether thread (i, j) has a face of this direction to write.
fn hasFace(axis: i32, i: i32, j: i32) -> bool {
  return (i < grid.nx + 1 - axis) & (j < grid.ny + axis);
}

/// A face of cell (i, j): the west or south one on side 0, the east or north one on side 1.
fn faceOfCell(axis: i32, i: i32, j: i32, side: i32) -> Face {
  return faceAt(axis, i + side * (1 - axis), j + side * axis);
}

/// The face of the same direction that continues this one, `step` faces to the north (u) or east (v).
fn faceBeside(face: Face, step: i32) -> Face {
  return faceAt(face.axis, face.i + step * face.axis, face.j + step * (1 - face.axis));
}

/// A face of the other direction that touches this one. It belongs to the cell before (0) or after (1) it.
fn crossFace(face: Face, cell: i32, side: i32) -> Face {
  let other = 1 - face.axis;
  return faceOfCell(other, face.i - (1 - cell) * other, face.j - (1 - cell) * face.axis, side);
}

/// Index of the corner at the south or west end of a face (0), or at its other end (1).
fn faceEnd(face: Face, end: i32) -> i32 {
  return cornerIndex(face.i + end * face.axis, face.j + end * (1 - face.axis));
}
