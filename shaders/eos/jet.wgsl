/// A function of temperature [degC], salinity [ppt] and pressure [Pa] at one point, with its derivatives.
/// The compiler drops the members that are never read.
struct Jet {
  value: f32,
  dT: f32,
  dS: f32,
  dp: f32,
  dTT: f32,
  dTS: f32,
  dSS: f32,
  dTp: f32,
  dSp: f32,
}

fn jetSum(a: Jet, b: Jet) -> Jet {
  return Jet(
    a.value + b.value, a.dT + b.dT, a.dS + b.dS, a.dp + b.dp,
    a.dTT + b.dTT, a.dTS + b.dTS, a.dSS + b.dSS, a.dTp + b.dTp, a.dSp + b.dSp,
  );
}

fn jetQuotient(a: Jet, b: Jet) -> Jet {
  let inverse = 1.0 / b.value;
  var q: Jet;
  q.value = a.value * inverse;
  q.dT = (a.dT - q.value * b.dT) * inverse;
  q.dS = (a.dS - q.value * b.dS) * inverse;
  q.dp = (a.dp - q.value * b.dp) * inverse;
  q.dTT = (a.dTT - 2.0 * q.dT * b.dT - q.value * b.dTT) * inverse;
  q.dTS = (a.dTS - q.dT * b.dS - q.dS * b.dT - q.value * b.dTS) * inverse;
  q.dSS = (a.dSS - 2.0 * q.dS * b.dS - q.value * b.dSS) * inverse;
  q.dTp = (a.dTp - q.dT * b.dp - q.dp * b.dT - q.value * b.dTp) * inverse;
  q.dSp = (a.dSp - q.dS * b.dp - q.dp * b.dS - q.value * b.dSp) * inverse;
  return q;
}
