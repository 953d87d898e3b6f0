// The outputs of the pressure force that belong to one column: pbce, eta, e and e_tidal.
import { createEquationOfState } from "../eos/equation.js";
import { type Geometry, scalesOf } from "../integrals/geometry.js";
import type { Water } from "../integrals/rules.js";
import type { ForceJob } from "./fields.js";
import { responseSteps } from "./fixed-densities.js";
import { blankFrom, type Soundness } from "./missing.js";
import { surfaceGravityChange } from "./options.js";
import { geoidShift } from "./tides.js";

/** Writes an output in the column at `at`. */
type ColumnWriter = (at: number, output: Float64Array) => void;

/** What the force has already found of the columns. */
export interface ColumnState {
  readonly geometry: Geometry;
  readonly water: Water;
  /** Each column's sum of `h`. */
  readonly totals: Float64Array;
  /** The equilibrium tide [m]. */
  readonly tide: Float64Array;
  /** What the tide adds to the levels of `geometry`. */
  readonly lowering: Float64Array;
  readonly sound: Soundness;
}

export function writeColumnOutputs(job: ForceJob, state: ColumnState): void {
  const { options, inputs, outputs } = job;
  const { geometry, totals, tide, sound } = state;
  const { BOUSSINESQ } = options;
  if (outputs.pbce) (BOUSSINESQ ? responseInHeight : responseInPressure)(job, state, outputs.pbce);
  const writeHeights = interfaceHeights(job, totals);
  // e_tidal takes its sea level from e.
  const e = outputs.e ?? (outputs.e_tidal && new Float64Array(geometry.levels.length).fill(NaN));
  for (let at = 0; at < totals.length; at++) {
    if (!(inputs.wet[at] > 0)) continue;
    const eta = BOUSSINESQ ? totals[at] - inputs.D[at] : totals[at];
    if (outputs.eta && Number.isFinite(eta)) outputs.eta[at] = eta;
    if (e && sound.heights[at] > 0) writeHeights(at, e);
    if (outputs.pbce) blankFrom(outputs.pbce, totals.length, at, sound.layers[at]);
  }
  if (!e || !outputs.e_tidal) return;
  const shift = geoidShift(options, tide, inputs.D, (at) => e[at]);
  for (let at = 0; at < totals.length; at++) if (sound.heights[at] > 0) outputs.e_tidal[at] = shift[at];
}

/**
 * Writes the rise in pbce across the top of layer k in each sea column, were the whole column on the side of the
 * interface that counts.
 */
function findSteps({ options, inputs, has }: ForceJob, state: ColumnState, k: number, steps: Float64Array): void {
  if (!options.USE_EOS) {
    steps.fill(responseSteps(options, inputs, has.g_prime)[k]);
    return;
  }
  const { BOUSSINESQ, G_EARTH, RHO_0 } = options;
  const { levels, wet } = state.geometry;
  const {
    water: { Temp, Salt },
    lowering,
  } = state;
  const { density, densityChange } = createEquationOfState(options);
  const { pressurePerLevel } = scalesOf(options);
  for (let at = 0, index = k * steps.length; at < steps.length; at++, index++) {
    if (!(wet[at] > 0)) continue;
    const above = index - steps.length;
    const pressure = pressurePerLevel * (levels[index] + lowering[at]);
    const T = (Temp[above] + Temp[index]) / 2;
    const S = (Salt[above] + Salt[index]) / 2;
    const jump = densityChange(T, S, pressure, Temp[index] - Temp[above], Salt[index] - Salt[above]);
    steps[at] = G_EARTH * (BOUSSINESQ ? jump / RHO_0 : -jump / density(T, S, pressure) ** 2);
  }
}

/** A rise in sea level stretches the column, lifting each interface by its share of the height above the floor. */
function responseInHeight(job: ForceJob, state: ColumnState, pbce: Float64Array): void {
  const { grid, options } = job;
  const { levels, wet } = state.geometry;
  const { water, lowering } = state;
  const { density } = createEquationOfState(options);
  const { pressurePerLevel, negligible } = scalesOf(options);
  const columns = wet.length;
  for (let at = 0; at < columns; at++) {
    if (!(wet[at] > 0)) continue;
    const rho = density(water.Temp[at], water.Salt[at], pressurePerLevel * (levels[at] + lowering[at]));
    pbce[at] = options.USE_EOS ? (options.GFS * rho) / options.RHO_0 : options.GFS;
  }
  const floor = levels.subarray(grid.nz * columns);
  const steps = new Float64Array(columns);
  for (let k = 1; k < grid.nz; k++) {
    findSteps(job, state, k, steps);
    for (let at = 0, index = k * columns; at < columns; at++, index++) {
      if (!(wet[at] > 0)) continue;
      const shareBelow = (floor[at] - levels[index]) / (floor[at] - levels[at] + negligible);
      pbce[index] = pbce[index - columns] + shareBelow * steps[at];
    }
  }
}

/** Added mass loads each interface by its share of the mass above. */
function responseInPressure(job: ForceJob, state: ColumnState, pbce: Float64Array): void {
  const { grid, options, inputs } = job;
  const { levels, floor, wet } = state.geometry;
  const { Temp, Salt } = state.water;
  const { density } = createEquationOfState(options);
  const { negligible } = scalesOf(options);
  const columns = wet.length;
  const last = grid.nz - 1;
  for (let at = 0, index = last * columns; at < columns; at++, index++) {
    if (!(wet[at] > 0)) continue;
    pbce[index] =
      options.G_EARTH / (options.USE_EOS ? density(Temp[index], Salt[index], floor[at]) : inputs.Rlay[last]);
  }
  const steps = new Float64Array(columns);
  for (let k = last; k > 0; k--) {
    findSteps(job, state, k, steps);
    for (let at = 0, index = k * columns; at < columns; at++, index++) {
      const shareAbove = (levels[index] - levels[at]) / (floor[at] - levels[at] + negligible);
      pbce[index - columns] = pbce[index] - shareAbove * steps[at];
    }
  }
  // From the floor up, so that the top layer's own value serves to the end.
  const gravityChange = surfaceGravityChange(options);
  for (let k = last; gravityChange < 0 && k >= 0; k--) {
    for (let at = 0; at < columns; at++) pbce[k * columns + at] += gravityChange * pbce[at];
  }
}

/** As MOM6's find_eta gives them: with no tide, and from constant layers whatever the force integrates. */
function interfaceHeights({ grid, options, inputs }: ForceJob, totals: Float64Array): ColumnWriter {
  const { h, Temp, Salt, Rlay, D, p_surf } = inputs;
  const { meanSpecificVolume } = createEquationOfState(options);
  const columns = totals.length;
  const heightPerThickness = (k: number, index: number, topPressure: number): number => {
    if (options.BOUSSINESQ) return 1;
    return options.USE_EOS
      ? meanSpecificVolume(Temp[index], Salt[index], topPressure, options.G_EARTH * h[index])
      : 1 / Rlay[k];
  };
  return (at, e) => {
    let pressure = (options.USE_PSURF_IN_EOS ? p_surf[at] : 0) + options.G_EARTH * totals[at];
    e[grid.nz * columns + at] = -D[at];
    for (let k = grid.nz - 1, index = k * columns + at; k >= 0; k--, index -= columns) {
      pressure -= options.G_EARTH * h[index];
      e[index] = e[index + columns] + h[index] * heightPerThickness(k, index, pressure);
    }
  };
}
