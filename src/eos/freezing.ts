// The freezing point [degC] of air-free sea water, from salinity S [ppt] and pressure p [Pa].
import { practicalFromAbsolute, salinityRoot, TemperatureConverter } from "./conversions.js";
import { iceGibbs, SEAWATER_GIBBS, SEAWATER_LOG_TERMS, TEMPERATURE_UNIT } from "./gibbs.js";
import type { FreezingOptions } from "./options.js";
import { Polynomial, type Table } from "./polynomial.js";

export type FreezingPoint = (S: number, p: number) => number;

/** Millero (1978), with MOM6's pressure term for potential temperature: of S, S^1.5, S^2 and p. */
export const MILLERO = [-0.0575, 1.710523e-3, -2.154996e-4, -7.75e-8] as const;

/** The GSW toolbox's fit for conservative temperature, in s = sqrt(absolute salinity) and p. */
export const TEOS_POLY: Table = [
  [
    [
      0.017947064327968736, 0, -6.076099099929818e-2, 4.883198653547851e-3, -1.188081601230542e-3, 1.334658511480257e-4,
      -8.722761043208607e-6, 2.082038908808201e-7,
    ],
  ],
  [
    [
      -7.389420998107497e-8, 0, -9.891538123307282e-11, -8.987150128406496e-13, 1.054318231187074e-12,
      3.850133554097069e-14, -2.079022768390933e-14, 1.242891021876471e-15,
    ],
  ],
  [
    [
      -2.110913185058476e-16, 0, 3.831132432071728e-19, 1.065556599652796e-19, -2.078616693017569e-20,
      1.596435439942262e-21,
    ],
  ],
  [[2.295491578006229e-25, 0, -7.997496801694032e-27, 8.756340772729538e-28, 1.338002171109174e-29]],
];

/** The freezing point as the model's kind of temperature, from the model's kind of salinity. */
export function createFreezingPoint(options: FreezingOptions): FreezingPoint {
  const formula = freezingFormula(options);
  if (!options.USE_CONTEMP_ABSSAL) return formula;
  const converter = new TemperatureConverter();
  return (S, p) => {
    const freezing = formula(options.TFREEZE_S_IS_PRACS ? practicalFromAbsolute(S) : S, p);
    return options.TFREEZE_T_IS_POTT ? converter.conservativeFromPotential(freezing, S) : freezing;
  };
}

function freezingFormula({ TFREEZE_FORM, TFREEZE_S0_P0, DTFREEZE_DS, DTFREEZE_DP }: FreezingOptions): FreezingPoint {
  switch (TFREEZE_FORM) {
    case "LINEAR":
      return (S, p) => TFREEZE_S0_P0 + DTFREEZE_DS * S + DTFREEZE_DP * p;
    case "MILLERO_78":
      return (S, p) => S * (MILLERO[0] + MILLERO[1] * Math.sqrt(Math.max(S, 0)) + MILLERO[2] * S) + MILLERO[3] * p;
    case "TEOS_POLY":
      return fittedFreezingPoint();
    case "TEOS10":
      return exactFreezingPoint();
  }
}

function fittedFreezingPoint(): FreezingPoint {
  const polynomial = new Polynomial(TEOS_POLY);
  return (S, p) => polynomial.at(0, Math.sqrt(Math.max(S, 0)), p);
}

/** The conservative temperature at which the water in sea water has the chemical potential of ice. */
export function exactFreezingPoint(): FreezingPoint {
  // The chemical potential is g - S dg/dS, which takes the power i of sqrt(S) times 1 - i / 2.
  const table = SEAWATER_GIBBS.map((block) => block.map((row) => row.map((c, i) => c * (1 - i / 2))));
  SEAWATER_LOG_TERMS.forEach((c, j) => {
    table[0][j][2] -= c / 2;
  });
  const waterPotential = new Polynomial(table, 1 / TEMPERATURE_UNIT, 1e-8);
  const converter = new TemperatureConverter();
  const guess = fittedFreezingPoint();
  return (S, p) => {
    const s = salinityRoot(S);
    const inSitu = secantRoot((t) => waterPotential.at(t, s, p) - iceGibbs(t, p), guess(S, p));
    return converter.conservativeFromPotential(converter.potentialFromInSitu(inSitu, S, p), S);
  };
}

/** A root of a nearly straight function of temperature, to about 1e-13 degC; NaN if there is none nearby. */
function secantRoot(f: (t: number) => number, guess: number): number {
  let t = guess;
  let step = 0.01;
  let before = f(t + step);
  for (let count = 0; count < 20; count++) {
    const now = f(t);
    step = (now * step) / (before - now);
    t -= step;
    if (!(Math.abs(step) > 1e-8)) return t;
    before = now;
  }
  return NaN;
}
