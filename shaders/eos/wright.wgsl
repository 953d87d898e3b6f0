// Wright's three terms, about the reference water: alpha0 = WRIGHT_A + da, p0 = WRIGHT_P + dp0 and
// lambda = WRIGHT_L + dl. With r = EOS_RHO_REF, WRIGHT_K is 1 - r A and WRIGHT_N is P K - r L.

/// (da [m3 kg-1], dp0 [Pa], dl [m2 s-2]). dS is S - EOS_SALINITY_REF.
fn wrightTerms(T: f32, dS: f32) -> vec3f {
  const a = WRIGHT_ALPHA0;
  const b = WRIGHT_P0;
  const c = WRIGHT_LAMBDA;
  return vec3f(
    a[0] * T + a[1] * dS,
    b[3] * dS + T * (b[0] + b[4] * dS + T * (b[1] + T * b[2])),
    c[3] * dS + T * (c[0] + c[4] * dS + T * (c[1] + T * c[2])),
  );
}

/// Adds MOM6's old mistake, which takes the T^3 term of p0 at two thirds of its size in some places.
fn withWrightBug(rho: Jet, x: Water) -> Jet {
  const c = WRIGHT_LAMBDA;
  let T = x.t;
  let lambda = WRIGHT_L + wrightTerms(T, x.s).z;
  let lambdaByT = c[0] + c[4] * x.s + T * (2.0 * c[1] + 3.0 * T * c[2]);
  let scaled = eosDenominator(x);
  let denominator = scaled.value * (WRIGHT_L + WRIGHT_A * WRIGHT_P);
  let weight = WRIGHT_P0[2] * T / (denominator * denominator);
  var out = rho;
  out.dTT += weight * (2.0 * lambda * (T * scaled.dT / scaled.value - 1.0) - T * lambdaByT);
  out.dTp += weight * 2.0 * lambda * T * scaled.dp / scaled.value;
  return out;
}
