// The variance of temperature within a cell, from the resolved gradient along the layer: Stanley et al. (2020), as in
// MOM6's MOM_calc_varT.
import source from "../../shaders/pressure-force/subgrid-variance.wgsl";
import { cellIndex, type Grid, OUTSIDE, uIndex, vIndex } from "../grid/grid.js";
import { hasOpenBoundaries, type OpenBoundaryOptions, openBoundaryFields } from "../grid/ocean-boundaries.js";
import { checkThickness, oceanFields } from "../grid/ocean-fields.js";
import {
  negligibleThickness,
  thicknessPerMetre,
  unsupportedThicknessUnits,
  type VerticalOptions,
  verticalOptions,
} from "../grid/ocean-options.js";
import { stencilShader } from "../integrals/shader.js";
import type { CpuJob, InputSpec, Kernel } from "../kernel/kernel.js";
import type { OptionSpecs } from "../kernel/options.js";
import { checkSpacings, thicknessScreen } from "./face-checks.js";
import { seaLayers, stopAtGaps } from "./missing.js";
import { boundaryOptions, insideMask, stagedMask } from "./open-boundaries.js";

/** The MOM6 parameters of the subgrid variance of temperature. */
export interface SubgridVarianceOptions extends VerticalOptions, OpenBoundaryOptions {
  STANLEY_COEFF: number;
  KD_SMOOTH: number;
  DT: number;
  STOCH_EOS: boolean;
  STANLEY_A: number;
}

const notNegative = (value: number): string | undefined => (value >= 0 ? undefined : "it must not be negative.");

const varianceOptions: OptionSpecs<SubgridVarianceOptions> = {
  ...verticalOptions,
  STANLEY_COEFF: {
    type: "real",
    default: -1,
    unit: "1",
    description: "The variance of temperature in a cell, over the square of its resolved change across the cell.",
    required: () => true,
    refuse: notNegative,
  },
  KD_SMOOTH: {
    type: "real",
    default: 1e-6,
    unit: "m2 s-1",
    description: "The diffusivity that first fills thin layers with the temperature of their neighbours.",
    refuse: notNegative,
  },
  DT: {
    type: "real",
    default: 0,
    unit: "s",
    description: "The time step, for which KD_SMOOTH acts.",
    read: (options) => options.KD_SMOOTH > 0,
    required: () => true,
    refuse: (value) => (value > 0 ? undefined : "it must be above zero."),
  },
  STOCH_EOS: { type: "logical", default: false, description: "Whether a random pattern scales the variance." },
  STANLEY_A: {
    type: "real",
    default: 1,
    unit: "1",
    description: "The variance is multiplied by the exponential of this times the random pattern.",
    read: (options) => options.STOCH_EOS,
  },
  ...boundaryOptions,
};

const varianceInputs = {
  h: oceanFields.h,
  Temp: oceanFields.Temp,
  wet: oceanFields.wet,
  dxCu: oceanFields.dxCu,
  dyCv: oceanFields.dyCv,
  dxT: { metric: true, unit: "m", description: "Width of the cell along x" },
  dyT: { metric: true, unit: "m", description: "Width of the cell along y" },
  stoch_eos_pattern: {
    unit: "1",
    description: "The random pattern of STOCH_EOS, as in a restart",
    optional: true,
    used: (options) => options.STOCH_EOS,
  },
  ...openBoundaryFields,
} satisfies Record<string, InputSpec<SubgridVarianceOptions>>;

type Input = keyof typeof varianceInputs;

/** MOM6's estimate of `Tvar`, which the force takes with USE_STANLEY_PGF. It is zero beside land. */
export const subgridVariance: Kernel<Input, "Tvar", SubgridVarianceOptions> = {
  name: "subgrid-variance",
  description: "The variance of temperature within each cell, from its gradient along the layer",
  inputs: varianceInputs,
  outputs: { Tvar: { levels: "layer", unit: "degC2", description: "Subgrid variance of temperature" } },
  options: varianceOptions,
  unsupported: unsupportedThicknessUnits,
  halo: 1,
  cost: 25,
  screen: thicknessScreen,
  check(job) {
    checkThickness(job.grid, job.inputs.h, job.inputs.wet);
    checkSpacings(job);
  },
  review({ options, has }) {
    const warnings: string[] = [];
    if (options.STOCH_EOS && !has.stoch_eos_pattern) {
      warnings.push(
        "STOCH_EOS = True, but there is no stoch_eos_pattern, which MOM6 keeps in its restarts. Tvar leaves out the " +
          "random factor, and so differs from the model's.",
      );
    }
    if (hasOpenBoundaries(options)) {
      warnings.push(
        "Tvar is zero in the cells along an open boundary, where MOM6 takes it from values outside its ocean.",
      );
    }
    return warnings;
  },
  compute,
  shader({ options }) {
    const { mask, staged } = stagedMask(options);
    const { STANLEY_COEFF, STANLEY_A } = options;
    const { mixing: MIXING, leastSpan: LEAST_SPAN } = smoothingOf(options);
    return {
      module: { source, constants: { STANLEY_COEFF, STANLEY_A, MIXING, LEAST_SPAN }, imports: [stencilShader(mask)] },
      passes: ["fillThinLayers", "compute"],
      scratch: { filled: { levels: "layer" }, pull: { levels: "layer" }, isWhole: {} },
      staged,
    };
  },
};

/** Two layers exchange a thickness of `mixing` over their joint thickness plus `leastSpan`, all in the unit of `h`. */
function smoothingOf(options: SubgridVarianceOptions): { mixing: number; leastSpan: number } {
  const spread = options.KD_SMOOTH * options.DT * thicknessPerMetre(options) ** 2;
  return { mixing: 2 * spread, leastSpan: 1e-16 * Math.sqrt(spread) };
}

/** One implicit step of vertical diffusion, which leaves thick layers all but alone. */
function fillThinLayers(grid: Grid, options: SubgridVarianceOptions, h: Float64Array, T: Float64Array): Float64Array {
  const { mixing, leastSpan } = smoothingOf(options);
  if (mixing === 0) return T;
  const negligible = negligibleThickness(options);
  const columns = grid.nx * grid.ny;
  const filled = new Float64Array(T.length);
  // Going down, a layer takes the mean of itself and of the thickness that those above it have `carried` to it.
  const carried = new Float64Array(columns);
  const pull = new Float64Array(T.length);
  for (let k = 0, index = 0; k < grid.nz; k++) {
    for (let at = 0; at < columns; at++, index++) {
      const weight = h[index] + negligible + carried[at];
      filled[index] = k === 0 ? T[index] : T[index] + ((filled[index - columns] - T[index]) * carried[at]) / weight;
      if (k === grid.nz - 1) continue;
      const exchange = mixing / (h[index] + h[index + columns] + leastSpan);
      pull[index] = exchange / (weight + exchange);
      carried[at] = weight * pull[index];
    }
  }
  for (let index = T.length - columns - 1; index >= 0; index--) {
    filled[index] += pull[index] * (filled[index + columns] - filled[index]);
  }
  return filled;
}

function compute({ grid, options, inputs, outputs }: CpuJob<Input, "Tvar", SubgridVarianceOptions>): void {
  const { h, dxCu, dyCv, dxT, dyT, stoch_eos_pattern } = inputs;
  const Tvar = outputs.Tvar as Float64Array;
  const wet = insideMask(grid, options, inputs);
  const sound = seaLayers(grid, wet);
  for (const field of [h, inputs.Temp]) stopAtGaps(sound, field, Infinity);
  const T = fillThinLayers(grid, options, h, inputs.Temp);
  const negligible = negligibleThickness(options);

  for (let j = 0, at = 0; j < grid.ny; j++) {
    for (let i = 0; i < grid.nx; i++, at++) {
      if (sound[at] === 0) continue;
      const near = [
        cellIndex(grid, i - 1, j),
        cellIndex(grid, i + 1, j),
        cellIndex(grid, i, j - 1),
        cellIndex(grid, i, j + 1),
      ];
      if (near.some((cell) => cell === OUTSIDE || !(wet[cell] > 0))) {
        for (let index = at; index < Tvar.length; index += wet.length) Tvar[index] = 0;
        continue;
      }
      if (near.some((cell) => sound[cell] === 0)) continue;
      const [west, east, south, north] = near;
      const [toWest, toEast] = [dxCu[uIndex(grid, i, j)], dxCu[uIndex(grid, i + 1, j)]];
      const [toSouth, toNorth] = [dyCv[vIndex(grid, i, j)], dyCv[vIndex(grid, i, j + 1)]];
      const factor = options.STANLEY_COEFF * Math.exp(options.STANLEY_A * stoch_eos_pattern[at]);
      for (let top = 0; top < Tvar.length; top += wet.length) {
        const own = T[top + at];
        const alongX = (((T[top + east] - own) / toEast + (own - T[top + west]) / toWest) * dxT[at]) / 2;
        const alongY = (((T[top + north] - own) / toNorth + (own - T[top + south]) / toSouth) * dyT[at]) / 2;
        // The gradient means little where the layer thins out, so the variance fades there.
        const thinnest = Math.min(h[top + at], h[top + west], h[top + east], h[top + south], h[top + north]);
        const thickest = Math.max(h[top + at], h[top + west], h[top + east], h[top + south], h[top + north]);
        Tvar[top + at] = (factor * (alongX * alongX + alongY * alongY) * thinnest) / (thickest + negligible);
      }
    }
  }
}
