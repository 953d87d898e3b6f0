import { InputError } from "../errors.js";
import type { FloatArray } from "./grid.js";

type HostInput = FloatArray | number | undefined;

/** A model that wets and dries has a floor above the geoid here and there, but not this far above it [m]. */
const HIGHEST_SHORE = 10;

/**
 * Throws if the sea floor is given as heights, where `D` is a depth. For a kernel's `check`; a field held on the
 * device is not seen.
 */
export function checkSeaFloor(D: HostInput, wet: HostInput): void {
  if (D === undefined || wet === undefined) return;
  const depths = typeof D === "number" ? [D] : D;
  let total = 0;
  let least = 0;
  for (let at = 0; at < depths.length; at++) {
    const isSea = typeof wet === "number" ? wet > 0 : typeof D === "number" || wet[at] > 0;
    // A fill value says nothing of the sign.
    if (!(isSea && Math.abs(depths[at]) < 1e5)) continue;
    total += Math.sign(depths[at]);
    least = Math.min(least, depths[at]);
  }
  if (total >= 0 || least >= -HIGHEST_SHORE) return;
  throw new InputError(
    `D is negative under most of the sea, down to ${Number(least.toPrecision(6))}, but it is the depth of the ` +
      "sea floor, positive downward. If these are heights, change their sign.",
    { input: "D" },
  );
}
