// The finite-volume pressure force of Adcroft, Hallberg and Harrison (2008), Ocean Modelling 22, 106-113.
//
// Both modes integrate a "potential" around the outline of a layer between two cell centres. It is the pressure
// anomaly when Boussinesq [Pa], and otherwise the geopotential anomaly with its sign reversed [m2 s-2].
import { createEquationOfState } from "../eos/equation.js";
import type { Grid } from "../grid/grid.js";
import {
  type ColumnInputs,
  columnTotals,
  type Direction,
  type Geometry,
  geometryOf,
  openFaces,
  scalesOf,
} from "../integrals/geometry.js";
import { type LayerIntegrals, LayerIntegrator } from "../integrals/integrator.js";
import type { Water } from "../integrals/rules.js";
import { writeColumnOutputs } from "./column-outputs.js";
import type { ForceJob } from "./fields.js";
import { fixedDensityIntegrals } from "./fixed-densities.js";
import { type PressureForceOptions, surfaceDensity, surfaceGravityChange, tideMovesLayers } from "./options.js";
import { geoidShift, type TideInputs } from "./tides.js";
import { waterOf } from "./water.js";

/** The state at the top of each column. */
interface Surface {
  readonly potential: Float64Array;
  /** What the tide adds to every level of the column after the layers are integrated. */
  readonly lowering: Float64Array;
  /** A potential that acts alike on all layers and moves no interface. */
  readonly barotropic: Float64Array;
}

export function computePressureForce(job: ForceJob): void {
  const { grid, options, inputs, wants } = job;
  const geometry = locateLayers(grid, options, inputs);
  const water = waterOf(grid, options, inputs);
  const layer = options.USE_EOS
    ? new LayerIntegrator(options, geometry, water, pressureDatum(job, geometry))
    : fixedDensityIntegrals(options, inputs);
  const surface = options.BOUSSINESQ
    ? surfaceInHeight(job, geometry, water)
    : surfaceInPressure(job, geometry, water, layer);
  writeColumnOutputs(job, geometry, water, surface.lowering);

  const directions = (["u", "v"] as const).filter((direction) => wants[`PF${direction}`]);
  if (directions.length === 0) return;
  const potential = surface.potential.slice();
  const sweeps = directions.map((direction) => faceSweep(job, direction, geometry, layer, surface));
  for (let k = 0; k < grid.nz; k++) {
    layer.integrateCells(k);
    for (const sweep of sweeps) sweep(k, potential);
    for (let at = 0; at < potential.length; at++) potential[at] += layer.whole[at];
  }
}

/** The layers as they are integrated. */
export function locateLayers(grid: Grid, options: PressureForceOptions, inputs: ColumnInputs & TideInputs): Geometry {
  return geometryOf(grid, options, inputs, tideMovesLayers(options) ? tideInHeight(grid, options, inputs) : undefined);
}

function tideInHeight(grid: Grid, options: PressureForceOptions, inputs: ColumnInputs & TideInputs): Float64Array {
  const totals = columnTotals(grid, inputs.h);
  return geoidShift(options, inputs, (at) => totals[at] - inputs.D[at]);
}

function pressureDatum({ options, inputs }: ForceJob, { levels }: Geometry): Float64Array | undefined {
  if (!options.SSH_IN_EOS_PRESSURE_FOR_PGF) return undefined;
  const { pressurePerLevel } = scalesOf(options);
  return inputs.p_surf.map((load, at) => levels[at] - load / pressurePerLevel);
}

/** The density of the top layer under the surface load [kg m-3]. */
function topDensity({ options, inputs }: ForceJob, { Temp, Salt }: Water): (at: number) => number {
  const { density } = createEquationOfState(options);
  return (at) => (options.USE_EOS ? density(Temp[at], Salt[at], inputs.p_surf[at]) : inputs.Rlay[0]);
}

function surfaceInHeight(job: ForceJob, { levels }: Geometry, water: Water): Surface {
  const { grid, options, inputs } = job;
  const { G_EARTH: g, RHO_0, BOUSSINESQ_SAL_TIDES } = options;
  const tide = tideInHeight(grid, options, inputs);
  const lowering = BOUSSINESQ_SAL_TIDES || tideMovesLayers(options) ? new Float64Array(tide.length) : tide;
  const height = lowering.map((shift, at) => -(levels[at] + shift));
  const densityAt = topDensity(job, water);
  const gravityChange = surfaceGravityChange(options);
  return {
    lowering,
    potential: height.map((z, at) => g * surfaceDensity(options) * z + inputs.p_surf[at]),
    barotropic: height.map(
      (z, at) => g * (gravityChange * densityAt(at) * z - (BOUSSINESQ_SAL_TIDES ? RHO_0 * tide[at] : 0)),
    ),
  };
}

/** The floor's geopotential is known, so the surface's takes a first pass through the layers. */
function surfaceInPressure(job: ForceJob, { floor }: Geometry, water: Water, layer: LayerIntegrals): Surface {
  const { grid, options, inputs } = job;
  const { p_surf, D } = inputs;
  const g = options.G_EARTH;
  const volume = 1 / options.RHO_PGF_REF;
  const anomaly = D.map((depth, at) => volume * floor[at] - g * depth);
  for (let k = grid.nz - 1; k >= 0; k--) {
    layer.integrateCells(k);
    for (let at = 0; at < anomaly.length; at++) anomaly[at] += layer.whole[at];
  }
  const tide = geoidShift(options, inputs, (at) => (anomaly[at] - volume * p_surf[at]) / g);
  const potential = tide.map((height, at) => g * height - anomaly[at]);
  const densityAt = topDensity(job, water);
  const gravityChange = surfaceGravityChange(options);
  const barotropic = potential.map((value, at) => gravityChange * (value - p_surf[at] * (1 / densityAt(at) - volume)));
  return { lowering: new Float64Array(tide.length), potential, barotropic };
}

/** Makes the function that writes the force on one direction's faces. Call it for each layer from the top down. */
function faceSweep(
  { grid, options, inputs, outputs }: ForceJob,
  direction: Direction,
  { levels }: Geometry,
  layer: LayerIntegrals,
  { potential: atSurface, lowering, barotropic }: Surface,
): (k: number, potential: Float64Array) => void {
  const { h, wet } = inputs;
  const faces = openFaces(grid, wet, direction);
  const spacing = direction === "u" ? inputs.dxCu : inputs.dyCv;
  const force = outputs[`PF${direction}`] as Float64Array;
  const { levelPerThickness, negligible } = scalesOf(options);
  const perPotential = options.BOUSSINESQ ? 1 / options.RHO_0 : -1;
  // The mean potential along the layer's top, which at the surface is taken as a straight line.
  const alongTop = Float64Array.from(faces.index, (_, n) => (atSurface[faces.left[n]] + atSurface[faces.right[n]]) / 2);
  const alongLayer = new Float64Array(alongTop.length);

  return (k, potential) => {
    layer.integrateFaces(k, faces, alongLayer);
    const top = k * wet.length;
    const bottom = top + wet.length;
    for (let n = 0; n < alongTop.length; n++) {
      const left = faces.left[n];
      const right = faces.right[n];
      const extentLeft = levelPerThickness * h[top + left];
      const extentRight = levelPerThickness * h[top + right];
      const bottomDrop = levels[bottom + right] + lowering[right] - (levels[bottom + left] + lowering[left]);
      const onLeftSide = potential[left] * extentLeft + layer.moment[left];
      const onRightSide = potential[right] * extentRight + layer.moment[right];
      const onTopAndBottom = (extentRight - extentLeft) * alongTop[n] + bottomDrop * alongLayer[n];
      const push = (2 * (onLeftSide - onRightSide + onTopAndBottom)) / (extentLeft + extentRight + negligible);
      const face = faces.index[n];
      force[k * faces.stride + face] = (perPotential * (push + (barotropic[left] - barotropic[right]))) / spacing[face];
      alongTop[n] += alongLayer[n];
    }
  };
}
