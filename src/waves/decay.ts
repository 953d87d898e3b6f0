/** Mean of exp(-s) for s from 0 to x, at least 0 [1]. */
export function meanDecay(x: number): number {
  return x === 0 ? 1 : -Math.expm1(-x) / x;
}

/**
 * Mean Stokes drift of one deep-water wave over a layer [m s-1].
 * The drift decays as exp(-2 k depth); a vanished layer takes the value at its top.
 *
 * @param surfaceDrift Drift at the surface [m s-1]
 * @param wavenumber k, at least 0 [rad m-1]
 * @param topDepth Top of the layer, positive down [m]
 * @param thickness At least 0 [m]
 */
export function layerMeanStokesDrift(
  surfaceDrift: number,
  wavenumber: number,
  topDepth: number,
  thickness: number,
): number {
  const decayRate = 2 * wavenumber; // [m-1]
  return surfaceDrift * Math.exp(-decayRate * topDepth) * meanDecay(decayRate * thickness);
}
