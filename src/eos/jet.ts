/**
 * A function of temperature [degC], salinity [ppt] and pressure [Pa] at one point: its value, its first derivatives
 * and five of its second derivatives.
 */
export interface Jet {
  value: number;
  dT: number;
  dS: number;
  dp: number;
  dTT: number;
  dTS: number;
  dSS: number;
  dTp: number;
  dSp: number;
}

export function newJet(value = NaN): Jet {
  return { value, dT: 0, dS: 0, dp: 0, dTT: 0, dTS: 0, dSS: 0, dTp: 0, dSp: 0 };
}

/** Sets `out` to a b. `out` may be either of them. */
export function jetProduct(a: Jet, b: Jet, out: Jet): Jet {
  out.dTT = a.dTT * b.value + 2 * a.dT * b.dT + a.value * b.dTT;
  out.dTS = a.dTS * b.value + a.dT * b.dS + a.dS * b.dT + a.value * b.dTS;
  out.dSS = a.dSS * b.value + 2 * a.dS * b.dS + a.value * b.dSS;
  out.dTp = a.dTp * b.value + a.dT * b.dp + a.dp * b.dT + a.value * b.dTp;
  out.dSp = a.dSp * b.value + a.dS * b.dp + a.dp * b.dS + a.value * b.dSp;
  out.dT = a.dT * b.value + a.value * b.dT;
  out.dS = a.dS * b.value + a.value * b.dS;
  out.dp = a.dp * b.value + a.value * b.dp;
  out.value = a.value * b.value;
  return out;
}

/** Sets `out` to a / b. `out` may be `a`, but not `b`. */
export function jetQuotient(a: Jet, b: Jet, out: Jet): Jet {
  const inverse = 1 / b.value;
  out.value = a.value * inverse;
  out.dT = (a.dT - out.value * b.dT) * inverse;
  out.dS = (a.dS - out.value * b.dS) * inverse;
  out.dp = (a.dp - out.value * b.dp) * inverse;
  out.dTT = (a.dTT - 2 * out.dT * b.dT - out.value * b.dTT) * inverse;
  out.dTS = (a.dTS - out.dT * b.dS - out.dS * b.dT - out.value * b.dTS) * inverse;
  out.dSS = (a.dSS - 2 * out.dS * b.dS - out.value * b.dSS) * inverse;
  out.dTp = (a.dTp - out.dT * b.dp - out.dp * b.dT - out.value * b.dTp) * inverse;
  out.dSp = (a.dSp - out.dS * b.dp - out.dp * b.dS - out.value * b.dSp) * inverse;
  return out;
}
