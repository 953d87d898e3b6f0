// Indices on the C grid: twins of src/grid/grid.ts. `grid` is the engine's uniform.

/// What the index functions return beyond a closed edge, where there is land.
const OUTSIDE = -1;

// `&` and `|`, because `&&` and `||` are branches, and many inlined branches take SwiftShader minutes to compile.
fn wrapIndex(index: i32, count: i32, period: i32, periodic: i32) -> i32 {
  let wrapped = select(index - period, index + period, index < 0);
  return select(select(OUTSIDE, wrapped, periodic != 0), index, (index >= 0) & (index < count));
}

fn pointIndex(i: i32, j: i32, columns: i32, rows: i32) -> i32 {
  let column = wrapIndex(i, columns, grid.nx, grid.periodicX);
  let row = wrapIndex(j, rows, grid.ny, grid.periodicY);
  return select(row * columns + column, OUTSIDE, (column < 0) | (row < 0));
}

fn cellIndex(i: i32, j: i32) -> i32 { return pointIndex(i, j, grid.nx, grid.ny); }
fn uIndex(i: i32, j: i32) -> i32 { return pointIndex(i, j, grid.nx + 1, grid.ny); }
fn vIndex(i: i32, j: i32) -> i32 { return pointIndex(i, j, grid.nx, grid.ny + 1); }
fn cornerIndex(i: i32, j: i32) -> i32 { return pointIndex(i, j, grid.nx + 1, grid.ny + 1); }

/// A NaN. Its bits come from the uniform because WGSL refuses a constant NaN.
fn missing() -> f32 { return bitcast<f32>(grid.nanBits); }
