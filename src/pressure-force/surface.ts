// The state at the top of each column, from which the force is carried down.
import { createEquationOfState } from "../eos/equation.js";
import type { FloatArray } from "../grid/grid.js";
import { type Geometry, scalesOf } from "../integrals/geometry.js";
import type { LayerIntegrals } from "../integrals/integrator.js";
import type { Water } from "../integrals/rules.js";
import type { ForceJob } from "./fields.js";
import { type PressureForceOptions, surfaceDensity, surfaceGravityChange, tideMovesLayers } from "./options.js";
import { geoidShift } from "./tides.js";

export interface Surface {
  readonly potential: Float64Array;
  /** What the tide adds to every level of the column after the layers are integrated. */
  readonly lowering: Float64Array;
  /** A potential that acts alike on all layers and moves no interface. */
  readonly barotropic: Float64Array;
  /** The level at which the equation of state is given zero pressure. */
  readonly datum: Float64Array;
}

/** How far the tide and self-attraction and loading lower each column's levels [m]. */
export interface Lowering {
  readonly beforeIntegrals: Float64Array;
  readonly afterIntegrals: Float64Array;
}

/**
 * @param totals Each column's sum of `h`
 * @param tide The equilibrium tide [m]
 */
export function loweringOf(
  options: PressureForceOptions,
  D: FloatArray,
  totals: Float64Array,
  tide: Float64Array,
): Lowering {
  const none = new Float64Array(D.length);
  if (!options.BOUSSINESQ || options.BOUSSINESQ_SAL_TIDES) return { beforeIntegrals: none, afterIntegrals: none };
  const shift = geoidShift(options, tide, D, (at) => totals[at] - D[at]);
  return tideMovesLayers(options)
    ? { beforeIntegrals: shift, afterIntegrals: none }
    : { beforeIntegrals: none, afterIntegrals: shift };
}

export function pressureDatum({ options, inputs }: ForceJob, { levels }: Geometry): Float64Array {
  if (!options.SSH_IN_EOS_PRESSURE_FOR_PGF) return new Float64Array(inputs.wet.length);
  const { pressurePerLevel } = scalesOf(options);
  return inputs.p_surf.map((load, at) => levels[at] - load / pressurePerLevel);
}

/** The density of the top layer under the surface load [kg m-3]. */
function topDensity({ options, inputs }: ForceJob, { Temp, Salt }: Water): (at: number) => number {
  const { density } = createEquationOfState(options);
  return (at) => (options.USE_EOS ? density(Temp[at], Salt[at], inputs.p_surf[at]) : inputs.Rlay[0]);
}

/** @param tide The equilibrium tide [m] */
export function surfaceInHeight(
  job: ForceJob,
  geometry: Geometry,
  water: Water,
  tide: Float64Array,
  lowering: Float64Array,
): Surface {
  const { options, inputs } = job;
  const { G_EARTH: g, RHO_0 } = options;
  const { levels } = geometry;
  const potential = new Float64Array(tide.length);
  const barotropic = options.BOUSSINESQ_SAL_TIDES
    ? geoidShift(options, tide, inputs.D, (at) => -levels[at]).map((shift) => -g * RHO_0 * shift)
    : new Float64Array(tide.length);
  const densityAt = topDensity(job, water);
  const gravityChange = surfaceGravityChange(options);
  const weight = g * surfaceDensity(options);
  for (let at = 0; at < potential.length; at++) {
    const height = -(levels[at] + lowering[at]);
    potential[at] = weight * height + inputs.p_surf[at];
    if (gravityChange < 0) barotropic[at] += g * gravityChange * densityAt(at) * height;
  }
  return { potential, lowering, barotropic, datum: pressureDatum(job, geometry) };
}

/** The floor's geopotential is known, so the surface's takes a first pass through the layers. */
export function surfaceInPressure(
  job: ForceJob,
  { floor }: Geometry,
  water: Water,
  tide: Float64Array,
  layer: LayerIntegrals,
): Surface {
  const { grid, options, inputs } = job;
  const { p_surf, D } = inputs;
  const g = options.G_EARTH;
  const volume = 1 / options.RHO_PGF_REF;
  const anomaly = D.map((depth, at) => volume * floor[at] - g * depth);
  for (let k = grid.nz - 1; k >= 0; k--) {
    layer.integrateCells(k);
    for (let at = 0; at < anomaly.length; at++) anomaly[at] += layer.whole[at];
  }
  const shift = geoidShift(options, tide, D, (at) => (anomaly[at] - volume * p_surf[at]) / g);
  const potential = shift.map((height, at) => g * height - anomaly[at]);
  const densityAt = topDensity(job, water);
  const gravityChange = surfaceGravityChange(options);
  const barotropic = potential.map((value, at) => gravityChange * (value - p_surf[at] * (1 / densityAt(at) - volume)));
  const none = new Float64Array(tide.length);
  return { potential, lowering: none, barotropic, datum: none };
}
