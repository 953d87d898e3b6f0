import { FaultTolerantEngine } from "./engine/engine.js";
import { browserPlatform } from "./engine/platform/browser.js";
import type { Engine, EngineOptions } from "./engine/types.js";

export * from "./api.js";

/** Starts an engine. Call its `destroy` when you are done with it. */
export function createEngine(options?: EngineOptions): Promise<Engine> {
  return FaultTolerantEngine.open(browserPlatform, options);
}
