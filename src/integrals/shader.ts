import anyFormSource from "../../shaders/integrals/any-form.wgsl";
import faceSource from "../../shaders/integrals/face.wgsl";
import hyperbolaSource from "../../shaders/integrals/hyperbola.wgsl";
import layerSource from "../../shaders/integrals/layer.wgsl";
import linearSource from "../../shaders/integrals/linear.wgsl";
import profileSource from "../../shaders/integrals/profile.wgsl";
import quadratureSource from "../../shaders/integrals/quadrature.wgsl";
import stencilSource from "../../shaders/integrals/stencil.wgsl";
import wrightSource from "../../shaders/integrals/wright.wgsl";
import wrightTermsSource from "../../shaders/integrals/wright-terms.wgsl";
import finiteSource from "../../shaders/math/finite.wgsl";
import { constantTerm, horner, partition, product, sum, variable } from "../eos/algebra.js";
import { expand, PRESSURE_UNIT, SALINITY_REF } from "../eos/expansion.js";
import { wrightCoefficients } from "../eos/forms/wright.js";
import { isWright, type WrightForm } from "../eos/names.js";
import { eosShader } from "../eos/shader.js";
import type { FloatArray, Grid } from "../grid/grid.js";
import type { StagedField } from "../kernel/kernel.js";
import type { ShaderModule } from "../kernel/shader.js";
import { columnTotals, scalesOf } from "./geometry.js";
import { type IntegralOptions, type ProfileShape, profileOf, ruleOf, usesVariance, weightsByMass } from "./options.js";
import { overhangShader } from "./overhangs.js";

/** How a kernel departs from the plain integrals. */
export interface IntegralsVariant {
  /** Takes the place of the rule that the options choose. */
  readonly rule?: ShaderModule;
  /** The background of layer.wgsl, as a share of the reference density for each pascal [Pa-1]; by default 0. */
  readonly compression?: number;
  /** The pressure that the shader's pressures are counted from [Pa]; by default 0. */
  readonly origin?: number;
  /** WGSL for the mask of the cell `at`; by default the input `wet`. */
  readonly mask?: string;
}

/**
 * The WGSL twin of `LayerIntegrator`. The kernel must also stage `stagedOverhangs`.
 *
 * @param reference The density that anomalies are taken from [kg m-3]
 */
export function integralsShader(
  options: IntegralOptions,
  reference: number,
  { rule, compression = 0, origin = 0, mask }: IntegralsVariant = {},
): ShaderModule {
  const { pressurePerLevel, levelPerThickness } = scalesOf(options);
  const point = isWright(options.EQN_OF_STATE)
    ? wrightPoint(options.EQN_OF_STATE, reference, compression, origin)
    : anyFormPoint(options, reference, compression, origin);
  return {
    source: faceSource,
    constants: {
      BOUSSINESQ: options.BOUSSINESQ,
      GRAVITY: options.G_EARTH,
      PRESSURE_PER_THICKNESS: pressurePerLevel * levelPerThickness,
      COMPRESSION: compression,
      WEIGHTS_BY_MASS: weightsByMass(options),
      USES_VARIANCE: usesVariance(options),
      GAUSS_SUFFICES: isWright(options.EQN_OF_STATE) && profileOf(options) !== "parabolic",
    },
    imports: [
      eosShader(options, reference, origin),
      stencilShader(mask),
      profileShader(profileOf(options)),
      overhangShader(options),
      layerSource,
      point,
      rule ?? ruleShader(options, reference, origin),
    ],
  };
}

/** @param mask As in `IntegralsVariant` */
export function stencilShader(mask = "get_wet(at)"): ShaderModule {
  return { source: stencilSource, imports: [finiteSource, `fn seaMask(at: i32) -> f32 { return ${mask}; }`] };
}

export function profileShader(shape: ProfileShape): ShaderModule {
  return {
    source: profileSource,
    constants: { EOS_SALINITY_REF: SALINITY_REF, HAS_SLOPE: shape !== "constant", HAS_BEND: shape === "parabolic" },
  };
}

function ruleShader(options: IntegralOptions, reference: number, origin: number): ShaderModule {
  const { RHO_T0_S0, DRHO_DT, DRHO_DS, DRHO_DP } = options;
  switch (ruleOf(options)) {
    case "wright":
      return { source: wrightSource, imports: [hyperbolaSource] };
    case "linear": {
      const LINEAR_ANOMALY = RHO_T0_S0 + DRHO_DS * SALINITY_REF + DRHO_DP * origin - reference;
      return {
        source: linearSource,
        constants: { LINEAR_ANOMALY, DRHO_DT, DRHO_DS, DRHO_DP },
        imports: [hyperbolaSource],
      };
    }
    case "quadrature":
      return { source: quadratureSource };
  }
}

/** Supplies `pointAnomaly` and `anomalyChange`. The background comes off the part in pressure alone here, in float64. */
function anyFormPoint(options: IntegralOptions, reference: number, compression: number, origin: number): ShaderModule {
  const expansion = expand(options, origin);
  const [whole, numerator, denominator] = [expansion.whole, expansion.numerator, expansion.denominator].map(
    (expression) => partition(expression, "p")[0],
  );
  const scale = 1 / constantTerm(denominator);
  const bottom = product(denominator, scale);
  const mass = sum(product(whole, bottom), product(numerator, scale));
  const share = product(variable("p"), -compression * PRESSURE_UNIT);
  const atReference = product(bottom, reference);
  const top = sum(mass, product(atReference, -1), product(share, options.BOUSSINESQ ? atReference : mass));
  return { source: anyFormSource, imports: [`fn topLessBackground(x: Water) -> f32 { return ${horner(top)}; }`] };
}

/** The same for Wright's forms, which take half the work. */
function wrightPoint(form: WrightForm, reference: number, compression: number, origin: number): ShaderModule {
  const { a, b, c } = wrightCoefficients(form, origin);
  const aboutReference = (k: readonly number[]): number[] => [
    k[0] + k[4] * SALINITY_REF,
    k[1] + k[5] * SALINITY_REF,
    ...k.slice(2),
  ];
  const K = 1 - reference * (a[0] + a[2] * SALINITY_REF);
  const [P, ...x] = aboutReference(b);
  const y = [reference * a[1], reference * a[2]];
  const z = aboutReference(b.map((value, n) => K * value - reference * c[n]));
  z[1] -= P * y[0];
  z[4] -= P * y[1];
  const constants = { TERM_X: [0, ...x], TERM_Y: y, TERM_Z: z, K_LESS_BACKGROUND: K - compression * P };
  return { source: wrightTermsSource, constants };
}

/** A salinity less SALINITY_REF. The rounding of a whole salinity to f32 would be the integrals' largest error. */
export function salinityDeparture<In extends string>(name: In): StagedField<In> {
  return {
    levels: "layer",
    from: [name],
    fill(target, inputs) {
      const salinity = inputs[name];
      for (let index = 0; index < target.length; index++) target[index] = salinity[index] - SALINITY_REF;
    },
    onDevice: `get_${name}(at, k) - EOS_SALINITY_REF`,
  };
}

/** The Boussinesq sea level [m]: a small difference of large sums. */
export function seaLevels(grid: Grid, { h, D }: Readonly<Record<"h" | "D", FloatArray>>): Float64Array {
  const levels = columnTotals(grid, h);
  for (let at = 0; at < levels.length; at++) levels[at] -= D[at];
  return levels;
}

/** The names whose condition is false, for a shader's `unread`. */
export function unreadUnless<Name extends string>(conditions: Readonly<Record<Name, boolean>>): Name[] {
  return (Object.keys(conditions) as Name[]).filter((name) => !conditions[name]);
}
