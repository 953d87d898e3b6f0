// The WGSL twins of conversions.ts and freezing.ts.
import conversionsSource from "../../shaders/eos/conversions.wgsl";
import freezingSource from "../../shaders/eos/freezing.wgsl";
import inSituSource from "../../shaders/eos/in-situ.wgsl";
import type { ShaderModule } from "../kernel/shader.js";
import { derivative, type Expression, horner, partition, product, substitute, sum, variable } from "./algebra.js";
import { ABSOLUTE_PER_PRACTICAL, TemperatureConverter } from "./conversions.js";
import { PRESSURE_UNIT } from "./expansion.js";
import { SALINITY_SCALE } from "./forms/roquet.js";
import { exactFreezingPoint, MILLERO, TEOS_POLY } from "./freezing.js";
import type { FreezingOptions } from "./options.js";

export function conversionsShader(): ShaderModule {
  // About s = 1, which is 40 g kg-1, the large terms in salinity no longer cancel.
  const conservative = substitute(
    new TemperatureConverter().conservative.table,
    variable("t"),
    sum(variable("s"), 1),
    0,
  );
  const polynomials = `
fn conservativePolynomial(x: RootWater) -> f32 { return ${horner(conservative)}; }
fn conservativeSlope(x: RootWater) -> f32 { return ${horner(derivative(conservative, "t"))}; }`;
  return {
    source: conversionsSource,
    constants: { ABSOLUTE_PER_PRACTICAL, GIBBS_SALINITY_SCALE: SALINITY_SCALE },
    imports: [polynomials],
  };
}

/** Goes with `conversionsShader`. */
export function inSituShader(): ShaderModule {
  const { table } = new TemperatureConverter().entropy;
  const entropy = substitute(table, variable("t"), sum(variable("s"), 1), product(variable("p"), PRESSURE_UNIT));
  const [atSurface, ofPressure] = partition(entropy, "t", "s");
  const polynomials = `
fn entropyOfPressure(x: RootWater) -> f32 { return ${horner(ofPressure)}; }
fn surfaceEntropySlope(x: RootWater) -> f32 { return ${horner(derivative(atSurface, "t"))}; }`;
  return { source: inSituSource, constants: { ENTROPY_PER_PASCAL: 1 / PRESSURE_UNIT }, imports: [polynomials] };
}

/** Half the range over which TEOS-10 defines the freezing point: 0 to 120 g kg-1, as a square root, and 0 to 1e8 Pa. */
const HALF_ROOT = Math.sqrt(120) / 2;
const HALF_PRESSURE = 5e7;

export function freezingShader(options: FreezingOptions): ShaderModule {
  return {
    source: freezingSource,
    constants: {
      FREEZING_HALF_ROOT: HALF_ROOT,
      FREEZING_HALF_PRESSURE: HALF_PRESSURE,
      FREEZING_TAKES_PRACTICAL: options.USE_CONTEMP_ABSSAL && options.TFREEZE_S_IS_PRACS,
      FREEZING_GIVES_POTENTIAL: options.USE_CONTEMP_ABSSAL && options.TFREEZE_T_IS_POTT,
      FREEZING_IS_TEOS: options.TFREEZE_FORM === "TEOS10" || options.TFREEZE_FORM === "TEOS_POLY",
      FREEZING_TERMS:
        options.TFREEZE_FORM === "LINEAR"
          ? [options.TFREEZE_S0_P0, options.DTFREEZE_DS, 0, 0, options.DTFREEZE_DP]
          : [0, ...MILLERO],
    },
    imports: [conversionsShader(), `fn teosFreezingPoint(x: RootWater) -> f32 { return ${horner(teosFit(options))}; }`],
  };
}

/** In s and p that run from -1 to 1 over the range. */
function teosFit({ TFREEZE_FORM }: FreezingOptions): Expression {
  if (TFREEZE_FORM === "TEOS_POLY") {
    return substitute(
      TEOS_POLY,
      0,
      product(sum(variable("s"), 1), HALF_ROOT),
      product(sum(variable("p"), 1), HALF_PRESSURE),
    );
  }
  if (TFREEZE_FORM !== "TEOS10") return [];
  // The exact point is the root of a difference of Gibbs functions, which f32 would lose. It is smooth, though, so
  // a polynomial through the float64 roots at Chebyshev points gives it to the last digit of f32.
  const exact = exactFreezingPoint();
  const atRoot = (s: number): Expression =>
    interpolate(variable("p"), 7, (p) => exact(((s + 1) * HALF_ROOT) ** 2, (p + 1) * HALF_PRESSURE));
  return interpolate(variable("s"), 11, atRoot);
}

/** Lagrange's polynomial in `x` through `count` Chebyshev points between -1 and 1. */
function interpolate(x: Expression, count: number, valueAt: (node: number) => Expression | number): Expression {
  const nodes = Array.from({ length: count }, (_, n) => Math.cos((Math.PI * (n + 0.5)) / count));
  const basis = (node: number): Expression =>
    nodes.reduce(
      (total, other) => (other === node ? total : product(total, product(sum(x, -other), 1 / (node - other)))),
      sum(1),
    );
  return sum(...nodes.map((node) => product(basis(node), valueAt(node))));
}
