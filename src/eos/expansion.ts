// Every form, rewritten about one reference water in the one shape that the shader evaluates.
import { type Expression, product, shifted, substitute, sum, variable } from "./algebra.js";
import { formNamed } from "./equation.js";
import { jackettDenominator, jackettNumerator } from "./forms/jackett.js";
import { roquetPolynomial, SALINITY_SCALE } from "./forms/roquet.js";
import { ROQUET_RHO, ROQUET_SPV, type RoquetFit, TEOS10 } from "./forms/roquet-coefficients.js";
import type { ThreeHalvesPolynomial } from "./forms/three-halves.js";
import { BAR_PER_PASCAL, unescoBulkModulus, unescoSurfaceDensity } from "./forms/unesco.js";
import { type WrightCoefficients, wrightCoefficients } from "./forms/wright.js";
import type { EosOptions } from "./options.js";
import type { Table } from "./polynomial.js";

/** The reference water has this salinity [ppt] and a temperature of zero, close to the deep ocean's. */
export const SALINITY_REF = 35;

/** The shader's unit of pressure [Pa]: a power of two, which scales without rounding, that keeps p^6 within f32. */
export const PRESSURE_UNIT = 2 ** 27;

/**
 * density = whole + numerator / denominator [kg m-3], in variables that are zero in the reference water at the
 * surface: t is the temperature, s the salinity less SALINITY_REF, w the like for `curve`, and p is in PRESSURE_UNIT.
 */
export interface Expansion {
  readonly whole: Expression;
  readonly numerator: Expression;
  readonly denominator: Expression;
  /** What w stands for: S^1.5, or sqrt(S + offset). */
  readonly curve?: "three halves" | { readonly offset: number };
  /** Whether a negative salinity counts as zero. */
  readonly clampsSalinity?: boolean;
}

/** @param origin The pressure that p is counted from [Pa] */
export function expand(options: EosOptions, origin = 0): Expansion {
  const { whole, numerator, denominator, ...rest } = expandAtSurface(options);
  const moved = (expression: Expression): Expression => shifted(expression, "p", origin / PRESSURE_UNIT);
  return { ...rest, whole: moved(whole), numerator: moved(numerator), denominator: moved(denominator) };
}

function expandAtSurface(options: EosOptions): Expansion {
  const form = formNamed(options.EQN_OF_STATE);
  switch (form) {
    case "LINEAR": {
      const { RHO_T0_S0, DRHO_DS, DRHO_DT, DRHO_DP } = options;
      return { whole: centred([[[RHO_T0_S0, DRHO_DS], [DRHO_DT]], [[DRHO_DP]]]), numerator: [], denominator: sum(1) };
    }
    case "WRIGHT":
    case "WRIGHT_FULL":
    case "WRIGHT_REDUCED": {
      const { alpha0, p0, lambda } = expandWrightTerms(wrightCoefficients(form));
      const numerator = sum(p0, pressure());
      return { whole: [], numerator, denominator: sum(lambda, product(alpha0, numerator)) };
    }
    case "UNESCO":
      return expandUnesco();
    case "JACKETT_06": {
      const numerator = centred(jackettNumerator().table);
      return { whole: [], numerator, denominator: centredThreeHalves(jackettDenominator()), curve: "three halves" };
    }
    case "ROQUET_RHO":
      return expandRoquet(ROQUET_RHO);
    case "ROQUET_SPV":
      return expandRoquet(ROQUET_SPV);
    case "TEOS10":
      return expandRoquet(TEOS10);
  }
}

export function expandWrightTerms({ a, b, c }: WrightCoefficients): Record<"alpha0" | "p0" | "lambda", Expression> {
  const cubic = (k: readonly number[]): Expression => centred([[[k[0], k[4]], [k[1], k[5]], [k[2]], [k[3]]]]);
  return { alpha0: centred([[[a[0], a[2]], [a[1]]]]), p0: cubic(b), lambda: cubic(c) };
}

/** rho0 K / (K - p) is rho0 + rho0 p / (K - p), which spares multiplying the two polynomials out. */
function expandUnesco(): Expansion {
  const surface = centredThreeHalves(unescoSurfaceDensity());
  const bars = product(pressure(), BAR_PER_PASCAL);
  const denominator = sum(centredThreeHalves(unescoBulkModulus()), product(bars, -1));
  return {
    whole: surface,
    numerator: product(surface, bars),
    denominator,
    curve: "three halves",
    clampsSalinity: true,
  };
}

function expandRoquet(fit: RoquetFit): Expansion {
  const offset = fit.salinityOffset;
  const root = product(sum(variable("w"), Math.sqrt(SALINITY_REF + offset)), Math.sqrt(SALINITY_SCALE));
  const polynomial = substitute(roquetPolynomial(fit).table, variable("t"), root, pressure());
  return fit.gives === "density"
    ? { whole: polynomial, numerator: [], denominator: sum(1), curve: { offset } }
    : { whole: [], numerator: sum(1), denominator: polynomial, curve: { offset } };
}

/** [Pa] */
function pressure(): Expression {
  return product(variable("p"), PRESSURE_UNIT);
}

function centred(table: Table): Expression {
  return substitute(table, variable("t"), sum(variable("s"), SALINITY_REF), pressure());
}

function centredThreeHalves({ whole, threeHalves }: ThreeHalvesPolynomial): Expression {
  return sum(centred(whole.table), product(sum(variable("w"), SALINITY_REF ** 1.5), centred(threeHalves.table)));
}
