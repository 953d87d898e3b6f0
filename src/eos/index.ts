export { type BuoyancyFrequencyOptions, buoyancyFrequency } from "./buoyancy-frequency.js";
export { equationOfState, equationOfStateWgsl } from "./kernel.js";
export type { EosForm, FreezingForm } from "./names.js";
export type { EosOptions, EquationOfStateOptions, FreezingOptions } from "./options.js";
export {
  absoluteFromPractical,
  conservativeFromPotential,
  type DensityDerivatives,
  density,
  densityDerivatives,
  type EosChoice,
  fitRange,
  freezingPoint,
  meanSpecificVolume,
  potentialFromConservative,
  potentialFromInSitu,
  practicalFromAbsolute,
  specificVolume,
} from "./points.js";
export { pressureFromDepth } from "./pressure-from-depth.js";
export type { FitRange } from "./types.js";
export { type WaterConversionOptions, waterConversion } from "./water-conversion.js";
