// What the host derives in float64 for the shader: sums that cancel, and choices that f32 could get wrong.
import { createEquationOfState } from "../eos/equation.js";
import { SALINITY_REF } from "../eos/expansion.js";
import type { FloatArray, Grid } from "../grid/grid.js";
import { columnTotals } from "../integrals/geometry.js";
import { seaLevels, stagedOverhangs } from "../integrals/shader.js";
import type { Setup, StagedField } from "../kernel/kernel.js";
import type { ForceInput, ForceOutput } from "./fields.js";
import { anomalyOf, responseSteps } from "./fixed-densities.js";
import { type PressureForceOptions, surfaceDensity } from "./options.js";
import { locateLayers } from "./oracle.js";
import { equilibriumTide } from "./tides.js";
import { bufferDensities } from "./water.js";

type Staged = Record<string, StagedField<ForceInput>>;

const COLUMN_INPUTS = ["h", "D", "Rlay", "p_surf"] as const;
type ColumnInputs = Readonly<Record<(typeof COLUMN_INPUTS)[number], FloatArray>>;

/** @param reference The density that the shader takes anomalies from [kg m-3] */
export function stagedFields(
  { options, has }: Setup<ForceInput, ForceOutput, PressureForceOptions>,
  reference: number,
): Staged {
  const geometryInputs = ["h", "D", "wet", "p_surf", "geolon", "geolat", "time"] as const;
  return {
    ...stagedSurface(options, reference),
    ...stagedLayerDensities(options, reference, has.g_prime),
    ...stagedOverhangs(options, geometryInputs, (inputs, grid) => locateLayers(grid, options, inputs)),
  };
}

/** The shader's head for each metre of sea level [kg m-3 or 1]. */
export function headPerHeight(options: PressureForceOptions, reference: number): number {
  return options.BOUSSINESQ ? surfaceDensity(options) + (reference - options.RHO_PGF_REF) : -1;
}

function stagedSurface(options: PressureForceOptions, reference: number): Staged {
  const perHeight = headPerHeight(options, reference);
  const perLoad = (options.BOUSSINESQ ? 1 : -1 / reference) / options.G_EARTH;
  const derived = (values: (inputs: ColumnInputs, grid: Grid) => Float64Array): StagedField<ForceInput> => ({
    from: COLUMN_INPUTS,
    fill: (target, inputs, grid) => target.set(values(inputs, grid)),
  });
  return {
    seaLevel: derived((inputs, grid) => referenceSeaLevels(grid, options, inputs, 1)),
    unloadedSeaLevel: derived((inputs, grid) => referenceSeaLevels(grid, options, inputs, 0)),
    columnMass: derived(({ h }, grid) => columnTotals(grid, h)),
    // Floating ice weighs almost exactly what the water that it pushes aside would.
    loadedHead: derived((inputs, grid) =>
      referenceSeaLevels(grid, options, inputs, 1).map((z, at) => perHeight * z + perLoad * inputs.p_surf[at]),
    ),
    // The phase needs float64, and WGSL allows a cosine an error of 5e-4, which would be 1 Pa.
    equilibriumTide: {
      from: ["geolon", "geolat", "time"],
      fill: (target, inputs) => target.set(equilibriumTide(options, inputs)),
    },
  };
}

/**
 * Sea level [m], as far as it follows from the thicknesses alone. When they are masses and there is an equation of
 * state, it is that of a column of the reference water, to which the shader adds the steric height.
 *
 * @param loading How much of p_surf compresses the water: 1 or 0
 */
function referenceSeaLevels(
  grid: Grid,
  options: PressureForceOptions,
  inputs: ColumnInputs,
  loading: number,
): Float64Array {
  if (options.BOUSSINESQ) return seaLevels(grid, inputs);
  const { h, D, Rlay, p_surf } = inputs;
  if (!options.USE_EOS) {
    return seaLevels(grid, { D, h: Float64Array.from(h, (mass, index) => mass / Rlay[Math.floor(index / D.length)]) });
  }
  const { meanSpecificVolume } = createEquationOfState(options);
  return columnTotals(grid, h).map((mass, at) => {
    // In two halves, since one quadrature over a trench would miss by a tenth of a pascal.
    const top = loading * p_surf[at];
    const half = (options.G_EARTH * mass) / 2;
    const volumes =
      meanSpecificVolume(0, SALINITY_REF, top, half) + meanSpecificVolume(0, SALINITY_REF, top + half, half);
    return (mass * volumes) / 2 - D[at];
  });
}

function stagedLayerDensities(options: PressureForceOptions, reference: number, hasReducedGravity: boolean): Staged {
  const profile = { position: "none", levels: "layer" } as const;
  return {
    layerAnomaly: {
      ...profile,
      from: ["Rlay"],
      fill: (target, { Rlay }) => target.set(Array.from(Rlay, (rho) => anomalyOf(rho, reference, options.BOUSSINESQ))),
    },
    responseStep: {
      ...profile,
      from: ["Rlay", "g_prime"],
      fill: (target, inputs) => target.set(responseSteps(options, inputs, hasReducedGravity)),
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
  };
}
