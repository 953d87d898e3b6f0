export type { InterfaceHeightsOptions } from "./fields.js";
export { interfaceHeights } from "./kernel.js";
