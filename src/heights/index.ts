export type { InterfaceHeightsOptions } from "./fields.js";
export { interfaceHeights } from "./kernel.js";
export { type StericHeightOptions, stericHeight } from "./steric.js";
