import anyFormSource from "../../shaders/integrals/any-form.wgsl";
import faceSource from "../../shaders/integrals/face.wgsl";
import hyperbolaSource from "../../shaders/integrals/hyperbola.wgsl";
import layerSource from "../../shaders/integrals/layer.wgsl";
import linearSource from "../../shaders/integrals/linear.wgsl";
import quadratureSource from "../../shaders/integrals/quadrature.wgsl";
import stencilSource from "../../shaders/integrals/stencil.wgsl";
import wrightSource from "../../shaders/integrals/wright.wgsl";
import wrightTermsSource from "../../shaders/integrals/wright-terms.wgsl";
import { SALINITY_REF } from "../eos/expansion.js";
import { wrightCoefficients } from "../eos/forms/wright.js";
import { isWright } from "../eos/names.js";
import { eosShader } from "../eos/shader.js";
import type { FloatArray, Grid } from "../grid/grid.js";
import type { StagedField } from "../kernel/kernel.js";
import type { ShaderModule } from "../kernel/shader.js";
import { columnTotals, type Direction, type Geometry, openFaces, scalesOf } from "./geometry.js";
import { overhangOf } from "./mass-weighting.js";
import { type IntegralOptions, profileOf, ruleOf, usesVariance, weightsByMass } from "./options.js";

/**
 * The WGSL twin of `LayerIntegrator`. The kernel must also stage `stagedOverhangs`.
 *
 * @param reference The density that anomalies are taken from [kg m-3]
 * @param rule Takes the place of the rule that the options choose
 * @param origin The pressure that the shader's pressures are counted from [Pa]
 */
export function integralsShader(
  options: IntegralOptions,
  reference: number,
  rule?: ShaderModule,
  origin = 0,
): ShaderModule {
  const { pressurePerLevel, levelPerThickness } = scalesOf(options);
  return {
    source: faceSource,
    constants: {
      BOUSSINESQ: options.BOUSSINESQ,
      GRAVITY: options.G_EARTH,
      PRESSURE_PER_THICKNESS: pressurePerLevel * levelPerThickness,
      WEIGHTS_BY_MASS: weightsByMass(options),
      USES_VARIANCE: usesVariance(options),
      HAS_SLOPE: profileOf(options) !== "constant",
      HAS_BEND: profileOf(options) === "parabolic",
    },
    imports: [
      eosShader(options, reference, origin),
      stencilSource,
      layerSource,
      pointShader(options, reference, origin),
      rule ?? ruleShader(options, reference, origin),
    ],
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

/** Supplies `pointAnomaly` and `anomalyChange`. Wright's forms have their own, which take half the work. */
function pointShader({ EQN_OF_STATE }: IntegralOptions, reference: number, origin: number): ShaderModule {
  if (!isWright(EQN_OF_STATE)) return { source: anyFormSource };
  const { a, b, c } = wrightCoefficients(EQN_OF_STATE, origin);
  const aboutReference = (k: readonly number[]): number[] => [
    k[0] + k[4] * SALINITY_REF,
    k[1] + k[5] * SALINITY_REF,
    ...k.slice(2),
  ];
  const K = 1 - reference * (a[0] + a[2] * SALINITY_REF);
  const constants = {
    TERM_X: aboutReference(b),
    TERM_Y: [reference * a[1], reference * a[2]],
    TERM_Z: aboutReference(b.map((value, n) => K * value - reference * c[n])),
  };
  return { source: wrightTermsSource, constants };
}

/** The Boussinesq sea level [m]: a small difference of large sums. */
export function seaLevels(grid: Grid, { h, D }: Readonly<Record<"h" | "D", FloatArray>>): Float64Array {
  return columnTotals(grid, h).map((total, at) => total - D[at]);
}

/**
 * The overhang on each face, in the unit of `h`. It is a difference of depths of kilometres that is weighed against
 * layers of a millimetre, which f32 cannot resolve.
 */
export function stagedOverhangs<In extends string>(
  options: IntegralOptions,
  from: readonly In[],
  locate: (inputs: Readonly<Record<In, FloatArray>>, grid: Grid) => Geometry,
): Record<"overhangU" | "overhangV", StagedField<In>> {
  const { levelPerThickness } = scalesOf(options);
  const staged = (direction: Direction): StagedField<In> => ({
    position: direction,
    levels: "layer",
    from,
    fill(target, inputs, grid) {
      const geometry = locate(inputs, grid);
      const overhangAt = overhangOf(options, geometry, direction);
      const { index, left, right, stride } = openFaces(grid, geometry.wet, direction);
      for (let k = 0; k < grid.nz; k++) {
        for (let n = 0; n < index.length; n++) {
          target[k * stride + index[n]] = overhangAt(left[n], right[n], k) / levelPerThickness;
        }
      }
    },
  });
  return { overhangU: staged("u"), overhangV: staged("v") };
}

/** The names whose condition is false, for a shader's `unread`. */
export function unreadUnless<Name extends string>(conditions: Readonly<Record<Name, boolean>>): Name[] {
  return (Object.keys(conditions) as Name[]).filter((name) => !conditions[name]);
}
