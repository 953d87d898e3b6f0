// The pressure force of the Stokes shear: twins of src/waves/pressure-force.ts.

/// A band's surface drift at a cell's centre, with closed faces counted as zero [m s-1].
fn centredBand(faces: CellFaces, band: i32) -> vec2f {
  return 0.5 * vec2f(
    openBandDrift(faces.west, band) + openBandDrift(faces.east, band),
    openBandDrift(faces.south, band) + openBandDrift(faces.north, band));
}

fn openBandDrift(face: Face, band: i32) -> f32 {
  let before = spoiled;
  let drift = bandDrift(face, band);
  spoiled = select(before, spoiled, carriesFlow(face));
  return select(0.0, drift, carriesFlow(face));
}

struct CellFaces { west: Face, east: Face, south: Face, north: Face }

fn facesOfCell(i: i32, j: i32) -> CellFaces {
  return CellFaces(faceOfCell(0, i, j, 0), faceOfCell(0, i, j, 1), faceOfCell(1, i, j, 0), faceOfCell(1, i, j, 1));
}

fn compute(i: i32, j: i32) {
  for (var axis = 0; axis < 2; axis++) {
    if (hasFace(axis, i, j)) { writeForce(faceAt(axis, i, j)); }
  }
  if ((WANT_P_deltaStokes_L || WANT_P_deltaStokes_i) && i < grid.nx && j < grid.ny) { writePressure(i, j); }
}

/// A cell's pressure as MOM6 reports it: that which the force on its east face uses, or 0 if that is closed.
fn writePressure(i: i32, j: i32) {
  let at = cellIndex(i, j);
  let faces = facesOfCell(i, j);
  spoiled = waterCell(i, j) == OUTSIDE;
  let counts = !spoiled & carriesFlow(faces.east);
  put_P_deltaStokes_i(at, 0, unlessSpoiled(0.0));
  var top = 0.0;
  var atTop = 0.0;
  for (var k = 0; k < grid.nz; k++) {
    var added = vec2f();
    if (counts) {
      let height = cellHeight(at, k);
      let flow = eulerianFlow(faces, k, true);
      for (var band = 0; band < bandCount(); band++) {
        let rate = 2.0 * bandWavenumber(band);
        if (rate * top >= FULL_DECAY) { continue; }
        let drift = centredBand(faces, band);
        added += bandPressure(dot(flow, drift), 0.5 * dot(drift, drift), rate, top, height);
      }
      top += height;
    }
    put_P_deltaStokes_L(at, k, unlessSpoiled(atTop + added.x));
    atTop += added.y;
    put_P_deltaStokes_i(at, k + 1, unlessSpoiled(atTop));
  }
}

/// The pressure is carried as its difference across the face, over the reference density [m2 s-2].
fn writeForce(face: Face) {
  let before = facesOfCell((face.i - 1 + face.axis + grid.nx) % grid.nx, (face.j - face.axis + grid.ny) % grid.ny);
  let after = facesOfCell(face.i % grid.nx, face.j % grid.ny);
  var spacing = 0.0;
  if (face.axis == 0) { spacing = get_dxCu(face.at); } else { spacing = get_dyCv(face.at); }
  spoiled = !isFinite(spacing);
  var tops = vec2f();
  var atTop = 0.0;
  for (var k = 0; k < grid.nz; k++) {
    var force = missing();
    if (face.open) {
      let heights = vec2f(cellHeight(face.before, k), cellHeight(face.after, k));
      let flowBefore = eulerianFlow(before, k, face.axis == 0);
      let flowAfter = eulerianFlow(after, k, false);
      var inLayer = 0.0;
      var acrossLayer = 0.0;
      for (var band = 0; band < bandCount(); band++) {
        let rate = 2.0 * bandWavenumber(band);
        if (rate * min(tops.x, tops.y) >= FULL_DECAY) { continue; }
        let driftBefore = centredBand(before, band);
        let driftAfter = centredBand(after, band);
        let energy = 0.5 * dot(driftBefore, driftBefore);
        let change = bandPressure(dot(flowAfter, driftAfter), energy, rate, tops.y, heights.y) -
          bandPressure(dot(flowBefore, driftBefore), energy, rate, tops.x, heights.x);
        inLayer += change.x;
        acrossLayer += change.y;
      }
      force = unlessSpoiled(select(0.0, (atTop + inLayer) / spacing, spacing != 0.0));
      atTop += acrossLayer;
      tops += heights;
    }
    if (face.axis == 0) { put_PFu_Stokes(face.at, k, force); } else { put_PFv_Stokes(face.at, k, force); }
  }
}

/// The velocity less the drift at a cell's centre [m s-1].
fn eulerianFlow(faces: CellFaces, k: i32, westDriftOnly: bool) -> vec2f {
  var eastDrift = faces.east;
  if (westDriftOnly) { eastDrift = faces.west; }
  return 0.5 * vec2f(
    eulerian(faces.west, faces.west, k) + eulerian(faces.east, eastDrift, k),
    eulerian(faces.south, faces.south, k) + eulerian(faces.north, faces.north, k));
}

/// The velocity through a face less the drift through `driftFace` [m s-1].
fn eulerian(face: Face, driftFace: Face, k: i32) -> f32 {
  return faceVelocity(face, k) - storedDrift(driftFace, k, carriesFlow(face));
}

/// What one band adds to the pressure within a layer (x) and across it (y) [m2 s-2].
fn bandPressure(work: f32, energy: f32, rate: f32, top: f32, height: f32) -> vec2f {
  let atTop = decay(rate * top);
  let once = meanDecay(rate * height);
  let twice = once * (1.0 - 0.5 * rate * height * once); // meanDecay at twice the rate
  let parts = height * atTop * vec2f(work * once, energy * atTop * twice);
  return vec2f((parts.x + parts.y) / max(height, LEAST_PRESSURE_HEIGHT), rate * (parts.x + 2.0 * parts.y));
}
