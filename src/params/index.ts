export {
  gridPeriodicity,
  kernelOptions,
  type MomParameters,
  type ParameterRequest,
  parseParameters,
} from "./library.js";
export type { ParameterText, ParameterType, ParameterTypes } from "./parameters.js";
