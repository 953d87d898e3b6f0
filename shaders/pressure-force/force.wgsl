// The pressure force. One thread walks down a column and its west and south faces, and keeps nothing in between.
// So three threads integrate each column. To share one's result takes a barrier at every layer, and keeps the threads
// on land in the loop, which on lavapipe costs more than it saves.
//
// A mode file supplies responseRise and heightPerThickness.

/// What turns a face's push into its force.
struct Outlet {
  /// A head that acts on a layer even where it is empty on both sides
  barotropic: f32,
  /// Acceleration for each unit of head
  scale: f32,
  /// Whether there is sea on both sides, and none of the face's own inputs is missing
  isKnown: bool,
}

fn outletOf(isOpen: bool, spacing: f32, sag: f32, barotropic: f32) -> Outlet {
  return Outlet(barotropic, FORCE_PER_HEAD / spacing, isOpen & isFinite(spacing) & isFinite(sag));
}

/// [m s-2]
fn forceThrough(outlet: Outlet, push: f32, isKnown: bool) -> f32 {
  return orMissing(outlet.scale * (push - outlet.barotropic), outlet.isKnown & isKnown);
}

fn orMissing(value: f32, isKnown: bool) -> f32 {
  return select(missing(), value, isKnown);
}

/// The jump in the anomaly at the interface between two layers, from its derivatives there.
fn jumpBetween(upper: vec2f, lower: vec2f, level: f32) -> f32 {
  return anomalyChange(0.5 * (upper + lower), lower - upper, PRESSURE_PER_THICKNESS * level);
}

/// Sends a layer's height to one of two sums [m]. Added to kilometres, dozens of vanished layers would each round
/// the same way.
fn bySize(height: f32) -> vec2f {
  return select(vec2f(height, 0.0), vec2f(0.0, height), height < 1.0);
}

fn putSurface(stencil: Stencil, eta: f32, height: f32, tide: f32) {
  if (stencil.cell != OUTSIDE) {
    put_eta(stencil.cell, eta);
    put_e(stencil.cell, 0, height);
    put_e_tidal(stencil.cell, tide);
  }
}

fn putLayer(stencil: Stencil, k: i32, forceX: f32, forceY: f32, response: f32, bottomHeight: f32) {
  if (stencil.u != OUTSIDE) {
    put_PFu(stencil.u, k, forceX);
  }
  if (stencil.v != OUTSIDE) {
    put_PFv(stencil.v, k, forceY);
  }
  if (stencil.cell != OUTSIDE) {
    put_pbce(stencil.cell, k, response);
    put_e(stencil.cell, k + 1, bottomHeight);
  }
}

fn compute(i: i32, j: i32) {
  let stencil = stencilAt(i, j);
  if (!stencil.isSea) {
    putSurface(stencil, missing(), missing(), missing());
    for (var k = 0; k < grid.nz; k++) {
      putLayer(stencil, k, missing(), missing(), missing(), missing());
    }
    return;
  }
  let u = max(stencil.u, 0);
  let v = max(stencil.v, 0);
  let surface = surfaceAt(stencil.own);
  let westSurface = surfaceAt(stencil.west);
  let southSurface = surfaceAt(stencil.south);
  var ownCursor = cursorAt(stencil.own);
  var own = columnUnder(stencil.own, surface);
  var westCursor = cursorAt(stencil.west);
  var west = columnUnder(stencil.west, westSurface);
  var southCursor = cursorAt(stencil.south);
  var south = columnUnder(stencil.south, southSurface);

  let sags = surfaceSags(u, v);
  var westFace = faceBetween(westSurface, surface, sags.x);
  var southFace = faceBetween(southSurface, surface, sags.y);
  var westOverhang = overhangOnU(u);
  var southOverhang = overhangOnV(v);
  let westStep = barotropicStep(stencil.west, stencil.own, westSurface, surface, get_seaLevelRiseU(u));
  let southStep = barotropicStep(stencil.south, stencil.own, southSurface, surface, get_seaLevelRiseV(v));
  let westOutlet = outletOf(stencil.westOpen, get_dxCu(u), sags.x, westStep);
  let southOutlet = outletOf(stencil.southOpen, get_dyCv(v), sags.y, southStep);

  var response = surface.response;
  var descent = vec2f();
  var waterAbove = meanWater(stencil.own, 0);
  putSurface(
    stencil,
    orMissing(surface.eta, isFinite(surface.eta)),
    orMissing(surface.height, surface.hasHeight),
    orMissing(geoidShift(stencil.own, surface.height), surface.hasHeight & isFinite(get_equilibriumTide(stencil.own))),
  );

  for (var k = 0; k < grid.nz; k++) {
    let layer = nextLayer(&ownCursor, k);
    response += responseRise(surface, k, waterAbove, layer.mean, own.above);
    descent += bySize(layer.thickness * heightPerThickness(stencil.own, k, own.above, layer.thickness));
    waterAbove = layer.mean;

    let slab = descend(&own, layer, k);
    let westSlab = descend(&west, nextLayer(&westCursor, k), k);
    let pushX = crossLayer(&westFace, westSlab, slab, nextOverhang(&westOverhang, k, westSlab.thickness, slab.thickness));
    let southSlab = descend(&south, nextLayer(&southCursor, k), k);
    let pushY = crossLayer(&southFace, southSlab, slab, nextOverhang(&southOverhang, k, southSlab.thickness, slab.thickness));
    putLayer(
      stencil,
      k,
      forceThrough(westOutlet, pushX, own.isKnown & west.isKnown),
      forceThrough(southOutlet, pushY, own.isKnown & south.isKnown),
      orMissing(response, own.isKnown),
      orMissing(surface.height - (descent.x + descent.y), surface.hasHeight),
    );
  }
}
