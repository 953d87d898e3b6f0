import boussinesqSource from "../../shaders/pressure-force/boussinesq.wgsl";
import constantSource from "../../shaders/pressure-force/constant-profiles.wgsl";
import faceSource from "../../shaders/pressure-force/face.wgsl";
import fixedSource from "../../shaders/pressure-force/fixed-densities.wgsl";
import forceSource from "../../shaders/pressure-force/force.wgsl";
import nonBoussinesqSource from "../../shaders/pressure-force/non-boussinesq.wgsl";
import sagSource from "../../shaders/pressure-force/sag.wgsl";
import waterSource from "../../shaders/pressure-force/water.wgsl";
import { createEquationOfState } from "../eos/equation.js";
import { SALINITY_REF } from "../eos/expansion.js";
import { mixedAndBufferLayers } from "../grid/ocean-options.js";
import { scalesOf } from "../integrals/geometry.js";
import { profileOf } from "../integrals/options.js";
import { integralsShader } from "../integrals/shader.js";
import type { KernelShader, ShaderSetup } from "../kernel/kernel.js";
import type { ShaderModule } from "../kernel/shader.js";
import type { ForceInput, ForceOutput } from "./fields.js";
import { stagedMask } from "./open-boundaries.js";
import { type PressureForceOptions, surfaceGravityChange, tideMovesLayers } from "./options.js";
import { type CursorShader, slopingCursor } from "./profiles.js";
import { correctsSag, edgePressurePerLevel } from "./sag.js";
import { headPerHeight, stagedFields } from "./staging.js";

type Setup = ShaderSetup<ForceInput, ForceOutput, PressureForceOptions>;

export function pressureForceShader(setup: Setup): KernelShader<ForceInput> {
  const { options } = setup;
  const { BOUSSINESQ, USE_EOS } = options;
  const { reference, compression } = backgroundOf(options);
  const { mask, staged: stagedInside } = stagedMask(options);
  const { staged, unread } = stagedFields(setup, reference);
  const cursor = cursorShader(options);
  const hasTide = options.TIDES || options.CALCULATE_SAL;
  const isLoweredLate = hasTide && !options.BOUSSINESQ_SAL_TIDES && !tideMovesLayers(options);
  return {
    module: {
      source: forceSource,
      constants: {
        USE_EOS,
        GRAVITY_CHANGE: surfaceGravityChange(options),
        SAL_SCALAR_VALUE: options.SAL_SCALAR_VALUE,
        HAS_TIDE: hasTide,
        HAS_OFFSET: BOUSSINESQ && (isLoweredLate || options.SSH_IN_EOS_PRESSURE_FOR_PGF),
      },
      imports: [
        integralsShader(options, reference, { rule: USE_EOS ? undefined : { source: fixedSource }, compression, mask }),
        cursor.module,
        faceSource,
        BOUSSINESQ ? boussinesqShader(options, reference) : nonBoussinesqShader(options),
        sagShader(options),
      ],
    },
    passes: [
      ...cursor.passes,
      ...(BOUSSINESQ ? [] : ["sumColumn"]),
      ...(correctsSag(options) ? ["findSags"] : []),
      "compute",
    ],
    scratch: {
      ...cursor.scratch,
      ...(!BOUSSINESQ && { steric: {}, topHeight: {}, topResponse: {} }),
      ...(correctsSag(options) && { sagU: { position: "u" }, sagV: { position: "v" } }),
    },
    staged: { ...staged, ...stagedInside },
    unread,
  };
}

/** The water that most of the ocean is near [degC], and about the pressure on its floor [Pa]. */
const DEEP_TEMPERATURE = 4;
const FLOOR_PRESSURE = 5e7;

/**
 * What the shader takes its anomalies from: a reference density [kg m-3], and the share by which it is compressed for
 * each pascal [Pa-1]. The force depends on neither, so they are chosen to keep the anomalies small, whatever
 * RHO_PGF_REF is. A linear or layered ocean may be far from real sea water.
 */
function backgroundOf(options: PressureForceOptions): { reference: number; compression: number } {
  const { USE_EOS, EQN_OF_STATE, RHO_0, BOUSSINESQ } = options;
  if (!USE_EOS) return { reference: RHO_0, compression: 0 };
  const { density } = createEquationOfState(options);
  const [top, floor] = [0, FLOOR_PRESSURE].map((pressure) => density(DEEP_TEMPERATURE, SALINITY_REF, pressure));
  const reference = EQN_OF_STATE === "LINEAR" && Math.abs(top - RHO_0) > 20 ? RHO_0 : top;
  return { reference, compression: (floor - top) / (BOUSSINESQ ? top : floor) / FLOOR_PRESSURE };
}

function cursorShader(options: PressureForceOptions): CursorShader {
  const shape = profileOf(options);
  if (shape !== "constant") return slopingCursor(shape, options);
  const constants = { BUFFER_LAYER: { i32: mixedAndBufferLayers(options) - 1 } };
  return { module: { source: constantSource, constants, imports: [waterSource] }, passes: [], scratch: {} };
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

function sagShader(options: PressureForceOptions): ShaderModule | string {
  if (!correctsSag(options)) return "fn surfaceSags(u: i32, v: i32) -> vec2f { return vec2f(); }";
  const constants = {
    RESETS_SAG: options.RESET_INTXPA_INTEGRAL,
    EDGE_PRESSURE_PER_LEVEL: edgePressurePerLevel(options) * scalesOf(options).levelPerThickness,
  };
  return { source: sagSource, constants };
}
