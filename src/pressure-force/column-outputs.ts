// The outputs of the pressure force that belong to one column: pbce, eta, e and e_tidal.
import { createEquationOfState } from "../eos/equation.js";
import { newJet } from "../eos/jet.js";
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
  const { geometry, water, totals, tide, lowering, sound } = state;
  const { BOUSSINESQ } = options;
  const writeResponse = BOUSSINESQ
    ? responseInHeight(job, geometry, water, lowering)
    : responseInPressure(job, geometry, water);
  const writeHeights = interfaceHeights(job, totals);
  // e_tidal takes its sea level from e.
  const e = outputs.e ?? (outputs.e_tidal && new Float64Array(geometry.levels.length).fill(NaN));
  for (let at = 0; at < totals.length; at++) {
    if (!(inputs.wet[at] > 0)) continue;
    const eta = BOUSSINESQ ? totals[at] - inputs.D[at] : totals[at];
    if (outputs.eta && Number.isFinite(eta)) outputs.eta[at] = eta;
    if (e && sound.heights[at] > 0) writeHeights(at, e);
    if (!outputs.pbce) continue;
    writeResponse(at, outputs.pbce);
    blankFrom(outputs.pbce, totals.length, at, sound.layers[at]);
  }
  if (!e || !outputs.e_tidal) return;
  const shift = geoidShift(options, tide, inputs.D, (at) => e[at]);
  for (let at = 0; at < totals.length; at++) if (sound.heights[at] > 0) outputs.e_tidal[at] = shift[at];
}

/**
 * Makes the function that gives the rise in pbce across the top of layer k, were the whole column on the side of the
 * interface that counts. `index` is the layer's place in the fields, and `pressure` that of the interface [Pa].
 */
function responseStep(
  { options, inputs, has }: ForceJob,
  { Temp, Salt }: Water,
): (k: number, index: number, pressure: number) => number {
  if (!options.USE_EOS) {
    const steps = responseSteps(options, inputs, has.g_prime);
    return (k) => steps[k];
  }
  const eos = createEquationOfState(options);
  const rho = newJet();
  return (_k, index, pressure) => {
    const above = index - inputs.wet.length;
    eos.densityDerivatives((Temp[above] + Temp[index]) / 2, (Salt[above] + Salt[index]) / 2, pressure, rho);
    const jump = rho.dT * (Temp[index] - Temp[above]) + rho.dS * (Salt[index] - Salt[above]);
    return options.G_EARTH * (options.BOUSSINESQ ? jump / options.RHO_0 : -jump / rho.value ** 2);
  };
}

/** A rise in sea level stretches the column, lifting each interface by its share of the height above the floor. */
function responseInHeight(job: ForceJob, { levels }: Geometry, water: Water, lowering: Float64Array): ColumnWriter {
  const { grid, options } = job;
  const { density } = createEquationOfState(options);
  const { pressurePerLevel, negligible } = scalesOf(options);
  const stepAt = responseStep(job, water);
  const columns = grid.nx * grid.ny;
  return (at, pbce) => {
    const floor = levels[grid.nz * columns + at];
    const rho = density(water.Temp[at], water.Salt[at], pressurePerLevel * (levels[at] + lowering[at]));
    pbce[at] = options.USE_EOS ? (options.GFS * rho) / options.RHO_0 : options.GFS;
    for (let k = 1, index = at + columns; k < grid.nz; k++, index += columns) {
      const shareBelow = (floor - levels[index]) / (floor - levels[at] + negligible);
      pbce[index] =
        pbce[index - columns] + shareBelow * stepAt(k, index, pressurePerLevel * (levels[index] + lowering[at]));
    }
  };
}

/** Added mass loads each interface by its share of the mass above. */
function responseInPressure(job: ForceJob, { levels, floor }: Geometry, water: Water): ColumnWriter {
  const { grid, options, inputs } = job;
  const { density } = createEquationOfState(options);
  const { negligible } = scalesOf(options);
  const stepAt = responseStep(job, water);
  const columns = grid.nx * grid.ny;
  const last = grid.nz - 1;
  return (at, pbce) => {
    const bottom = last * columns + at;
    const rho = options.USE_EOS ? density(water.Temp[bottom], water.Salt[bottom], floor[at]) : inputs.Rlay[last];
    pbce[bottom] = options.G_EARTH / rho;
    for (let k = last, index = bottom; k > 0; k--, index -= columns) {
      const shareAbove = (levels[index] - levels[at]) / (floor[at] - levels[at] + negligible);
      pbce[index - columns] = pbce[index] - shareAbove * stepAt(k, index, levels[index]);
    }
    const reduction = surfaceGravityChange(options) * pbce[at];
    for (let index = at; index <= bottom; index += columns) pbce[index] += reduction;
  };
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
