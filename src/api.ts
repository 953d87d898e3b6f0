// The public names that are the same in a browser and on Node.
export * from "./coupling/index.js";
export type { DeviceField, Engine, EngineInfo, EngineOptions, Input, RunSettings } from "./engine/types.js";
export { InputError } from "./errors.js";
export * from "./formats/index.js";
export type { FloatArray, GridShape } from "./grid/grid.js";
export * from "./inputs/index.js";
export type { Kernel } from "./kernel/kernel.js";
export * from "./params/index.js";
export * from "./physics.js";
export * from "./plot/index.js";
