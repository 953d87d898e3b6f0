export { type DepthOfPressureOptions, depthOfPressure } from "./depth-of-pressure.js";
export { layerIntegrals } from "./layer-integrals.js";
export type { IntegralOptions } from "./options.js";
