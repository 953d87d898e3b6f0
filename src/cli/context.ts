import type { Engine } from "../engine/types.js";
import { InputError } from "../errors.js";
import type { Context } from "./command.js";
import { asFlags } from "./wording.js";

/** The services that a command runs with. `close` releases the engine, if one was made. */
export function createContext(
  backend = "auto",
  words: readonly string[],
  signal: AbortSignal,
): Context & { close(): Promise<void> } {
  if (backend !== "auto" && backend !== "gpu" && backend !== "cpu") {
    throw new InputError(`--backend ${backend} is not one of auto, gpu, cpu.`);
  }
  const warned = new Set<string>();
  let engine: Promise<Engine> | undefined;
  const log = (message: string): void => void process.stderr.write(`${asFlags(message)}\n`);
  const warn = (message: string): void => {
    if (!warned.has(message)) log(`Warning: ${message}`);
    warned.add(message);
  };
  return {
    log,
    warn,
    signal,
    print: (text) => void process.stdout.write(`${asFlags(text)}\n`),
    commandLine: words.map((word) => (/[\s"']/.test(word) ? JSON.stringify(word) : word)).join(" "),
    engine(cells) {
      engine ??= import("./job-engine.js").then(({ engineForJob }) => engineForJob(backend, cells, log, warn));
      return engine;
    },
    async close() {
      (await engine?.catch(() => undefined))?.destroy();
    },
  };
}
