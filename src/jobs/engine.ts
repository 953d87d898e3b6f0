import { FaultTolerantEngine } from "../engine/engine.js";
import { nodePlatform } from "../engine/platform/node.js";
import type { Engine } from "../engine/types.js";
import type { AnyKernel } from "../kernel/kernel.js";
import type { Request } from "./request.js";

/** A kernel warns of each block anew, so only this many are shown of those that differ in their numbers alone. */
const MOST_ALIKE = 3;

/** The caller's engine or else a new one, ready to do the whole of a job of this many cells on one back end. */
export async function engineForJob(
  kernel: AnyKernel,
  cells: number,
  { settings, warn, note }: Request,
): Promise<Engine> {
  if (settings.engine instanceof FaultTolerantEngine) await settings.engine.expect(cells);
  if (settings.engine) return settings.engine;
  const shown = new Map<string, Set<string>>();
  const onWarning = (message: string): void => {
    const kind = message.replace(/[\d.,+-]+(e[+-]?\d+)?/g, "");
    const alike = shown.get(kind) ?? new Set();
    if (alike.size === MOST_ALIKE || alike.has(message)) return;
    shown.set(kind, alike.add(message));
    warn(alike.size < MOST_ALIKE ? message : `${message} Any more like this are left out.`);
  };
  const options = { backend: settings.backend, onWarning };
  const engine = await FaultTolerantEngine.openForJob(nodePlatform, options, { kernel, cells });
  note(`Back end: ${engine.info.description}${engine.whyCpu ? `, because ${engine.whyCpu}` : ""}`);
  return engine;
}
