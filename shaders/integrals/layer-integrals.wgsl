// The layer integrals kernel. One thread walks down a column and its west and south faces.

/// Writes the level of each column's top. It is missing on land, and where any layer cannot be placed.
fn locateSurface(i: i32, j: i32) {
  if (i == grid.nx || j == grid.ny) {
    return;
  }
  let at = cellIndex(i, j);
  let given = vec4f(get_wet(at), get_p_surf(at), get_Z_0p(at), get_seaLevel(at));
  var known = allFinite(given) & (given.x > 0.0);
  for (var k = 0; !BOUSSINESQ && known && k < grid.nz; k++) {
    known = isFinite(get_h(at, k));
  }
  put_surface(at, select(missing(), select(given.y / GRAVITY, given.z - given.w, BOUSSINESQ), known));
}

/// A level as its whole units and the rest. Whole units add without rounding, so the sum keeps its digits where it
/// passes through zero.
fn splitLevel(level: f32) -> vec2f {
  return vec2f(round(level), level - round(level));
}

/// The level of a column's top, counted from NEUTRAL_LEVEL.
fn topOf(at: i32) -> vec2f {
  return splitLevel(get_surface(at)) - vec2f(NEUTRAL_LEVEL, -get_roundedOff(at));
}

struct Layer {
  slab: Slab,
  /// False if an input is missing
  known: bool,
}

/// Layer k of a column, whose top is at `level`. Moves `level` to its bottom.
fn nextLayer(at: i32, k: i32, level: ptr<function, vec2f>) -> Layer {
  let mean = vec2f(get_Temp(at, k), get_meanSalinity(at, k));
  let top = vec2f(get_T_t(at, k), get_topSalinity(at, k));
  let bottom = vec2f(get_T_b(at, k), get_bottomSalinity(at, k));
  let variance = varianceAt(at, k);
  var profile = Profile(mean, vec2f(), vec2f(), vec3f());
  if (HAS_BEND) {
    profile = parabola(mean, mean - top, bottom - mean, variance);
  } else if (HAS_SLOPE) {
    profile = Profile(0.5 * (top + bottom), bottom - top, vec2f(), variance);
  }
  let thickness = get_h(at, k);
  let middle = *level + 0.5 * splitLevel(thickness);
  *level += splitLevel(thickness);
  let terms = termsOf(profile);
  let pressure = PRESSURE_PER_THICKNESS * (middle.x + middle.y);
  let moments = integrate(terms, pressure, PRESSURE_PER_THICKNESS * thickness);
  let slab = Slab(terms, thickness, pressure, moments.mean, moments.tilt);
  return Layer(slab, allFinite(vec4f(mean, top)) & allFinite(vec4f(bottom, variance.xy)) & isFinite(variance.z));
}

fn faceMean(left: Slab, right: Slab, overhang: f32) -> f32 {
  let plain = 0.5 * (left.thickness + right.thickness) * (0.5 * (left.mean + right.mean) + ADDED_ANOMALY);
  return GRAVITY * (plain + faceExcess(left, right, overhang));
}

/// `values` holds the integral, its moment, and its means along the west and south faces. Each is offered under its
/// name in both modes, of which only one can be wanted.
fn putLayer(stencil: Stencil, k: i32, values: vec4f) {
  if (stencil.cell != OUTSIDE) {
    put_dpa(stencil.cell, k, values.x);
    put_dza(stencil.cell, k, values.x);
    put_intz_dpa(stencil.cell, k, values.y);
    put_intp_dza(stencil.cell, k, values.y);
  }
  if (stencil.u != OUTSIDE) {
    put_intx_dpa(stencil.u, k, values.z);
    put_intx_dza(stencil.u, k, values.z);
  }
  if (stencil.v != OUTSIDE) {
    put_inty_dpa(stencil.v, k, values.w);
    put_inty_dza(stencil.v, k, values.w);
  }
}

fn compute(i: i32, j: i32) {
  let stencil = stencilAt(i, j);
  if (!(stencil.isSea && isFinite(get_surface(stencil.own)))) {
    for (var k = 0; k < grid.nz; k++) {
      putLayer(stencil, k, vec4f(missing()));
    }
    return;
  }
  let westOpen = stencil.westOpen & isFinite(get_surface(stencil.west));
  let southOpen = stencil.southOpen & isFinite(get_surface(stencil.south));
  var ownLevel = topOf(stencil.own);
  var westLevel = topOf(stencil.west);
  var southLevel = topOf(stencil.south);
  var westOverhang = overhangOnU(max(stencil.u, 0));
  var southOverhang = overhangOnV(max(stencil.v, 0));
  for (var k = 0; k < grid.nz; k++) {
    let own = nextLayer(stencil.own, k, &ownLevel);
    let west = nextLayer(stencil.west, k, &westLevel);
    let south = nextLayer(stencil.south, k, &southLevel);
    let slab = own.slab;
    let weight = GRAVITY * slab.thickness;
    let mean = slab.mean + ADDED_ANOMALY;
    let arm = select(weight * (mean + slab.tilt), slab.thickness * (mean - slab.tilt), BOUSSINESQ);
    let alongX = faceMean(west.slab, slab, nextOverhang(&westOverhang, k, west.slab.thickness, slab.thickness));
    let alongY = faceMean(south.slab, slab, nextOverhang(&southOverhang, k, south.slab.thickness, slab.thickness));
    let known = vec4(own.known) & vec4(true, true, westOpen & west.known, southOpen & south.known);
    putLayer(stencil, k, select(vec4f(missing()), vec4f(weight * mean, 0.5 * weight * arm, alongX, alongY), known));
  }
}
