import type { FloatArray } from "../grid/grid.js";
import { keepingLast } from "../kernel/keeping-last.js";
import { linearRule, wrightRule } from "./closed-rules.js";
import { type Geometry, type OpenFaces, type Scales, scalesOf } from "./geometry.js";
import { borrowedShare, type Overhang, overhangOf } from "./mass-weighting.js";
import { type IntegralOptions, ruleOf, weightsByMass } from "./options.js";
import { quadratureRule } from "./quadrature-rule.js";
import { BATCH, booleMean, type LayerRule, Slabs, type Water } from "./rules.js";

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

const createRule: (options: IntegralOptions) => LayerRule = /* @__PURE__ */ keepingLast((options) =>
  ({ quadrature: quadratureRule, wright: wrightRule, linear: linearRule })[ruleOf(options)](options),
);

/** Boole's rule along a face needs three slabs between the two cells, a quarter of the way apart. */
const FACES_IN_BATCH = BATCH / 3;

/** The layer integrals of an equation of state. */
export class LayerIntegrator implements LayerIntegrals {
  readonly whole: Float64Array;
  readonly moment: Float64Array;
  /** In each cell, the layer's extent in level. */
  readonly extent: Float64Array;
  private readonly rule: LayerRule;
  private readonly scales: Scales;
  private readonly cells: Slabs;
  private readonly between: Slabs;
  private readonly seaRuns: readonly (readonly [start: number, end: number])[];
  /** For each face of a batch, the share of the right cell's water at the left and the right end of its line. */
  private readonly firstShare = new Float64Array(FACES_IN_BATCH);
  private readonly lastShare = new Float64Array(FACES_IN_BATCH).fill(1);
  private readonly overhang = new Float64Array(FACES_IN_BATCH);
  private readonly isWeighted: boolean;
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
    this.isWeighted = weightsByMass(options);
    this.facesAtMidLayer = ruleOf(options) === "linear" && !options.BOUSSINESQ;
    this.whole = new Float64Array(columns);
    this.moment = new Float64Array(columns);
    this.extent = new Float64Array(columns);
    this.cells = new Slabs(this.rule, columns);
    this.between = new Slabs(this.rule, BATCH);
    this.seaRuns = runsOfSea(geometry.wet);
  }

  integrateCells(k: number): void {
    const { rule, cells, extent, whole, moment, datum } = this;
    const { pressure, span, mean, tilt } = cells;
    const { levels } = this.geometry;
    const { pressurePerLevel, weight } = this.scales;
    const top = k * extent.length;
    const bottom = top + extent.length;
    for (const [start, end] of this.seaRuns) {
      for (let at = start; at < end; at++) {
        extent[at] = levels[bottom + at] - levels[top + at];
        pressure[at] = pressurePerLevel * (levels[top + at] + 0.5 * extent[at] - datum[at]);
        span[at] = pressurePerLevel * extent[at];
      }
      rule.describe(this.water, top, cells, start, end);
      rule.integrate(cells, start, end);
      for (let at = start; at < end; at++) {
        whole[at] = weight * extent[at] * mean[at];
        moment[at] = 0.5 * weight * extent[at] * extent[at] * (mean[at] - tilt[at]);
      }
    }
  }

  integrateFaces(k: number, faces: OpenFaces, means: Float64Array): void {
    const overhangAt = this.isWeighted && overhangOf(this.options, this.geometry, faces.direction);
    for (let start = 0; start < faces.index.length; start += FACES_IN_BATCH) {
      const end = Math.min(start + FACES_IN_BATCH, faces.index.length);
      if (overhangAt) this.weighByMass(k, faces, start, end, overhangAt);
      this.booleMeans(faces, start, end, means);
      if (this.facesAtMidLayer) this.straightMeans(faces, start, end, means);
    }
  }

  private weighByMass(k: number, { left, right }: OpenFaces, start: number, end: number, overhangAt: Overhang): void {
    const { extent, firstShare, lastShare } = this;
    for (let face = start, n = 0; face < end; face++, n++) {
      const overhang = overhangAt(left[face], right[face], k);
      const extentLeft = extent[left[face]] + this.scales.negligible;
      const extentRight = extent[right[face]] + this.scales.negligible;
      this.overhang[n] = overhang;
      firstShare[n] = overhang === 0 ? 0 : borrowedShare(overhang, extentLeft, extentRight);
      lastShare[n] = overhang === 0 ? 1 : 1 - borrowedShare(overhang, extentRight, extentLeft);
    }
  }

  private booleMeans(faces: OpenFaces, start: number, end: number, means: Float64Array): void {
    const { rule, cells, between, extent, whole } = this;
    const { left, right } = faces;
    if (rule.meansBetween && !this.isWeighted) rule.meansBetween(cells, faces, start, end, between.mean);
    else this.integrateBetween(faces, start, end);

    const { mean } = between;
    const { weight } = this.scales;
    for (let face = start, at = 0; face < end; face++, at += 3) {
      const first = weight * extent[left[face]];
      const rise = weight * extent[right[face]] - first;
      means[face] = booleMean(
        whole[left[face]],
        (first + 0.25 * rise) * mean[at],
        (first + 0.5 * rise) * mean[at + 1],
        (first + 0.75 * rise) * mean[at + 2],
        whole[right[face]],
      );
    }
  }

  private integrateBetween(faces: OpenFaces, start: number, end: number): void {
    const { rule, cells, between } = this;
    const weighted = this.isWeighted ? rule.weightedTerms : 0;
    for (let term = 0; term < rule.terms; term++) {
      if (term < weighted) this.blend(cells.terms[term], faces, start, end, between.terms[term]);
      else interpolate(cells.terms[term], faces, start, end, between.terms[term]);
    }
    interpolate(cells.pressure, faces, start, end, between.pressure);
    if (!this.facesAtMidLayer) interpolate(cells.span, faces, start, end, between.span);
    rule.integrate(between, 0, 3 * (end - start));
  }

  /** As `interpolate`, but between the shares that mass weighting gives the two ends. */
  private blend(field: Float64Array, { left, right }: OpenFaces, start: number, end: number, out: Float64Array): void {
    const { firstShare, lastShare } = this;
    for (let face = start, n = 0; face < end; face++, n++) {
      const contrast = field[right[face]] - field[left[face]];
      const first = field[left[face]] + firstShare[n] * contrast;
      putQuarters(out, 3 * n, first, (lastShare[n] - firstShare[n]) * contrast);
    }
  }

  /** Where there is no overhang: the exact mean of extent times anomaly, both taken as straight lines. */
  private straightMeans({ left, right }: OpenFaces, start: number, end: number, means: Float64Array): void {
    const { rule, cells, between, extent } = this;
    const sources = [...cells.terms, cells.pressure];
    [...between.terms, between.pressure].forEach((ends, n) => {
      for (let face = start, at = 0; face < end; face++, at += 2) {
        ends[at] = sources[n][left[face]];
        ends[at + 1] = sources[n][right[face]];
      }
    });
    rule.integrate(between, 0, 2 * (end - start));
    for (let face = start, at = 0; face < end; face++, at += 2) {
      if (this.overhang[face - start] !== 0) continue;
      const leftPart = extent[left[face]] * (2 * between.mean[at] + between.mean[at + 1]);
      const rightPart = extent[right[face]] * (between.mean[at] + 2 * between.mean[at + 1]);
      means[face] = (this.scales.weight * (leftPart + rightPart)) / 6;
    }
  }
}

/** Stretches of neighbouring sea cells, none longer than a batch. */
function runsOfSea(wet: FloatArray): [start: number, end: number][] {
  const runs: [number, number][] = [];
  for (let at = 0; at < wet.length; at++) {
    if (!(wet[at] > 0)) continue;
    const run = runs[runs.length - 1];
    if (run?.[1] === at && at - run[0] < BATCH) run[1]++;
    else runs.push([at, at + 1]);
  }
  return runs;
}

/** Writes a field of the cells at the three points of each face's line. */
function interpolate(field: Float64Array, faces: OpenFaces, start: number, end: number, out: Float64Array): void {
  const { left, right } = faces;
  for (let face = start, at = 0; face < end; face++, at += 3) {
    const first = field[left[face]];
    putQuarters(out, at, first, field[right[face]] - first);
  }
}

function putQuarters(out: Float64Array, at: number, first: number, rise: number): void {
  out[at] = first + 0.25 * rise;
  out[at + 1] = first + 0.5 * rise;
  out[at + 2] = first + 0.75 * rise;
}
