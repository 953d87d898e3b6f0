export { bottomBoundaryLayer } from "./bottom-layer.js";
export { iceShelfBoundaryLayer } from "./ice-shelf-layer.js";
export { viscousMixedLayer } from "./mixed-layer.js";
export type { BottomLayerOptions, IceShelfLayerOptions, MixedLayerOptions } from "./options.js";
