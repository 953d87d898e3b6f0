export * from "./eos/index.js";
export * from "./flux/index.js";
export * from "./heights/index.js";
export * from "./integrals/index.js";
export * from "./levels/index.js";
export * from "./pressure-force/index.js";
export * from "./viscosity/index.js";
export * from "./waves/index.js";
