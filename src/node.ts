import { FaultTolerantEngine } from "./engine/engine.js";
import { nodePlatform } from "./engine/platform/node.js";
import type { Engine, EngineOptions } from "./engine/types.js";

export * from "./api.js";
// On Node this one also takes a path.
export { openDataset } from "./formats/open.js";

/** Starts an engine. Call its `destroy` when you are done with it. */
export function createEngine(options?: EngineOptions): Promise<Engine> {
  return FaultTolerantEngine.open(nodePlatform, options);
}
