import source from "../../shaders/heights/steric.wgsl";
import finite from "../../shaders/math/finite.wgsl";
import { createEquationOfState } from "../eos/equation.js";
import { SALINITY_REF } from "../eos/expansion.js";
import { fitRanges, fitRangeWarnings } from "../eos/fit-range.js";
import { eosShader } from "../eos/shader.js";
import { convertSalinity, kindsOfForm } from "../eos/water-kinds.js";
import { checkThickness, oceanFields } from "../grid/ocean-fields.js";
import { unsupportedThicknessUnits } from "../grid/ocean-options.js";
import { booleMean } from "../integrals/rules.js";
import type { CpuJob, Kernel } from "../kernel/kernel.js";
import { heightsOptions, type InterfaceHeightsOptions } from "./fields.js";

/** The options of `stericHeight`. */
export interface StericHeightOptions extends InterfaceHeightsOptions {
  STERIC_REFERENCE_DEPTH: number;
}

type Input = "h" | "Temp" | "Salt" | "Rlay" | "wet" | "p_surf";

/** A column that falls short of the reference depth by this share still reaches it, whatever the rounding of `h`. */
const SHORTFALL = 1e-4;

/**
 * How much higher a column stands than the same mass of standard water, of 0 degC and practical salinity 35, would.
 * It is the dynamic height anomaly over gravity. Without an equation of state the standard water's density is RHO_0.
 */
export const stericHeight: Kernel<Input, "steric", StericHeightOptions> = {
  name: "steric-height",
  description: "Steric height, from the water in a model's own layers",
  inputs: {
    h: oceanFields.h,
    Temp: { ...oceanFields.Temp, used: (options) => options.USE_EOS },
    Salt: { ...oceanFields.Salt, used: (options) => options.USE_EOS },
    Rlay: { ...oceanFields.Rlay, used: (options) => !options.USE_EOS },
    wet: oceanFields.wet,
    p_surf: { ...oceanFields.p_surf, used: (options) => options.USE_EOS && options.USE_PSURF_IN_EOS },
  },
  outputs: {
    steric: { unit: "m", description: "Steric height, against water of 0 degC and practical salinity 35", sign: "up" },
  },
  options: {
    ...heightsOptions,
    STERIC_REFERENCE_DEPTH: {
      type: "real",
      default: 0,
      unit: "m",
      range: [0, 12000],
      description: "How far under the surface the steric height reaches. Shallower columns have none. 0 is the floor.",
    },
  },
  unsupported: unsupportedThicknessUnits,
  halo: 0,
  cost: 150,
  screen({ options }) {
    const { Temp, Salt } = fitRanges(options);
    return { ranges: { h: [0, Infinity], Temp, Salt }, where: "wet" };
  },
  check: ({ grid, inputs }) => checkThickness(grid, inputs.h, inputs.wet),
  review: ({ grid, inputs, options }) =>
    options.USE_EOS && inputs.wet !== undefined ? fitRangeWarnings(options, inputs, grid.nx * grid.ny * grid.nz) : [],
  compute,
  shader: ({ options }) => ({
    module: {
      source,
      constants: {
        BOUSSINESQ: options.BOUSSINESQ,
        USE_EOS: options.USE_EOS,
        PRESSURE_PER_THICKNESS: pressurePerThickness(options),
        STANDARD_DEPARTURE: standardSalinity(options) - SALINITY_REF,
        REACH: Math.min(reachOf(options), 1e30),
        SHORTFALL,
        TO_THE_FLOOR: options.STERIC_REFERENCE_DEPTH === 0,
      },
      imports: [finite, eosShader(options, options.RHO_0)],
    },
  }),
};

function pressurePerThickness({ BOUSSINESQ, G_EARTH, RHO_0 }: StericHeightOptions): number {
  return BOUSSINESQ ? G_EARTH * RHO_0 : G_EARTH;
}

function standardSalinity({ EQN_OF_STATE }: StericHeightOptions): number {
  return convertSalinity(35, "practical", kindsOfForm(EQN_OF_STATE).salinity);
}

/** How much of each column counts, in the unit of `h`. */
function reachOf({ STERIC_REFERENCE_DEPTH, BOUSSINESQ, RHO_0 }: StericHeightOptions): number {
  return STERIC_REFERENCE_DEPTH * (BOUSSINESQ ? 1 : RHO_0) || Infinity;
}

function compute({ grid, options, inputs, outputs }: CpuJob<Input, "steric", StericHeightOptions>): void {
  const { h, Temp, Salt, Rlay, wet, p_surf } = inputs;
  const { steric } = outputs;
  if (!steric) return;
  const { density } = createEquationOfState(options);
  const standard = standardSalinity(options);
  const perThickness = pressurePerThickness(options);
  const reach = reachOf(options);
  const enough = (1 - SHORTFALL) * reach;

  /** The height gained for each unit of `h`, by water of density `rho` in place of `base`. */
  const expansion = (rho: number, base: number): number =>
    options.BOUSSINESQ ? (base - rho) / options.RHO_0 : 1 / rho - 1 / base;
  const expansionAt = (cell: number, p: number): number =>
    expansion(density(Temp[cell], Salt[cell], p), density(0, standard, p));
  const meanExpansion = (cell: number, top: number, dp: number): number =>
    booleMean(
      expansionAt(cell, top),
      expansionAt(cell, top + 0.25 * dp),
      expansionAt(cell, top + 0.5 * dp),
      expansionAt(cell, top + 0.75 * dp),
      expansionAt(cell, top + dp),
    );

  for (let at = 0; at < steric.length; at++) {
    if (!(wet[at] > 0)) continue;
    let above = 0;
    let height = 0;
    for (let k = 0, cell = at; k < grid.nz && above < enough; k++, cell += steric.length) {
      const part = Math.min(h[cell], reach - above);
      const top = p_surf[at] + perThickness * above;
      height +=
        part * (options.USE_EOS ? meanExpansion(cell, top, perThickness * part) : expansion(Rlay[k], options.RHO_0));
      above += part;
    }
    if (above >= enough || reach === Infinity) steric[at] = height;
  }
}
