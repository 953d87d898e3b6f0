export { type GeostrophicOptions, geostrophicVelocity } from "./geostrophic.js";
export { type DepthLevelSettings, type DepthLevels, type LayeredOcean, layersFromLevels } from "./layers.js";
