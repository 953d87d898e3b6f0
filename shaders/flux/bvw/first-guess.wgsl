// Twin of src/flux/bvw/first-guess.ts.

struct FirstGuess {
  wind10: f32,
  neutralWind: f32,
  inverseL: f32,
}

fn firstGuess(surface: Surface, wind10: f32) -> FirstGuess {
  let buoyancy = dot(surface.buoyancies, surface.jumps) * (1.0 / KARMAN);
  let isCalm = wind10 < FIRST_GUST_calmBelow;
  let squared = wind10 * wind10 + select(FIRST_GUST_least - FIRST_GUST_perBuoyancy * min(buoyancy, 0.0), FIRST_GUST_calm, isCalm);
  let linear = select(FIRST_STABILITY_perRichardson * surface.windHeight * buoyancy / squared, 0.0, isCalm);
  let y = min(linear * (1.0 + FIRST_STABILITY_curve * max(linear, 0.0)), FIRST_STABILITY_most);
  let limit = 1.0 + select(-FIRST_STABILITY_unstableLimit, FIRST_STABILITY_stableLimit, y > 0.0) * y;
  let slowed = limit + select(FIRST_STABILITY_unstable, FIRST_STABILITY_stable, y > 0.0) * y;
  return FirstGuess(wind10, sqrt(squared) * limit / slowed, y * (1.0 / surface.windHeight));
}

fn firstFlow(component: Component, guess: FirstGuess) -> Flow {
  let rough = FIRST_DRAG_constant + FIRST_DRAG_inverse / max(guess.wind10, 1.0) + FIRST_DRAG_linear * guess.wind10;
  let friction = abs(component.share) * guess.neutralWind * select(FIRST_DRAG_smooth, rough, component.rough);
  let cube = friction * friction * friction;
  const HALF = FIRST_WAVE_PROFILE_halfAt * FIRST_WAVE_PROFILE_halfAt * FIRST_WAVE_PROFILE_halfAt;
  return Flow(friction, max(FIRST_WAVE_PROFILE_most * cube / (cube + HALF), LEAST_WAVE_PROFILE));
}
