import type { FieldSpec } from "../kernel/kernel.js";

/** Quantities that several wave kernels read or write. */
export const waveFields = {
  hbl: { unit: "m", description: "Depth of the surface boundary layer", sign: "down" },
  u10: { unit: "m s-1", description: "Neutral wind speed at 10 m that goes with the friction velocity" },
  Us_SL: { unit: "m s-1", description: "Speed of the mean Stokes drift in the surface layer" },
  La_SL: { unit: "1", description: "Surface-layer Langmuir number" },
} as const satisfies Record<string, FieldSpec>;
