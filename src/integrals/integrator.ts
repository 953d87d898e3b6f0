import { type Geometry, type OpenFaces, type Scales, scalesOf } from "./geometry.js";
import { borrowedShare, overhangOf } from "./mass-weighting.js";
import { type IntegralOptions, ruleOf } from "./options.js";
import { booleMean, createRule, type LayerMoments, type LayerRule, type Water } from "./rules.js";

/** The integrals of one layer at a time. Values on land mean nothing. */
export interface LayerIntegrals {
  /** In each cell, the integral of the anomaly through the layer: `dpa` [Pa] or `dza` [m2 s-2]. */
  readonly whole: Float64Array;
  /** In each cell, the same integral weighted by the distance in level from the layer's bottom: `intz_dpa`. */
  readonly moment: Float64Array;
  /** Fills `whole` and `moment` for layer k. */
  integrateCells(k: number): void;
  /** After `integrateCells(k)`, writes the mean of `whole` along each open face, in the order of the list. */
  integrateFaces(k: number, faces: OpenFaces, means: Float64Array): void;
}

/** The layer integrals of an equation of state. */
export class LayerIntegrator implements LayerIntegrals {
  readonly whole: Float64Array;
  readonly moment: Float64Array;
  /** In each cell, the layer's extent in level. */
  readonly extent: Float64Array;
  private readonly pressure: Float64Array;
  private readonly terms: Float64Array;
  private readonly mixedTerms: Float64Array;
  private readonly moments: LayerMoments = { mean: 0, tilt: 0 };
  private readonly rule: LayerRule;
  private readonly scales: Scales;
  /** Along faces, MOM6's linear form in pressure takes the specific volume at mid-layer for the layer's mean. */
  private readonly facesAtMidLayer: boolean;

  /** @param datum Each column's level at which the equation of state is given zero pressure; by default 0 */
  constructor(
    private readonly options: IntegralOptions,
    private readonly geometry: Geometry,
    private readonly water: Water,
    private readonly datum: Float64Array = new Float64Array(geometry.wet.length),
  ) {
    const columns = geometry.wet.length;
    this.rule = createRule(options);
    this.scales = scalesOf(options);
    this.facesAtMidLayer = ruleOf(options) === "linear" && !options.BOUSSINESQ;
    this.whole = new Float64Array(columns);
    this.moment = new Float64Array(columns);
    this.extent = new Float64Array(columns);
    this.pressure = new Float64Array(columns);
    this.terms = new Float64Array(columns * this.rule.terms);
    this.mixedTerms = new Float64Array(this.rule.terms);
  }

  integrateCells(k: number): void {
    const { rule, terms, moments } = this;
    const { wet, levels } = this.geometry;
    const { pressurePerLevel, weight } = this.scales;
    const columns = wet.length;
    for (let at = 0; at < columns; at++) {
      if (!(wet[at] > 0)) continue;
      const index = k * columns + at;
      const extent = levels[index + columns] - levels[index];
      const pressure = pressurePerLevel * (levels[index] + extent / 2 - this.datum[at]);
      rule.describe(this.water, index, terms, at * rule.terms);
      rule.integrate(terms, at * rule.terms, pressure, pressurePerLevel * extent, moments);
      this.extent[at] = extent;
      this.pressure[at] = pressure;
      this.whole[at] = weight * extent * moments.mean;
      this.moment[at] = 0.5 * weight * extent * extent * (moments.mean - moments.tilt);
    }
  }

  integrateFaces(k: number, faces: OpenFaces, means: Float64Array): void {
    const overhangAt = overhangOf(this.options, this.geometry, faces.direction);
    for (let n = 0; n < faces.index.length; n++) {
      const left = faces.left[n];
      const right = faces.right[n];
      const overhang = overhangAt(left, right, k);
      means[n] =
        this.facesAtMidLayer && overhang === 0 ? this.straightMean(left, right) : this.booleMean(left, right, overhang);
    }
  }

  private booleMean(left: number, right: number, overhang: number): number {
    const extentLeft = this.extent[left] + this.scales.negligible;
    const extentRight = this.extent[right] + this.scales.negligible;
    // The share of the right cell's water at each end of the line.
    const first = overhang > 0 ? borrowedShare(overhang, extentLeft, extentRight) : 0;
    const last = overhang > 0 ? 1 - borrowedShare(overhang, extentRight, extentLeft) : 1;
    return booleMean(
      this.whole[left],
      this.wholeBetween(left, right, 0.25, lerp(first, last, 0.25)),
      this.wholeBetween(left, right, 0.5, lerp(first, last, 0.5)),
      this.wholeBetween(left, right, 0.75, lerp(first, last, 0.75)),
      this.whole[right],
    );
  }

  /** The exact mean along a face of extent times anomaly, both taken as straight lines. */
  private straightMean(left: number, right: number): number {
    const anomalyLeft = this.anomalyBetween(left, right, 0, 0, 0);
    const anomalyRight = this.anomalyBetween(left, right, 1, 1, 0);
    const leftPart = this.extent[left] * (2 * anomalyLeft + anomalyRight);
    const rightPart = this.extent[right] * (anomalyLeft + 2 * anomalyRight);
    return (this.scales.weight * (leftPart + rightPart)) / 6;
  }

  /** `whole` at `position`, from 0 at the left cell to 1 at the right, where `share` of the water is the right's. */
  private wholeBetween(left: number, right: number, position: number, share: number): number {
    const extent = lerp(this.extent[left], this.extent[right], position);
    const span = this.facesAtMidLayer ? 0 : this.scales.pressurePerLevel * extent;
    return this.scales.weight * extent * this.anomalyBetween(left, right, position, share, span);
  }

  private anomalyBetween(left: number, right: number, position: number, share: number, span: number): number {
    const { rule, terms, mixedTerms, moments } = this;
    for (let n = 0; n < rule.terms; n++) {
      const weight = n < rule.weightedTerms ? share : position;
      mixedTerms[n] = lerp(terms[left * rule.terms + n], terms[right * rule.terms + n], weight);
    }
    rule.integrate(mixedTerms, 0, lerp(this.pressure[left], this.pressure[right], position), span, moments);
    return moments.mean;
  }
}

function lerp(from: number, to: number, share: number): number {
  return from + share * (to - from);
}
