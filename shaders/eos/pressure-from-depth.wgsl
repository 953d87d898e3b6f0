// The pressureFromDepth kernel.

fn compute(at: i32) {
  let depth = get_depth(at);
  let latitude = select(MIDDLE_LATITUDE, get_geolat(at), HAS_geolat);
  let known = isFinite(depth) & (depth >= DEPTHS[0]) & (depth <= DEPTHS[1]) & isLatitude(latitude);
  put_p(at, select(missing(), pressureAt(depth, surfaceGravity(latitude)), known));
}
