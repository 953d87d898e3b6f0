import boussinesqSource from "../../shaders/pressure-force/boussinesq.wgsl";
import constantSource from "../../shaders/pressure-force/constant-profiles.wgsl";
import fixedSource from "../../shaders/pressure-force/fixed-densities.wgsl";
import forceSource from "../../shaders/pressure-force/force.wgsl";
import linearSource from "../../shaders/pressure-force/linear-profiles.wgsl";
import nonBoussinesqSource from "../../shaders/pressure-force/non-boussinesq.wgsl";
import parabolicSource from "../../shaders/pressure-force/parabolic-profiles.wgsl";
import slopeSource from "../../shaders/pressure-force/slope.wgsl";
import { mixedAndBufferLayers } from "../grid/ocean-options.js";
import { columnTotals } from "../integrals/geometry.js";
import { profileOf, weightsByMass } from "../integrals/options.js";
import { integralsShader, stagedOverhangs, stagedSeaLevel, unreadUnless } from "../integrals/shader.js";
import type { KernelShader, ShaderSetup, StagedField } from "../kernel/kernel.js";
import type { ShaderModule } from "../kernel/shader.js";
import type { ForceInput, ForceOutput } from "./fields.js";
import { anomalyOf, responseSteps } from "./fixed-densities.js";
import { type PressureForceOptions, surfaceDensity, surfaceGravityChange, tideMovesLayers } from "./options.js";
import { locateLayers } from "./oracle.js";
import { LEAST_END_RATIO, LEAST_NEIGHBOUR_RATIO } from "./parabolic-profiles.js";
import { equilibriumTide } from "./tides.js";
import { bufferDensities } from "./water.js";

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
    staged: { ...stagedSurface(options, reference), ...stagedLayers(setup, reference) },
    unread: unreadUnless({
      loadedHead: has.p_surf,
      columnMass: wants.eta || wants.pbce,
      equilibriumTide: options.TIDES,
      lightestKept: options.BULKMIXEDLAYER,
      layerAnomaly: !USE_EOS,
      responseStep: !USE_EOS,
      overhangU: weightsByMass(options),
      overhangV: weightsByMass(options),
    }) as string[] as ForceInput[],
  };
}

/**
 * The density that the shader takes anomalies from [kg m-3]. The force does not depend on it, so it is chosen to keep
 * them small, whatever RHO_PGF_REF is. A linear or layered ocean may be far from real sea water.
 */
function shaderReference(options: PressureForceOptions): number {
  return options.USE_EOS && options.EQN_OF_STATE !== "LINEAR" ? MID_OCEAN_DENSITY : options.RHO_0;
}

/** The shader's head for each metre of sea level, in a column of the reference density [kg m-3 or 1]. */
function headPerHeight(options: PressureForceOptions, reference: number): number {
  return options.BOUSSINESQ ? surfaceDensity(options) + (reference - options.RHO_PGF_REF) : -1;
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

/** Fields of one level whose terms would cancel in f32. */
function stagedSurface(options: PressureForceOptions, reference: number): Record<string, StagedField<ForceInput>> {
  const heightPerThickness = options.BOUSSINESQ ? 1 : 1 / reference;
  const perHeight = headPerHeight(options, reference);
  const perLoad = (options.BOUSSINESQ ? 1 : -1 / reference) / options.G_EARTH;
  return {
    seaLevel: stagedSeaLevel(heightPerThickness),
    columnMass: { from: ["h"], fill: (target, { h }, grid) => target.set(columnTotals(grid, h)) },
    // Floating ice weighs almost exactly what the water that it pushes aside would.
    loadedHead: {
      from: ["h", "D", "p_surf"],
      fill(target, { h, D, p_surf }, grid) {
        const totals = columnTotals(grid, h);
        target.set(totals.map((total, at) => perHeight * (heightPerThickness * total - D[at]) + perLoad * p_surf[at]));
      },
    },
    // The phase needs float64, and WGSL's cosine may be off by 5e-4, which would be 1 Pa.
    equilibriumTide: {
      from: ["geolon", "geolat", "time"],
      fill: (target, inputs) => target.set(equilibriumTide(options, inputs)),
    },
  };
}

function stagedLayers({ options, has }: Setup, reference: number): Record<string, StagedField<ForceInput>> {
  const profile = { position: "none", levels: "layer" } as const;
  const geometryInputs = ["h", "D", "wet", "p_surf", "geolon", "geolat", "time"] as const;
  return {
    layerAnomaly: {
      ...profile,
      from: ["Rlay"],
      fill: (target, { Rlay }) => target.set(Array.from(Rlay, (rho) => anomalyOf(rho, reference, options.BOUSSINESQ))),
    },
    responseStep: {
      ...profile,
      from: ["Rlay", "g_prime"],
      fill: (target, inputs) => target.set(responseSteps(options, inputs, has.g_prime)),
    },
    // The least Rlay that is not lighter than the buffer layer: comparing with it in f32 gives float64's answer.
    lightestKept: {
      from: ["Temp", "Salt", "Rlay"],
      fill(target, inputs, grid) {
        const sorted = inputs.Rlay.slice().sort();
        const densities = bufferDensities(grid, options, inputs);
        target.set(densities.map((density) => sorted.find((rho) => rho >= density) ?? 2 * density));
      },
    },
    ...stagedOverhangs(options, geometryInputs, (inputs, grid) => locateLayers(grid, options, inputs)),
  };
}
