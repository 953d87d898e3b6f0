/// The first pass of a fully non-Boussinesq run: the mean specific volume of each layer.
fn fillSpecificVolume(i: i32, j: i32) {
  if (i == grid.nx || j == grid.ny) { return; }
  let cell = waterCell(i, j);
  if (cell == OUTSIDE) { return; }
  spoiled = false;
  var pressure = surfacePressure(cell);
  for (var k = 0; k < grid.nz; k++) {
    let weight = PRESSURE_PER_THICKNESS * noted(get_h(cell, k));
    let water = vec2f(get_Temp(cell, k), get_Salt(cell, k));
    let volume = unlessSpoiled(meanSpecificVolume(water.x, water.y, pressure, weight));
    put_specificVolume(cell, k, select(missing(), volume, isFinite(water.x) & isFinite(water.y)));
    pressure += weight;
  }
}

/// [m3 kg-1]
fn layerSpecificVolume(cell: i32, k: i32) -> f32 {
  return get_specificVolume(cell, k);
}
