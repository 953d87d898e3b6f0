export { gridPeriodicity, kernelOptions, type MomParameters, parseParameters } from "./library.js";
export type { ParameterText, ParameterType, ParameterTypes } from "./parameters.js";
