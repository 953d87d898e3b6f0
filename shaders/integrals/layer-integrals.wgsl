// The layer integrals kernel. One thread walks down a column and its west and south faces.

fn givenProfile(at: i32, k: i32) -> Profile {
  let mean = vec2f(get_Temp(at, k), get_meanSalinity(at, k));
  let top = vec2f(get_T_t(at, k), get_topSalinity(at, k));
  let bottom = vec2f(get_T_b(at, k), get_bottomSalinity(at, k));
  if (!HAS_SLOPE) {
    return Profile(mean, vec2f(), vec2f(), vec3f());
  }
  if (!HAS_BEND) {
    return Profile(0.5 * (top + bottom), bottom - top, vec2f(), varianceAt(at, k));
  }
  return parabola(mean, mean - top, bottom - mean, varianceAt(at, k));
}

fn surfaceLevel(at: i32) -> f32 {
  return select(get_p_surf(at) / GRAVITY, get_Z_0p(at) - get_seaLevel(at), BOUSSINESQ);
}

/// Layer k of a column, whose top is at `level`. Moves `level` to its bottom.
fn nextSlab(at: i32, k: i32, level: ptr<function, f32>) -> Slab {
  let slab = slabOf(termsOf(givenProfile(at, k)), *level, get_h(at, k));
  *level += slab.thickness;
  return slab;
}

fn faceMean(left: Slab, right: Slab, overhang: f32) -> f32 {
  let plain = 0.25 * (left.thickness + right.thickness) * (left.mean + right.mean);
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
  if (!stencil.isSea) {
    for (var k = 0; k < grid.nz; k++) {
      putLayer(stencil, k, vec4f(missing()));
    }
    return;
  }
  var ownLevel = surfaceLevel(stencil.own);
  var westLevel = surfaceLevel(stencil.west);
  var southLevel = surfaceLevel(stencil.south);
  for (var k = 0; k < grid.nz; k++) {
    let own = nextSlab(stencil.own, k, &ownLevel);
    let west = nextSlab(stencil.west, k, &westLevel);
    let south = nextSlab(stencil.south, k, &southLevel);
    let weight = GRAVITY * own.thickness;
    let arm = select(weight * (own.mean + own.tilt), own.thickness * (own.mean - own.tilt), BOUSSINESQ);
    let alongX = faceMean(west, own, get_overhangU(max(stencil.u, 0), k));
    let alongY = faceMean(south, own, get_overhangV(max(stencil.v, 0), k));
    putLayer(stencil, k, vec4f(
      weight * own.mean,
      0.5 * weight * arm,
      select(missing(), alongX, stencil.westOpen),
      select(missing(), alongY, stencil.southOpen),
    ));
  }
}
