// The waterConversion kernel.

fn compute(at: i32) {
  let T = get_temperature(at);
  let S = get_salinity(at);
  let p = get_p(at);
  let hasSalinity = isFinite(S) & (S >= 0.0) & (S <= SALTIEST);
  let hasPressure = isFinite(p) & (p >= PRESSURES[0]) & (p <= PRESSURES[1]);
  let hasTemperature = hasSalinity & hasPressure & isFinite(T) & (T >= COLDEST) & (T <= WARMEST);

  let SA = select(absoluteFromPractical(S), S, GIVEN_ABSOLUTE);
  let practical = select(S, practicalFromAbsolute(S), GIVEN_ABSOLUTE);
  put_S_abs(at, select(missing(), SA, hasSalinity));
  put_S_prac(at, select(missing(), practical, hasSalinity));
  put_Salt(at, select(missing(), select(practical, SA, FORM_IS_CONSERVATIVE), hasSalinity));

  var potential = T;
  if (GIVEN_IN_SITU) {
    potential = potentialFromInSitu(T, SA, p);
  } else if (GIVEN_CONSERVATIVE) {
    potential = potentialFromConservative(T, SA);
  }
  let conservative = select(conservativeFromPotential(potential, SA), T, GIVEN_CONSERVATIVE);
  put_T_pot(at, select(missing(), potential, hasTemperature));
  put_T_cons(at, select(missing(), conservative, hasTemperature));
  put_Temp(at, select(missing(), select(potential, conservative, FORM_IS_CONSERVATIVE), hasTemperature));
}
