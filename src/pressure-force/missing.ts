// What a missing input spoils. The shaders test for the same, since WGSL need not let a NaN spread.
import type { Grid } from "../grid/grid.js";
import { type ProfileShape, profileOf, usesVariance } from "../integrals/options.js";
import type { Water } from "../integrals/rules.js";
import type { ForceJob } from "./fields.js";

/** How many layers above a missing temperature or salinity lose their profile with it. */
export const PROFILE_REACH: Readonly<Record<ProfileShape, number>> = { constant: 0, linear: 2, parabolic: Infinity };

/** Each column's count of sound layers before any gap is found: all at sea, and none on land. */
export function seaLayers({ nz }: Grid, wet: Float64Array): Int32Array {
  const sound = new Int32Array(wet.length);
  for (let at = 0; at < sound.length; at++) if (wet[at] > 0) sound[at] = nz;
  return sound;
}

/**
 * Cuts each column's count of sound layers back to `reach` layers above the first value that `field` lacks there.
 * A field with no levels counts as the top layer.
 */
export function stopAtGaps(sound: Int32Array, field: Float64Array, reach: number): void {
  for (let k = 0, start = 0; start < field.length; k++, start += sound.length) {
    const kept = Math.max(0, k - reach);
    for (let at = 0; at < sound.length; at++) {
      if (sound[at] > kept && !Number.isFinite(field[start + at])) sound[at] = kept;
    }
  }
}

export interface Soundness {
  /** Above zero in the columns that have interface heights. */
  readonly heights: Int32Array;
  /** How many layers, from the top, have a force and `pbce`. */
  readonly layers: Int32Array;
}

/**
 * @param totals Each column's sum of `h`
 * @param tide The equilibrium tide
 */
export function soundnessOf(job: ForceJob, water: Water, totals: Float64Array, tide: Float64Array): Soundness {
  const { grid, options, inputs } = job;
  const heights = seaLayers(grid, inputs.wet);
  const tracers = options.USE_EOS ? (["Temp", "Salt"] as const) : [];
  // Heights come from masses by the whole column's water and its load.
  const forMasses = options.BOUSSINESQ ? [] : [inputs.p_surf, ...tracers.map((name) => inputs[name])];
  for (const field of [totals, inputs.D, ...forMasses]) stopAtGaps(heights, field, Infinity);

  const layers = heights.slice();
  for (const field of [inputs.p_surf, tide]) stopAtGaps(layers, field, Infinity);
  if (options.BOUSSINESQ)
    for (const name of tracers) stopAtGaps(layers, water[name], PROFILE_REACH[profileOf(options)]);
  if (usesVariance(options)) for (const field of [water.Tvar, water.TScov, water.Svar]) stopAtGaps(layers, field, 0);
  return { heights, layers };
}

/** Makes a column of an output missing from level `first` down. */
export function blankFrom(output: Float64Array, stride: number, at: number, first: number): void {
  for (let index = first * stride + at; index < output.length; index += stride) output[index] = NaN;
}
