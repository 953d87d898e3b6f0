// Layers of fixed density Rlay, for runs with no equation of state.
import type { FloatArray } from "../grid/grid.js";
import { type OpenFaces, scalesOf } from "../integrals/geometry.js";
import type { LayerIntegrals } from "../integrals/integrator.js";
import type { ForceInputs } from "./fields.js";
import type { PressureForceOptions } from "./options.js";

/** The anomaly of a density [kg m-3] or, when not Boussinesq, of its specific volume [m3 kg-1]. */
export function anomalyOf(density: number, reference: number, isBoussinesq: boolean): number {
  return isBoussinesq ? density - reference : 1 / density - 1 / reference;
}

export function fixedDensityIntegrals(options: PressureForceOptions, { h, wet, Rlay }: ForceInputs): LayerIntegrals {
  const { levelPerThickness, weight } = scalesOf(options);
  const whole = new Float64Array(wet.length);
  const moment = new Float64Array(wet.length);
  return {
    whole,
    moment,
    integrateCells(k: number): void {
      const anomaly = anomalyOf(Rlay[k], options.RHO_PGF_REF, options.BOUSSINESQ);
      for (let at = 0; at < wet.length; at++) {
        const extent = levelPerThickness * h[k * wet.length + at];
        whole[at] = weight * extent * anomaly;
        moment[at] = (extent * whole[at]) / 2;
      }
    },
    integrateFaces(_k: number, { index, left, right }: OpenFaces, means: Float64Array): void {
      for (let n = 0; n < index.length; n++) means[n] = (whole[left[n]] + whole[right[n]]) / 2;
    },
  };
}

/**
 * The rise in pbce from each layer to the next, where the whole column lies on the side of the interface that counts.
 * The value at index k is for the top of layer k.
 */
export function responseSteps(
  options: PressureForceOptions,
  { Rlay, g_prime }: Readonly<Record<"Rlay" | "g_prime", FloatArray>>,
  hasReducedGravity: boolean,
): Float64Array {
  const { BOUSSINESQ, G_EARTH, RHO_0 } = options;
  return new Float64Array(Rlay.length).map((_, k) => {
    if (k === 0) return 0;
    if (!BOUSSINESQ) return G_EARTH * (1 / Rlay[k] - 1 / Rlay[k - 1]);
    return hasReducedGravity ? g_prime[k] : (G_EARTH * (Rlay[k] - Rlay[k - 1])) / RHO_0;
  });
}
