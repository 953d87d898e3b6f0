// The geostrophicVelocity kernel: one thread a column.

fn compute(i: i32, j: i32) {
  if (i == grid.nx || j == grid.ny) {
    return;
  }
  let at = cellIndex(i, j);
  let latitude = get_geolat(at);
  let balanced = isFinite(latitude) && latitude != 0.0 && abs(latitude) >= EQUATOR_MASK_LATITUDE;
  let inverseCoriolis = 1.0 / (2.0 * OMEGA * directionOf(latitude).y); // [s]
  let west = cellIndex(i - 1, j);
  let east = cellIndex(i + 1, j);
  let south = cellIndex(i, j - 1);
  let north = cellIndex(i, j + 1);
  let westFace = uIndex(i, j);
  let southFace = vIndex(i, j);
  for (var k = 0; k < grid.nz; k++) {
    var velocity = vec2f(missing());
    if (balanced && holdsWater(at, k)) {
      let alongX = vec2f(get_PFu(westFace, k), get_PFu(westFace + 1, k));
      let alongY = vec2f(get_PFv(southFace, k), get_PFv(southFace + grid.nx, k));
      velocity.x = meanOfOpenFaces(alongY, holdsWater(south, k), holdsWater(north, k)) * inverseCoriolis;
      velocity.y = -meanOfOpenFaces(alongX, holdsWater(west, k), holdsWater(east, k)) * inverseCoriolis;
    }
    put_u_geo(at, k, velocity.x);
    put_v_geo(at, k, velocity.y);
  }
}

fn holdsWater(at: i32, k: i32) -> bool {
  let h = get_h(max(at, 0), k);
  return (at != OUTSIDE) & isFinite(h) & (h > VANISHED_THICKNESS);
}

/// The mean force on those of two faces that have a value and water beyond them.
fn meanOfOpenFaces(force: vec2f, waterBefore: bool, waterAfter: bool) -> f32 {
  let first = waterBefore & isFinite(force.x);
  let second = waterAfter & isFinite(force.y);
  let single = select(select(missing(), force.y, second), force.x, first);
  return select(single, 0.5 * (force.x + force.y), first & second);
}
