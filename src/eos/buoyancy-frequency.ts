import source from "../../shaders/eos/buoyancy-frequency.wgsl";
import { oceanFields } from "../grid/ocean-fields.js";
import { type VerticalOptions, verticalOptions } from "../grid/ocean-options.js";
import type { CpuJob, Kernel } from "../kernel/kernel.js";
import type { OptionSpecs } from "../kernel/options.js";
import { createEquationOfState } from "./equation.js";
import { eosInputs } from "./fields.js";
import { type EosOptions, eosOptions } from "./options.js";
import { outOfRangeWarnings } from "./out-of-range.js";
import { eosShader } from "./shader.js";
import { isLatitude, StandardOcean, standardOceanShader, surfaceGravity } from "./standard-ocean.js";

/** The options of `buoyancyFrequency`. */
export interface BuoyancyFrequencyOptions extends EosOptions, Pick<VerticalOptions, "G_EARTH"> {}

type Input = "Temp" | "Salt" | "p" | "geolat";

/** Two levels closer than this, a few millimetres, have no gradient between them [Pa]. */
const LEAST_STEP = 25;

/**
 * N2 at the levels of the data. Between two neighbouring levels it is g^2 (rho_T dT + rho_S dS) / dp, as in GSW's
 * Nsquared, and those values are interpolated to the levels. A missing level is passed over.
 */
export const buoyancyFrequency: Kernel<Input, "N2", BuoyancyFrequencyOptions> = {
  name: "buoyancy-frequency",
  description: "The square of the buoyancy frequency, at each level of a column or cast",
  inputs: {
    Temp: oceanFields.Temp,
    Salt: oceanFields.Salt,
    p: { ...eosInputs.p, levels: "layer", optional: false },
    geolat: { ...oceanFields.geolat, levels: "layer", optional: true, range: [-90, 90] },
  },
  outputs: {
    N2: {
      levels: "layer",
      unit: "s-2",
      description: "Square of the buoyancy frequency",
      sign: "stable",
      standardName: "square_of_brunt_vaisala_frequency_in_sea_water",
    },
  },
  options: {
    G_EARTH: {
      ...(verticalOptions.G_EARTH as OptionSpecs<{ G_EARTH: number }>["G_EARTH"]),
      description: "The acceleration of gravity, where no latitude is given.",
    },
    ...eosOptions,
  },
  halo: 0,
  cost: 200,
  screen: () => ({ ranges: { geolat: [-90, 90] } }),
  review: ({ inputs }) => outOfRangeWarnings("geolat", inputs.geolat, isLatitude, "from -90 to 90 degrees"),
  compute,
  shader: ({ options }) => ({
    module: {
      source,
      constants: { G_EARTH: options.G_EARTH, LEAST_STEP },
      imports: [eosShader(options, verticalOptions.RHO_0.default), standardOceanShader()],
    },
  }),
};

function compute({ grid, options, has, inputs, outputs }: CpuJob<Input, "N2", BuoyancyFrequencyOptions>): void {
  const { Temp, Salt, p, geolat } = inputs;
  const { N2 } = outputs;
  if (!N2) return;
  const eos = createEquationOfState(options);
  const ocean = new StandardOcean();
  const gravityAt = (cell: number): number => ocean.gravityAt(p[cell], surfaceGravity(geolat[cell]));

  /** Halfway between the cells a and b. */
  function between(a: number, b: number): number {
    const g = has.geolat ? (gravityAt(a) + gravityAt(b)) / 2 : options.G_EARTH;
    const T = (Temp[a] + Temp[b]) / 2;
    const S = (Salt[a] + Salt[b]) / 2;
    const jump = eos.densityChange(T, S, (p[a] + p[b]) / 2, Temp[b] - Temp[a], Salt[b] - Salt[a]);
    return (g * g * jump) / (p[b] - p[a]);
  }

  const columns = grid.nx * grid.ny;
  for (let at = 0; at < columns; at++) {
    // The last level that had water, and the step that led to it.
    let last = -1;
    let stepBefore = 0;
    let before = NaN;
    for (let cell = at; cell < N2.length; cell += columns) {
      if (!(Number.isFinite(Temp[cell] + Salt[cell] + p[cell]) && isLatitude(geolat[cell]))) continue;
      if (last >= 0) {
        const step = Math.abs(p[cell] - p[last]) >= LEAST_STEP ? p[cell] - p[last] : 0;
        const after = step === 0 ? NaN : between(last, cell);
        N2[last] = atLevel(before, stepBefore, after, step);
        before = after;
        stepBefore = step;
      }
      last = cell;
    }
    if (last >= 0) N2[last] = before;
  }
}

/**
 * N2 at a level, from its values halfway along the steps in pressure before and after it. A step of 0 has none.
 * Where the pressure turns back, as when one cast follows another, only the shorter step counts.
 */
function atLevel(before: number, stepBefore: number, after: number, stepAfter: number): number {
  if (stepBefore === 0) return after;
  if (stepAfter === 0) return before;
  if (stepBefore * stepAfter < 0) return Math.abs(stepBefore) <= Math.abs(stepAfter) ? before : after;
  return (before * stepAfter + after * stepBefore) / (stepBefore + stepAfter);
}
