export { pressureForce } from "./kernel.js";
export type { PressureForceOptions } from "./options.js";
