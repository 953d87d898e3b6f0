// What the host derives in float64 for the shader: sums that cancel, and choices that f32 could get wrong.
import { createEquationOfState } from "../eos/equation.js";
import { SALINITY_REF } from "../eos/expansion.js";
import type { FloatArray, Grid } from "../grid/grid.js";
import { columnTotals, type Direction, geometryOf, openFaces } from "../integrals/geometry.js";
import { stagedOverhangs } from "../integrals/overhangs.js";
import { salinityDeparture, unreadUnless } from "../integrals/shader.js";
import type { Setup, StagedField } from "../kernel/kernel.js";
import { oncePerTile } from "../kernel/once-per-tile.js";
import type { ForceInput, ForceOutput } from "./fields.js";
import { anomalyOf, responseSteps } from "./fixed-densities.js";
import { type PressureForceOptions, surfaceDensity, surfaceGravityChange, tideMovesLayers } from "./options.js";
import { referenceInterfaces } from "./sag.js";
import { loweringOf } from "./surface.js";
import { equilibriumTide } from "./tides.js";
import { bufferDensities } from "./water.js";

type Staged = Record<string, StagedField<ForceInput>>;
type Inputs = Readonly<Record<ForceInput, FloatArray>>;
type Derived<Result> = (inputs: Inputs, grid: Grid) => Result;

const COLUMN_INPUTS = ["h", "D", "Rlay", "p_surf"] as const;
const TIDE_INPUTS = ["geolon", "geolat", "time"] as const;
const GEOMETRY_INPUTS = ["h", "D", "wet", "p_surf", ...TIDE_INPUTS] as const;

/** @param reference The density that the shader takes anomalies from [kg m-3] */
export function stagedFields(
  { options, has, wants }: Setup<ForceInput, ForceOutput, PressureForceOptions>,
  reference: number,
): { staged: Staged; unread: string[] } {
  const totals: Derived<Float64Array> = oncePerTile(({ h }, grid) => columnTotals(grid, h));
  const tide: Derived<Float64Array> = oncePerTile((inputs) => equilibriumTide(options, inputs));
  const lowering = oncePerTile((inputs: Inputs, grid) =>
    loweringOf(options, inputs.D, totals(inputs, grid), tide(inputs, grid)),
  );
  const overhangs = stagedOverhangs<ForceInput>(options, GEOMETRY_INPUTS, (inputs, grid) => ({
    totals: () => totals(inputs, grid),
    lowering: tideMovesLayers(options) ? lowering(inputs, grid).beforeIntegrals : undefined,
  }));
  const geometry = oncePerTile((inputs: Inputs, grid) =>
    geometryOf(grid, options, inputs, lowering(inputs, grid).beforeIntegrals),
  );
  const references = (position: Direction): StagedField<ForceInput> => ({
    position,
    from: GEOMETRY_INPUTS,
    fill(target, inputs, grid) {
      const faces = openFaces(grid, inputs.wet, position);
      const { afterIntegrals } = lowering(inputs, grid);
      const chosen = referenceInterfaces(options, geometry(inputs, grid), afterIntegrals, inputs.h, faces);
      for (let n = 0; n < chosen.length; n++) target[faces.index[n]] = chosen[n];
    },
  });
  const hasReducedGravity = options.BOUSSINESQ && surfaceGravityChange(options) < 0;
  return {
    staged: {
      ...stagedSurface(options, reference, totals),
      ...stagedLayerDensities(options, reference, has.g_prime),
      ...overhangs.staged,
      salinityDeparture: salinityDeparture("Salt"),
      // The phase needs float64, and WGSL allows a cosine an error of 5e-4, which would be 1 Pa.
      equilibriumTide: field(TIDE_INPUTS, tide),
      referenceU: references("u"),
      referenceV: references("v"),
    },
    unread: [
      ...overhangs.unread,
      ...unreadUnless({
        salinityDeparture: options.USE_EOS,
        loadedHead: has.p_surf,
        unloadedSeaLevel: (wants.e || wants.e_tidal) && !options.USE_PSURF_IN_EOS,
        columnMass: wants.eta || wants.pbce,
        seaLevelRiseU: hasReducedGravity,
        seaLevelRiseV: hasReducedGravity,
        equilibriumTide: options.TIDES,
        lightestKept: options.BULKMIXEDLAYER,
        layerAnomaly: !options.USE_EOS,
        responseStep: !options.USE_EOS,
        referenceU: options.RESET_INTXPA_INTEGRAL,
        referenceV: options.RESET_INTXPA_INTEGRAL,
      }),
    ],
  };
}

function field(from: readonly ForceInput[], values: Derived<Float64Array>): StagedField<ForceInput> {
  return { from, fill: (target, inputs, grid) => target.set(values(inputs, grid)) };
}

/** The shader's head for each metre of sea level [kg m-3 or 1]. */
export function headPerHeight(options: PressureForceOptions, reference: number): number {
  return options.BOUSSINESQ ? surfaceDensity(options) + (reference - options.RHO_PGF_REF) : -1;
}

function stagedSurface(options: PressureForceOptions, reference: number, totals: Derived<Float64Array>): Staged {
  const perHeight = headPerHeight(options, reference);
  const perLoad = (options.BOUSSINESQ ? 1 : -1 / reference) / options.G_EARTH;
  const seaLevel = oncePerTile((inputs: Inputs, grid) => referenceSeaLevels(options, inputs, totals(inputs, grid), 1));
  const rise = (position: Direction): StagedField<ForceInput> => ({
    position,
    from: [...COLUMN_INPUTS, "wet"],
    fill(target, inputs, grid) {
      const { index, left, right } = openFaces(grid, inputs.wet, position);
      const levels = seaLevel(inputs, grid);
      for (let n = 0; n < index.length; n++) target[index[n]] = levels[right[n]] - levels[left[n]];
    },
  });
  return {
    seaLevel: { ...field(COLUMN_INPUTS, seaLevel), ...(options.BOUSSINESQ && { onDevice: "total_h(at, get_D(at))" }) },
    unloadedSeaLevel: field(COLUMN_INPUTS, (inputs, grid) =>
      referenceSeaLevels(options, inputs, totals(inputs, grid), 0),
    ),
    columnMass: field(["h"], totals),
    // Floating ice weighs almost exactly what the water that it pushes aside would.
    loadedHead: {
      from: COLUMN_INPUTS,
      fill(target, inputs, grid) {
        const levels = seaLevel(inputs, grid);
        for (let at = 0; at < target.length; at++) target[at] = perHeight * levels[at] + perLoad * inputs.p_surf[at];
      },
    },
    seaLevelRiseU: rise("u"),
    seaLevelRiseV: rise("v"),
  };
}

/**
 * Sea level [m], as far as it follows from the thicknesses alone. When they are masses and there is an equation of
 * state, it is that of a column of the reference water, to which the shader adds the steric height.
 *
 * @param totals Each column's sum of `h`
 * @param loading How much of p_surf compresses the water: 1 or 0
 */
function referenceSeaLevels(
  options: PressureForceOptions,
  { h, D, Rlay, p_surf }: Inputs,
  totals: Float64Array,
  loading: number,
): Float64Array {
  const levels = new Float64Array(D.length);
  if (options.BOUSSINESQ) {
    levels.set(totals);
  } else if (!options.USE_EOS) {
    for (let k = 0; k < Rlay.length; k++) {
      for (let at = 0; at < levels.length; at++) levels[at] += h[k * levels.length + at] / Rlay[k];
    }
  } else {
    const { meanSpecificVolume } = createEquationOfState(options);
    for (let at = 0; at < levels.length; at++) {
      // In two halves, since one quadrature over a trench would miss by a tenth of a pascal.
      const top = loading * p_surf[at];
      const half = (options.G_EARTH * totals[at]) / 2;
      const volumes =
        meanSpecificVolume(0, SALINITY_REF, top, half) + meanSpecificVolume(0, SALINITY_REF, top + half, half);
      levels[at] = (totals[at] * volumes) / 2;
    }
  }
  for (let at = 0; at < levels.length; at++) levels[at] -= D[at];
  return levels;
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
        for (let at = 0; at < target.length; at++) {
          let kept = 0;
          while (kept < sorted.length && sorted[kept] < densities[at]) kept++;
          target[at] = kept < sorted.length ? sorted[kept] : 2 * densities[at];
        }
      },
    },
  };
}
