export { type EdgeValueOptions, edgeValues } from "./edge-values.js";
export { pressureForce } from "./kernel.js";
export type { PressureForceOptions } from "./options.js";
export { type SubgridVarianceOptions, subgridVariance } from "./subgrid-variance.js";
