/// What thread (i, j) works on: one column, and its west and south faces.
struct Stencil {
  /// Where to write, or OUTSIDE: the last column and row of threads have only one face each.
  cell: i32,
  u: i32,
  v: i32,
  /// The columns to read. A neighbour that is land is replaced by `own`, so that whatever land holds is never read.
  own: i32,
  west: i32,
  south: i32,
  isSea: bool,
  /// Whether each face has sea on both sides.
  westOpen: bool,
  southOpen: bool,
}

fn isSeaCell(at: i32) -> bool {
  let mask = seaMask(max(at, 0));
  return (at != OUTSIDE) & isFinite(mask) & (mask > 0.0);
}

fn stencilAt(i: i32, j: i32) -> Stencil {
  let own = cellIndex(i, j);
  let west = cellIndex(i - 1, j);
  let south = cellIndex(i, j - 1);
  let westOpen = isSeaCell(west);
  let southOpen = isSeaCell(south);
  return Stencil(
    select(OUTSIDE, own, i < grid.nx && j < grid.ny),
    select(OUTSIDE, uIndex(i, j), j < grid.ny),
    select(OUTSIDE, vIndex(i, j), i < grid.nx),
    own,
    select(own, west, westOpen),
    select(own, south, southOpen),
    isSeaCell(own),
    westOpen,
    southOpen,
  );
}
