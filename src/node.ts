import { FaultTolerantEngine } from "./engine/engine.js";
import { nodePlatform } from "./engine/platform/node.js";
import type { Engine, EngineOptions } from "./engine/types.js";

export * from "./api.js";
// On Node this one also takes a path.
export { openDataset } from "./formats/open.js";
export type { JobCommand } from "./jobs/commands/index.js";
export type { JobPlan } from "./jobs/job.js";
export { type JobResult, runFiles } from "./jobs/run-files.js";
export type { JobSettings } from "./jobs/settings.js";
export type { JobSummary } from "./jobs/summary.js";

/** Starts an engine. Call its `destroy` when you are done with it. */
export function createEngine(options?: EngineOptions): Promise<Engine> {
  return FaultTolerantEngine.open(nodePlatform, options);
}
