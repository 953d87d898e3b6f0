export { type BvwOptions, bvwFlux, bvwFluxWgsl } from "./bvw/kernel.js";
export { type CoareOptions, coareFlux } from "./coare/kernel.js";
export { findQ } from "./humidity.js";
