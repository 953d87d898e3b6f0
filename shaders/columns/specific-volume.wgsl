/// The first pass of a fully non-Boussinesq run: the mean specific volume of each layer.
fn fillSpecificVolume(i: i32, j: i32) {
  if (i == grid.nx || j == grid.ny) { return; }
  let cell = waterCell(i, j);
  if (cell == OUTSIDE) { return; }
  var pressure = surfacePressure(cell);
  for (var k = 0; k < grid.nz; k++) {
    let weight = PRESSURE_PER_THICKNESS * get_h(cell, k);
    put_specificVolume(cell, k, meanSpecificVolume(get_Temp(cell, k), get_Salt(cell, k), pressure, weight));
    pressure += weight;
  }
}

/// [m3 kg-1]
fn layerSpecificVolume(cell: i32, k: i32) -> f32 {
  return get_specificVolume(cell, k);
}
