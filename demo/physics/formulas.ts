import { allFluxes, bvwFlux, coare35Flux, coareFlux, ecmwfFlux, type Kernel, ncarFlux } from "halocline";
import type { Settings } from "../settings.js";

/** The choices of `algorithm` that are one kernel each. */
export type Algorithm = Exclude<Settings["algorithm"], "difference">;

/** The page treats them all alike, and asks only for the inputs and outputs that each one lists. */
export const KERNELS = {
  bvw: bvwFlux,
  coare: coareFlux,
  coare35: coare35Flux,
  ncar: ncarFlux,
  ecmwf: ecmwfFlux,
  spread: allFluxes,
} satisfies Record<Algorithm, object> as unknown as Readonly<Record<Algorithm, Kernel>>;

/** What follows a flux's name in the outputs of `allFluxes`, with the label of each. */
export const COMPARISON = {
  bvw: "BVW",
  coare36: "COARE 3.6",
  coare35: "COARE 3.5",
  ncar: "NCAR",
  ecmwf: "ECMWF",
  mean: "Mean",
  spread: "Standard deviation",
};

/** The outputs that a map or a download may want. Stress has components only if the wind has a direction. */
export function fluxOutputs(algorithm: Algorithm, weather: object): string[] {
  const fluxes = ["lhf", "shf", "tau"];
  if (algorithm === "spread") return fluxes.flatMap((flux) => Object.keys(COMPARISON).map((each) => `${flux}_${each}`));
  return [...fluxes, "z_over_L", ...("wind_to_east" in weather ? ["taux", "tauy"] : [])];
}
