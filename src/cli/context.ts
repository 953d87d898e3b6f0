import type { Context } from "./command.js";
import { asFlags } from "./wording.js";

/** The services that a command runs with. */
export function createContext(words: readonly string[], signal: AbortSignal): Context {
  const warned = new Set<string>();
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
  };
}
