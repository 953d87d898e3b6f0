import boussinesqSource from "../../shaders/pressure-force/boussinesq.wgsl";
import constantSource from "../../shaders/pressure-force/constant-profiles.wgsl";
import fixedSource from "../../shaders/pressure-force/fixed-densities.wgsl";
import forceSource from "../../shaders/pressure-force/force.wgsl";
import linearSource from "../../shaders/pressure-force/linear-profiles.wgsl";
import nonBoussinesqSource from "../../shaders/pressure-force/non-boussinesq.wgsl";
import parabolicSource from "../../shaders/pressure-force/parabolic-profiles.wgsl";
import slopeSource from "../../shaders/pressure-force/slope.wgsl";
import { mixedAndBufferLayers } from "../grid/ocean-options.js";
import { profileOf, weightsByMass } from "../integrals/options.js";
import { integralsShader, unreadUnless } from "../integrals/shader.js";
import type { KernelShader, ShaderSetup } from "../kernel/kernel.js";
import type { ShaderModule } from "../kernel/shader.js";
import type { ForceInput, ForceOutput } from "./fields.js";
import { type PressureForceOptions, surfaceGravityChange, tideMovesLayers } from "./options.js";
import { LEAST_END_RATIO, LEAST_NEIGHBOUR_RATIO } from "./parabolic-profiles.js";
import { headPerHeight, stagedFields } from "./staging.js";

type Setup = ShaderSetup<ForceInput, ForceOutput, PressureForceOptions>;

/** Sea water is within 20 kg m-3 of this from the surface to 6 km down [kg m-3]. */
const MID_OCEAN_DENSITY = 1035;

export function pressureForceShader(setup: Setup): KernelShader<ForceInput> {
  const { options, has, wants } = setup;
  const { BOUSSINESQ, USE_EOS } = options;
  const reference = shaderReference(options);
  const isParabolic = profileOf(options) === "parabolic";
  const onLayers = { levels: "layer" } as const;
  return {
    module: {
      source: forceSource,
      constants: {
        USE_EOS,
        GRAVITY_CHANGE: surfaceGravityChange(options),
        SAL_SCALAR_VALUE: options.SAL_SCALAR_VALUE,
        HAS_TIDE: options.TIDES || options.CALCULATE_SAL,
      },
      imports: [
        integralsShader(options, reference, USE_EOS ? undefined : { source: fixedSource }),
        profileShader(options),
        BOUSSINESQ ? boussinesqShader(options, reference) : nonBoussinesqShader(options),
      ],
    },
    passes: [...(isParabolic ? ["reconstruct"] : []), ...(BOUSSINESQ ? [] : ["sumColumn"]), "compute"],
    scratch: {
      ...(isParabolic && { aboveT: onLayers, aboveS: onLayers, belowT: onLayers, belowS: onLayers }),
      ...(!BOUSSINESQ && { steric: {}, topHeight: {}, topResponse: {} }),
    },
    staged: stagedFields(setup, reference),
    unread: unreadUnless({
      loadedHead: has.p_surf,
      unloadedSeaLevel: (wants.e || wants.e_tidal) && !options.USE_PSURF_IN_EOS,
      columnMass: wants.eta || wants.pbce,
      equilibriumTide: options.TIDES,
      lightestKept: options.BULKMIXEDLAYER,
      layerAnomaly: !USE_EOS,
      responseStep: !USE_EOS,
      overhangU: weightsByMass(options),
      overhangV: weightsByMass(options),
    }),
  };
}

/**
 * The density that the shader takes anomalies from [kg m-3]. The force does not depend on it, so it is chosen to keep
 * them small, whatever RHO_PGF_REF is. A linear or layered ocean may be far from real sea water.
 */
function shaderReference(options: PressureForceOptions): number {
  return options.USE_EOS && options.EQN_OF_STATE !== "LINEAR" ? MID_OCEAN_DENSITY : options.RHO_0;
}

function profileShader(options: PressureForceOptions): ShaderModule {
  const EXTRAPOLATES = options.BOUNDARY_EXTRAPOLATION_PRESSURE;
  switch (profileOf(options)) {
    case "constant":
      return { source: constantSource, constants: { BUFFER_LAYER: { i32: mixedAndBufferLayers(options) - 1 } } };
    case "linear":
      return { source: linearSource, constants: { EXTRAPOLATES }, imports: [slopeSource] };
    case "parabolic":
      return {
        source: parabolicSource,
        constants: { EXTRAPOLATES, LEAST_NEIGHBOUR_RATIO, LEAST_END_RATIO },
        imports: [slopeSource],
      };
  }
}

function boussinesqShader(options: PressureForceOptions, reference: number): ShaderModule {
  const { RHO_0, GFS, BOUSSINESQ_SAL_TIDES, SSH_IN_EOS_PRESSURE_FOR_PGF } = options;
  const constants = {
    RHO_0,
    GFS,
    BOUSSINESQ_SAL_TIDES,
    SSH_IN_EOS_PRESSURE_FOR_PGF,
    TIDE_MOVES_LAYERS: tideMovesLayers(options),
    HEAD_PER_HEIGHT: headPerHeight(options, reference),
  };
  return { source: boussinesqSource, constants };
}

function nonBoussinesqShader({ USE_PSURF_IN_EOS }: PressureForceOptions): ShaderModule {
  return { source: nonBoussinesqSource, constants: { USE_PSURF_IN_EOS } };
}
