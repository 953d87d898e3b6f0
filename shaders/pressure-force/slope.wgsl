/// The size of half the rise through a layer: the centred estimate, limited so that no edge passes a neighbour's mean.
/// The steps are those between means, into the layer and out of it; `h` holds the three thicknesses from the top.
fn limitedHalfRise(stepAbove: vec2f, stepBelow: vec2f, h: vec3f) -> vec2f {
  let centred = abs(stepAbove + stepBelow) * (h.y / (h.x + 2.0 * h.y + h.z + NEGLIGIBLE));
  let limited = min(centred, min(abs(stepAbove), abs(stepBelow)));
  return select(vec2f(), limited, stepAbove * stepBelow > vec2f());
}

/// `size` with the sign of `direction`.
fn along(direction: vec2f, size: vec2f) -> vec2f {
  return select(size, -size, direction < vec2f());
}
