import { FaultTolerantEngine } from "../engine/engine.js";
import { nodePlatform } from "../engine/platform/node.js";
import type { Engine } from "../engine/types.js";

/** Below this many cells the CPU has finished before a device would have started and compiled its shader. */
const SMALL_JOB = 100_000;

/** The engine for a command's job, announced through `log`. */
export async function engineForJob(
  backend: "auto" | "gpu" | "cpu",
  cells: number,
  log: (message: string) => void,
  onWarning: (message: string) => void,
): Promise<Engine> {
  const small = backend === "auto" && cells < SMALL_JOB;
  const engine = await FaultTolerantEngine.open(nodePlatform, { backend: small ? "cpu" : backend, onWarning });
  const reason = small ? "the job is small" : engine.whyCpu;
  log(`Back end: ${engine.info.description}${reason ? `, because ${reason}` : ""}`);
  try {
    await engine.expect(cells);
  } catch (problem) {
    engine.destroy();
    throw problem;
  }
  return engine;
}
