export { type BvwOptions, bvwFlux } from "./bvw/kernel.js";
export { type CoareOptions, coareFlux } from "./coare/kernel.js";
export { findQ } from "./humidity.js";
