import source from "../../shaders/pressure-force/edge-values.wgsl";
import { checkThickness, oceanFields } from "../grid/ocean-fields.js";
import { unsupportedThicknessUnits, verticalOptions } from "../grid/ocean-options.js";
import { salinityDeparture, stencilShader } from "../integrals/shader.js";
import type { CpuJob, Kernel, OutputSpec } from "../kernel/kernel.js";
import { thicknessScreen } from "./face-checks.js";
import { blankFrom, PROFILE_REACH, seaLayers, stopAtGaps } from "./missing.js";
import { type EdgeDateOptions, edgeDateOptions, extrapolationOption, oldLinearEdges } from "./options.js";
import { checkProfiles, type ProfileOptions, type SlopingShape, slopingCursor, tracerEdges } from "./profiles.js";

/** The MOM6 parameters of the profiles within layers. */
export interface EdgeValueOptions extends ProfileOptions, EdgeDateOptions {
  PRESSURE_RECONSTRUCTION_SCHEME: number;
}

type Input = "h" | "Temp" | "Salt" | "wet";
type Output = "T_t" | "T_b" | "S_t" | "S_b";

const shapeOf = (options: EdgeValueOptions): SlopingShape =>
  options.PRESSURE_RECONSTRUCTION_SCHEME === 2 ? "parabolic" : "linear";

const edge = (unit: string, description: string): OutputSpec<EdgeValueOptions, Input> => ({
  levels: "layer",
  unit,
  description,
});

/** The profiles that the pressure force integrates, as the values that `layerIntegrals` takes. MOM6 saves none. */
export const edgeValues: Kernel<Input, Output, EdgeValueOptions> = {
  name: "edge-values",
  description: "Temperature and salinity at the top and the bottom of each layer",
  inputs: { h: oceanFields.h, Temp: oceanFields.Temp, Salt: oceanFields.Salt, wet: oceanFields.wet },
  outputs: {
    T_t: edge("degC", "Temperature at the top of the layer"),
    T_b: edge("degC", "Temperature at the bottom of the layer"),
    S_t: edge("ppt", "Salinity at the top of the layer"),
    S_b: edge("ppt", "Salinity at the bottom of the layer"),
  },
  options: {
    ...verticalOptions,
    PRESSURE_RECONSTRUCTION_SCHEME: {
      type: "int",
      default: 1,
      range: [1, 2],
      description: "The shape of temperature and salinity within a layer: 1 linear, 2 parabolic.",
    },
    BOUNDARY_EXTRAPOLATION_PRESSURE: extrapolationOption,
    ...edgeDateOptions<EdgeValueOptions>(shapeOf, () => true),
  },
  unsupported: [...unsupportedThicknessUnits, ...oldLinearEdges(shapeOf)],
  halo: 0,
  cost: 60,
  screen: thicknessScreen,
  check({ grid, options, inputs }) {
    checkThickness(grid, inputs.h, inputs.wet);
    checkProfiles(shapeOf(options), grid);
  },
  compute,
  shader({ options }) {
    const { module, passes, scratch } = slopingCursor(shapeOf(options), options, true);
    return {
      module: { source, imports: [stencilShader(), module] },
      passes: [...passes, "compute"],
      scratch,
      staged: { salinityDeparture: salinityDeparture("Salt") },
    };
  },
};

function compute({ grid, options, inputs, outputs }: CpuJob<Input, Output, EdgeValueOptions>): void {
  const shape = shapeOf(options);
  const sound = seaLayers(grid, inputs.wet);
  stopAtGaps(sound, inputs.h, Infinity);
  for (const tracer of [inputs.Temp, inputs.Salt]) stopAtGaps(sound, tracer, PROFILE_REACH[shape]);
  const write = (tracer: Float64Array, ...wanted: (Float64Array | undefined)[]): void => {
    if (!wanted.some(Boolean)) return;
    for (const [side, values] of tracerEdges(shape, options, inputs, tracer).entries()) {
      for (let at = 0; at < sound.length; at++) blankFrom(values, sound.length, at, sound[at]);
      wanted[side]?.set(values);
    }
  };
  write(inputs.Temp, outputs.T_t, outputs.T_b);
  write(inputs.Salt, outputs.S_t, outputs.S_b);
}
