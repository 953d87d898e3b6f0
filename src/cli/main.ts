#!/usr/bin/env node
import { InputError, messageOf } from "../errors.js";
import { didYouMean } from "../suggest.js";
import { commandHelp, parseArguments, twoColumns } from "./arguments.js";
import { createContext } from "./context.js";
import { COMMANDS } from "./registry.js";
import { asFlags } from "./wording.js";

const HELP = `Usage: halocline COMMAND [ARGUMENTS]

${twoColumns(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]))}

"halocline COMMAND --help" lists a command's flags.`;

async function main([name, ...words]: string[], signal: AbortSignal): Promise<void> {
  if (name === undefined) throw new InputError(`Give a command.\n\n${HELP}`);
  if (["--help", "-h", "help"].includes(name)) return console.log(HELP);
  if (name === "--version") return console.log(HALOCLINE_VERSION);
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new InputError(`Unknown command ${name}.${didYouMean(name, Object.keys(COMMANDS))} See "halocline --help".`);
  }
  const { command } = await COMMANDS[name].load();
  if (words.includes("--help") || words.includes("-h")) return console.log(commandHelp(name, command));
  const args = parseArguments(name, command, words);
  const backend = args.value("backend") ?? "auto";
  if (!["auto", "gpu", "cpu"].includes(backend))
    throw new InputError(`--backend ${backend} is not one of auto, gpu, cpu.`);
  await command.run(args, createContext(["halocline", name, ...words], signal));
}

const interruption = new AbortController();
for (const [name, status] of Object.entries({ SIGHUP: 129, SIGINT: 130, SIGTERM: 143 })) {
  process.once(name, () => {
    interruption.abort();
    process.stderr.write("halocline: interrupted\n");
    process.exit(status);
  });
}
// A reader such as `head` may close the pipe early; that is no failure of ours.
process.stdout.on("error", (problem: NodeJS.ErrnoException) => {
  if (problem.code === "EPIPE") process.exit(0);
  const cause = problem.code === "ENOSPC" ? "the disk is full" : problem.message;
  process.stderr.write(`halocline: Cannot write to standard output: ${cause}. What was written is incomplete.\n`);
  process.exit(1);
});

main(process.argv.slice(2), interruption.signal).catch((problem: unknown) => {
  const detail = process.env.HALOCLINE_DEBUG && problem instanceof Error ? problem.stack : messageOf(problem);
  process.stderr.write(`halocline: ${asFlags(detail ?? "")}\n`);
  process.exitCode = problem instanceof InputError ? 2 : 1;
});
