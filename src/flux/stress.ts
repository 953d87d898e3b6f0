/**
 * Stores the stress [N m-2] as eastward and northward parts. A wind vector of no length has no direction, and gives 0.
 *
 * @param along Stress along the wind
 * @param across Stress to the wind's left
 * @param east With `north`, any vector along the wind
 */
export function putStress(
  { taux, tauy }: { readonly taux?: Float64Array; readonly tauy?: Float64Array },
  n: number,
  along: number,
  across: number,
  east: number,
  north: number,
): void {
  if (!Number.isFinite(east + north)) return;
  const length = Math.sqrt(east * east + north * north) || 1;
  if (taux) taux[n] = (along * east - across * north) / length;
  if (tauy) tauy[n] = (along * north + across * east) / length;
}
