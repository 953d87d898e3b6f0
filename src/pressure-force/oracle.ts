// The finite-volume pressure force of Adcroft, Hallberg and Harrison (2008), Ocean Modelling 22, 106-113.
//
// Both modes integrate a "potential" around the outline of a layer between two cell centres. It is the pressure
// anomaly when Boussinesq [Pa], and otherwise the geopotential anomaly with its sign reversed [m2 s-2].
import {
  columnTotals,
  type Direction,
  type Geometry,
  geometryOf,
  type OpenFaces,
  openFaces,
  scalesOf,
} from "../integrals/geometry.js";
import { type LayerIntegrals, LayerIntegrator } from "../integrals/integrator.js";
import { writeColumnOutputs } from "./column-outputs.js";
import type { ForceJob } from "./fields.js";
import { fixedDensityIntegrals } from "./fixed-densities.js";
import { blankFrom, soundnessOf } from "./missing.js";
import { insideMask } from "./open-boundaries.js";
import { correctsSag, referenceInterfaces, type WantedSag, wantedSag } from "./sag.js";
import { loweringOf, pressureDatum, type Surface, surfaceInHeight, surfaceInPressure } from "./surface.js";
import { equilibriumTide } from "./tides.js";
import { waterOf } from "./water.js";

export function computePressureForce(given: ForceJob): void {
  const { grid, options, wants } = given;
  const inputs = { ...given.inputs, wet: insideMask(grid, options, given.inputs) };
  const job = { ...given, inputs };
  const totals = columnTotals(grid, inputs.h);
  const tide = equilibriumTide(options, inputs);
  const lowering = loweringOf(options, inputs.D, totals, tide);
  const geometry = geometryOf(grid, options, inputs, lowering.beforeIntegrals);
  const water = waterOf(grid, options, inputs);
  const layer = options.USE_EOS
    ? new LayerIntegrator(options, geometry, water, pressureDatum(job, geometry))
    : fixedDensityIntegrals(options, inputs);
  const surface = options.BOUSSINESQ
    ? surfaceInHeight(job, geometry, water, tide, lowering.afterIntegrals)
    : surfaceInPressure(job, geometry, water, tide, layer);
  const sound = soundnessOf(job, water, totals, tide);
  writeColumnOutputs(job, { geometry, water, totals, tide, lowering: surface.lowering, sound });

  const directions = (["u", "v"] as const).filter((direction) => wants[`PF${direction}`]);
  if (directions.length === 0) return;
  const sides = new Sides(job, geometry, surface);
  const sweeps = directions.map((direction) => new FaceSweep(job, direction, geometry, surface));
  for (let k = 0; k < grid.nz; k++) {
    layer.integrateCells(k);
    sides.descend(k, layer);
    for (const sweep of sweeps) sweep.crossLayer(k, layer, sides);
  }
  for (const sweep of sweeps) {
    if (correctsSag(options)) sweep.correctSag(wantedSag(job, geometry, water, surface));
    sweep.blankSpoiled(sound.layers);
  }
}

/** One layer in each column: the side of the outline that the column's four faces share. */
class Sides {
  /** In level. */
  readonly extent: Float64Array;
  /** The integral of the potential down the side. */
  readonly thrust: Float64Array;
  /** At the layer's bottom. */
  readonly level: Float64Array;
  readonly potential: Float64Array;

  constructor(
    private readonly job: ForceJob,
    private readonly geometry: Geometry,
    private readonly surface: Surface,
  ) {
    this.potential = surface.potential.slice();
    [this.extent, this.thrust, this.level] = [0, 1, 2].map(() => new Float64Array(this.potential.length));
  }

  /** Call it for each layer from the top down, after `layer.integrateCells(k)`. */
  descend(k: number, { whole, moment }: LayerIntegrals): void {
    const { extent, thrust, level, potential } = this;
    const { h, wet } = this.job.inputs;
    const { levels } = this.geometry;
    const { lowering } = this.surface;
    const { levelPerThickness } = scalesOf(this.job.options);
    for (let at = 0, index = k * wet.length; at < wet.length; at++, index++) {
      if (!(wet[at] > 0)) continue;
      extent[at] = levelPerThickness * h[index];
      thrust[at] = potential[at] * extent[at] + moment[at];
      level[at] = levels[index + wet.length] + lowering[at];
      potential[at] += whole[at];
    }
  }
}

/** Writes the force on the faces of one direction. Arrays with a value for each face run in step with `faces`. */
class FaceSweep {
  private readonly faces: OpenFaces;
  private readonly force: Float64Array;
  /** Acceleration for each unit of potential. */
  private readonly scale: Float64Array;
  /** The push that acts alike on all layers. */
  private readonly barotropic: Float64Array;
  /** The mean potential along the layer's top, which at the surface is first taken as a straight line. */
  private readonly alongTop: Float64Array;
  /** The mean of its rise through the layer. */
  private readonly alongLayer: Float64Array;
  /** The interface whose sag is to be set, and the sag that the sweep found there. */
  private readonly references: Int32Array;
  private readonly foundSag: Float64Array;

  constructor(
    private readonly job: ForceJob,
    direction: Direction,
    geometry: Geometry,
    surface: Surface,
  ) {
    const { grid, options, inputs, outputs } = job;
    this.faces = openFaces(grid, inputs.wet, direction);
    this.force = outputs[`PF${direction}`] as Float64Array;
    const { index, left, right } = this.faces;
    this.scale = new Float64Array(index.length);
    this.barotropic = new Float64Array(index.length);
    this.alongTop = new Float64Array(index.length);
    this.alongLayer = new Float64Array(index.length);
    this.foundSag = new Float64Array(index.length);
    this.references = referenceInterfaces(options, geometry, surface.lowering, inputs.h, this.faces);
    const spacing = direction === "u" ? inputs.dxCu : inputs.dyCv;
    const perPotential = options.BOUSSINESQ ? 1 / options.RHO_0 : -1;
    for (let n = 0; n < index.length; n++) {
      this.scale[n] = Number.isFinite(spacing[index[n]]) ? perPotential / spacing[index[n]] : NaN;
      this.barotropic[n] = surface.barotropic[left[n]] - surface.barotropic[right[n]];
      this.alongTop[n] = (surface.potential[left[n]] + surface.potential[right[n]]) / 2;
    }
  }

  /** Call it for each layer from the top down, after `sides.descend`. */
  crossLayer(k: number, layer: LayerIntegrals, { extent, thrust, level, potential }: Sides): void {
    const { faces, scale, barotropic, alongTop, alongLayer } = this;
    const { index, left, right, stride } = faces;
    const { negligible } = scalesOf(this.job.options);
    const force = this.force.subarray(k * stride);
    layer.integrateFaces(k, faces, alongLayer);
    for (let n = 0; n < index.length; n++) {
      const from = left[n];
      const to = right[n];
      const onSides = thrust[from] - thrust[to];
      const onTopAndBottom = (extent[to] - extent[from]) * alongTop[n] + (level[to] - level[from]) * alongLayer[n];
      const push = (2 * (onSides + onTopAndBottom)) / (extent[from] + extent[to] + negligible);
      force[index[n]] = scale[n] * (push + barotropic[n]);
      alongTop[n] += alongLayer[n];
    }
    if (!this.job.options.RESET_INTXPA_INTEGRAL) return;
    for (let n = 0; n < index.length; n++) {
      if (this.references[n] === k + 1) this.foundSag[n] = alongTop[n] - (potential[left[n]] + potential[right[n]]) / 2;
    }
  }

  /** Adds to the potential along every interface what the reference one lacks. It pushes on a layer that thickens. */
  correctSag(wanted: WantedSag): void {
    const { grid, options, inputs } = this.job;
    const { index, left, right, stride } = this.faces;
    const { levelPerThickness, negligible } = scalesOf(options);
    for (let n = 0; n < index.length; n++) {
      const correction = wanted(left[n], right[n], this.references[n]) - this.foundSag[n];
      for (let k = 0, top = 0; k < grid.nz; k++, top += inputs.wet.length) {
        const extentLeft = levelPerThickness * inputs.h[top + left[n]];
        const extentRight = levelPerThickness * inputs.h[top + right[n]];
        const push = (2 * (extentRight - extentLeft) * correction) / (extentLeft + extentRight + negligible);
        this.force[k * stride + index[n]] += this.scale[n] * push;
      }
    }
  }

  /** @param sound How many layers of each column depend on no missing input */
  blankSpoiled(sound: Int32Array): void {
    const { index, left, right, stride } = this.faces;
    for (let n = 0; n < index.length; n++) {
      const layers = Math.min(sound[left[n]], sound[right[n]]);
      blankFrom(this.force, stride, index[n], layers < this.references[n] ? 0 : layers);
    }
  }
}
