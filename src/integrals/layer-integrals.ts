import type { Position } from "../grid/grid.js";
import { checkThickness, oceanFields } from "../grid/ocean-fields.js";
import { checkSeaFloor } from "../grid/sea-floor.js";
import type { CpuJob, InputSpec, Kernel, OutputSpec } from "../kernel/kernel.js";
import { checkIntegrals, varianceFields } from "./fields.js";
import { geometryOf, openFaces } from "./geometry.js";
import { LayerIntegrator } from "./integrator.js";
import { type IntegralsInput as Input, layerIntegralsShader } from "./layer-integrals-shader.js";
import { type IntegralOptions, integralOptions, profileOf, unsupportedIntegralOptions } from "./options.js";

type Output = "dpa" | "intz_dpa" | "intx_dpa" | "inty_dpa" | "dza" | "intp_dza" | "intx_dza" | "inty_dza";

const usesMeans = (options: IntegralOptions): boolean => profileOf(options) !== "linear";
const usesEdges = (options: IntegralOptions): boolean => profileOf(options) !== "constant";

function edge(unit: string, description: string): InputSpec<IntegralOptions> {
  return { levels: "layer", unit, description, used: usesEdges };
}

function inHeight(position: Position, unit: string, description: string): OutputSpec<IntegralOptions, Input> {
  return { position, levels: "layer", unit, description, available: (options) => options.BOUSSINESQ };
}

function inPressure(position: Position, unit: string, description: string): OutputSpec<IntegralOptions, Input> {
  return { position, levels: "layer", unit, description, available: (options) => !options.BOUSSINESQ };
}

/**
 * MOM6's integrals through each layer and along each face: of the density anomaly in height when Boussinesq, and
 * otherwise of the specific volume anomaly in pressure.
 */
export const layerIntegrals: Kernel<Input, Output, IntegralOptions> = {
  name: "layer-integrals",
  description: "Integrals of the density or specific volume anomaly through each layer",
  inputs: {
    h: oceanFields.h,
    Temp: { ...oceanFields.Temp, used: usesMeans },
    Salt: { ...oceanFields.Salt, used: usesMeans },
    D: { ...oceanFields.D, used: (options) => options.BOUSSINESQ },
    wet: oceanFields.wet,
    p_surf: { ...oceanFields.p_surf, used: (options) => !options.BOUSSINESQ },
    Z_0p: {
      unit: "m",
      description: "Height at which the equation of state is given zero pressure; by default 0",
      sign: "up",
      optional: true,
      used: (options) => options.BOUSSINESQ,
    },
    T_t: edge("degC", "Temperature at the top of the layer"),
    T_b: edge("degC", "Temperature at the bottom of the layer"),
    S_t: edge("ppt", "Salinity at the top of the layer"),
    S_b: edge("ppt", "Salinity at the bottom of the layer"),
    ...varianceFields,
  },
  outputs: {
    dpa: inHeight("cell", "Pa", "Rise in the pressure anomaly from the top of the layer to its bottom"),
    intz_dpa: inHeight("cell", "Pa m", "Integral through the layer of the pressure anomaly less its top value"),
    intx_dpa: inHeight("u", "Pa", "Mean of dpa between the cell centres on either side of a u face"),
    inty_dpa: inHeight("v", "Pa", "Mean of dpa between the cell centres on either side of a v face"),
    dza: inPressure("cell", "m2 s-2", "Rise in the geopotential anomaly from the bottom of the layer to its top"),
    intp_dza: inPressure("cell", "Pa m2 s-2", "Integral in pressure of the geopotential anomaly less its bottom value"),
    intx_dza: inPressure("u", "m2 s-2", "Mean of dza between the cell centres on either side of a u face"),
    inty_dza: inPressure("v", "m2 s-2", "Mean of dza between the cell centres on either side of a v face"),
  },
  options: {
    ...integralOptions,
    USE_EOS: {
      ...integralOptions.USE_EOS,
      refuse: (value) => (value ? undefined : "the layer integrals are those of an equation of state."),
    },
  },
  unsupported: unsupportedIntegralOptions,
  halo: 1,
  cost: 150,
  screen: () => ({ ranges: { h: [0, Infinity] }, where: "wet" }),
  check({ grid, options, has, inputs }) {
    checkIntegrals(options, has);
    checkSeaFloor(inputs.D, inputs.wet);
    checkThickness(grid, inputs.h, inputs.wet);
  },
  compute,
  shader: layerIntegralsShader,
};

function compute({ grid, options, inputs, outputs }: CpuJob<Input, Output, IntegralOptions>): void {
  const geometry = geometryOf(grid, options, inputs);
  // A column whose layers cannot all be placed is left out, as land is.
  const bottom = grid.nz * inputs.wet.length;
  const wet = inputs.wet.map((sea, at) =>
    Number.isFinite(geometry.levels[at] + geometry.levels[bottom + at] + inputs.Z_0p[at]) ? sea : 0,
  );
  const datum = inputs.Z_0p.map((height) => -height);
  const layer = new LayerIntegrator(options, { ...geometry, wet }, inputs, datum);
  const { dpa, dza, intz_dpa, intp_dza } = outputs;
  const directions = [
    { faces: openFaces(grid, wet, "u"), output: outputs.intx_dpa ?? outputs.intx_dza },
    { faces: openFaces(grid, wet, "v"), output: outputs.inty_dpa ?? outputs.inty_dza },
  ];
  const means = new Float64Array((grid.nx + 1) * (grid.ny + 1));
  for (let k = 0; k < grid.nz; k++) {
    layer.integrateCells(k);
    for (let at = 0, index = k * wet.length; at < wet.length; at++, index++) {
      if (!(wet[at] > 0)) continue;
      if (dpa) dpa[index] = layer.whole[at];
      if (dza) dza[index] = layer.whole[at];
      if (intz_dpa) intz_dpa[index] = layer.moment[at];
      if (intp_dza) intp_dza[index] = layer.extent[at] * layer.whole[at] - layer.moment[at];
    }
    for (const { faces, output } of directions) {
      if (!output) continue;
      layer.integrateFaces(k, faces, means);
      for (let n = 0; n < faces.index.length; n++) output[k * faces.stride + faces.index[n]] = means[n];
    }
  }
}
