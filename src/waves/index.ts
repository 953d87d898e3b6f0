export { langmuirNumber } from "./langmuir.js";
export type { LangmuirOptions } from "./langmuir-options.js";
export type { BandSource, WaveMethod, WaveOptions } from "./options.js";
export { langmuirEnhancement, neutralWind, waterFriction, windSea } from "./point-kernels.js";
export { type StokesPressureForceOptions, stokesPressureForce } from "./pressure-force.js";
export { type StokesDriftOptions, stokesDrift } from "./stokes-drift.js";
export { type StokesStepOptions, stokesStep } from "./velocity-step.js";
export type { NeutralWindOptions, WaterFrictionOptions, WindSeaOptions } from "./wind-options.js";
