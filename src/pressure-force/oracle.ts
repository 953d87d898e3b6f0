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
  const potential = surface.potential.slice();
  const sweeps = directions.map((direction) => new FaceSweep(job, direction, geometry, surface));
  for (let k = 0; k < grid.nz; k++) {
    layer.integrateCells(k);
    for (const sweep of sweeps) sweep.crossLayer(k, layer, potential);
    addTo(potential, layer.whole);
  }
  for (const sweep of sweeps) {
    if (correctsSag(options)) sweep.correctSag(wantedSag(job, geometry, water, surface));
    sweep.blankSpoiled(sound.layers);
  }
}

function addTo(sums: Float64Array, terms: Float64Array): void {
  for (let at = 0; at < sums.length; at++) sums[at] += terms[at];
}

/** Writes the force on the faces of one direction. Arrays with a value for each face run in step with `faces`. */
class FaceSweep {
  private readonly faces: OpenFaces;
  private readonly force: Float64Array;
  /** Acceleration for each unit of potential. */
  private readonly scale: Float64Array;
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
    private readonly geometry: Geometry,
    private readonly surface: Surface,
  ) {
    const { grid, options, inputs, outputs } = job;
    this.faces = openFaces(grid, inputs.wet, direction);
    this.force = outputs[`PF${direction}`] as Float64Array;
    const { index, left, right } = this.faces;
    this.scale = new Float64Array(index.length);
    this.alongTop = new Float64Array(index.length);
    this.alongLayer = new Float64Array(index.length);
    this.foundSag = new Float64Array(index.length);
    this.references = referenceInterfaces(options, geometry, surface.lowering, inputs.h, this.faces);
    const spacing = direction === "u" ? inputs.dxCu : inputs.dyCv;
    const perPotential = options.BOUSSINESQ ? 1 / options.RHO_0 : -1;
    for (let n = 0; n < index.length; n++) {
      this.scale[n] = Number.isFinite(spacing[index[n]]) ? perPotential / spacing[index[n]] : NaN;
      this.alongTop[n] = (surface.potential[left[n]] + surface.potential[right[n]]) / 2;
    }
  }

  /**
   * Call it for each layer from the top down, after `layer.integrateCells(k)`.
   *
   * @param potential At the layer's top
   */
  crossLayer(k: number, layer: LayerIntegrals, potential: Float64Array): void {
    const { faces, force, scale, alongTop, alongLayer } = this;
    const { h } = this.job.inputs;
    const { levels } = this.geometry;
    const { lowering, barotropic } = this.surface;
    const { levelPerThickness, negligible } = scalesOf(this.job.options);
    const { moment } = layer;
    layer.integrateFaces(k, faces, alongLayer);
    const top = k * potential.length;
    const bottom = top + potential.length;
    for (let n = 0; n < alongTop.length; n++) {
      const left = faces.left[n];
      const right = faces.right[n];
      const extentLeft = levelPerThickness * h[top + left];
      const extentRight = levelPerThickness * h[top + right];
      const bottomDrop = levels[bottom + right] + lowering[right] - (levels[bottom + left] + lowering[left]);
      const onLeftSide = potential[left] * extentLeft + moment[left];
      const onRightSide = potential[right] * extentRight + moment[right];
      const onTopAndBottom = (extentRight - extentLeft) * alongTop[n] + bottomDrop * alongLayer[n];
      const push = (2 * (onLeftSide - onRightSide + onTopAndBottom)) / (extentLeft + extentRight + negligible);
      force[k * faces.stride + faces.index[n]] = scale[n] * (push + (barotropic[left] - barotropic[right]));
      alongTop[n] += alongLayer[n];
    }
    if (this.job.options.RESET_INTXPA_INTEGRAL) this.noteSags(k + 1, potential, layer.whole);
  }

  private noteSags(reference: number, potentialAbove: Float64Array, rise: Float64Array): void {
    const { left, right } = this.faces;
    for (let n = 0; n < this.references.length; n++) {
      if (this.references[n] !== reference) continue;
      const atEnds = potentialAbove[left[n]] + rise[left[n]] + (potentialAbove[right[n]] + rise[right[n]]);
      this.foundSag[n] = this.alongTop[n] - atEnds / 2;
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
