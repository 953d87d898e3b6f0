import equationSource from "../../shaders/eos/equation.wgsl";
import jetSource from "../../shaders/eos/jet.wgsl";
import waterSource from "../../shaders/eos/water.wgsl";
import wrightSource from "../../shaders/eos/wright.wgsl";
import type { ShaderModule } from "../kernel/shader.js";
import { constantTerm, derivative, type Expression, horner, partition, product, sum, variable } from "./algebra.js";
import { formNamed } from "./equation.js";
import { type Expansion, expand, expandWrightTerms, PRESSURE_UNIT, SALINITY_REF } from "./expansion.js";
import { SMALLEST_ROOT } from "./forms/three-halves.js";
import { type WrightCoefficients, wrightCoefficients } from "./forms/wright.js";
import { isWright } from "./names.js";
import type { EosOptions } from "./options.js";

/**
 * The WGSL twin of `createEquationOfState`: the functions of shaders/eos/equation.wgsl, and for a Wright form those
 * of shaders/eos/wright.wgsl too.
 *
 * @param referenceDensity What anomalies are taken from [kg m-3]; those of specific volume, from its inverse
 * @param origin The pressure that the functions' p is counted from [Pa]
 */
export function eosShader(options: EosOptions, referenceDensity: number, origin = 0): ShaderModule {
  const form = formNamed(options.EQN_OF_STATE);
  const expansion = expand(options, origin);
  const imports = [jetSource, waterShader(expansion), polynomials(expansion, referenceDensity)];
  const repeatsBug = form === "WRIGHT" && options.USE_WRIGHT_2ND_DERIV_BUG;
  imports.push(
    isWright(form) ? wrightShader(wrightCoefficients(form, origin), referenceDensity) : "",
    `fn eosAdjusted(rho: Jet, x: Water) -> Jet { return ${repeatsBug ? "withWrightBug(rho, x)" : "rho"}; }`,
  );
  return { source: equationSource, constants: { EOS_RHO_REF: referenceDensity }, imports };
}

function waterShader({ curve, clampsSalinity = false }: Expansion): ShaderModule {
  const offset = typeof curve === "object" ? curve.offset : 0;
  return {
    source: waterSource,
    constants: {
      EOS_SALINITY_REF: SALINITY_REF,
      EOS_PER_PASCAL: 1 / PRESSURE_UNIT,
      EOS_CLAMPS_SALINITY: clampsSalinity,
      EOS_THREE_HALVES: curve === "three halves",
      EOS_UNDER_ROOT_REF: SALINITY_REF + offset,
      EOS_ROOT_REF: Math.sqrt(SALINITY_REF + offset),
      EOS_SMALLEST_ROOT: SMALLEST_ROOT,
    },
  };
}

/** The generated part: the three polynomials of density less the reference, and their derivatives. */
function polynomials(expansion: Expansion, referenceDensity: number): string {
  const scale = 1 / constantTerm(expansion.denominator);
  const denominator = product(expansion.denominator, scale);
  // The reference comes off whichever part holds the bulk of the density.
  const share = expansion.whole.length > 0 ? 0 : referenceDensity;
  const whole = sum(expansion.whole, share - referenceDensity);
  const numerator = sum(product(expansion.numerator, scale), product(denominator, -share));

  const parts = [whole, numerator, denominator].map((expression) => partition(expression, "p"));
  // In a fit of specific volume the numerator varies only through the denominator, which need not be summed twice.
  const factor = partition(expansion.numerator)[1].length === 0 ? -share : undefined;
  return `
${termsFunction(
  "eosProfileTerms",
  parts.map(([profile]) => profile),
  factor,
)}
${termsFunction(
  "eosDepartureTerms",
  parts.map(([, departure]) => departure),
  factor,
)}
${jetFunction("eosWhole", whole)}
${jetFunction("eosNumerator", numerator)}
${jetFunction("eosDenominator", denominator)}`;
}

/** @param factor If given, the variable part of the numerator is this times that of the denominator */
function termsFunction(
  name: string,
  [whole, numerator, denominator]: Expression[],
  factor: number | undefined,
): string {
  const [constant, varying] = partition(denominator);
  const plus = (first: Expression, second: string): string =>
    first.length > 0 ? `${horner(first)} + ${second}` : second;
  const top =
    factor === undefined ? horner(numerator) : plus(partition(numerator)[0], `${horner(sum(factor))} * change`);
  return `fn ${name}(x: Water) -> vec3f {
  let change: f32 = ${horner(varying)};
  return vec3f(${horner(whole)}, ${top}, ${plus(constant, "change")});
}`;
}

function jetFunction(name: string, value: Expression): string {
  const byT = (f: Expression): Expression => derivative(f, "t");
  const byP = (f: Expression): Expression => product(derivative(f, "p"), 1 / PRESSURE_UNIT);
  const byS = (f: Expression): Expression =>
    sum(derivative(f, "s"), product(derivative(f, "w"), variable("w1")), product(derivative(f, "w1"), variable("w2")));
  const [dT, dS] = [byT(value), byS(value)];
  const members = [value, dT, dS, byP(value), byT(dT), byS(dT), byS(dS), byP(dT), byP(dS)];
  return `fn ${name}(x: Water) -> Jet {\n  return Jet(\n    ${members.map((f) => horner(f)).join(",\n    ")});\n}`;
}

function wrightShader(fit: WrightCoefficients, referenceDensity: number): ShaderModule {
  const { alpha0, p0, lambda } = expandWrightTerms(fit);
  const [A, P, L] = [alpha0, p0, lambda].map(constantTerm);
  const K = 1 - referenceDensity * A;
  const cubic = (k: readonly number[]): number[] => [k[1] + k[5] * SALINITY_REF, k[2], k[3], k[4], k[5]];
  return {
    source: wrightSource,
    constants: {
      WRIGHT_A: A,
      WRIGHT_P: P,
      WRIGHT_L: L,
      WRIGHT_K: K,
      WRIGHT_N: P * K - referenceDensity * L,
      WRIGHT_ALPHA0: fit.a.slice(1),
      WRIGHT_P0: cubic(fit.b),
      WRIGHT_LAMBDA: cubic(fit.c),
    },
  };
}
