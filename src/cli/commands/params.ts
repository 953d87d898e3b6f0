import { setImmediate } from "node:timers/promises";
import { InputError } from "../../errors.js";
import { readParameterText } from "../../inputs/mom6/parameter-file.js";
import { findModelRecord, findRun, isFolder } from "../../inputs/mom6/run-directory.js";
import { comparedNames, difference, type ParameterValue } from "../../params/compare.js";
import { likelyType } from "../../params/likely-type.js";
import { checkObsolete } from "../../params/obsolete.js";
import { PARAMETER_TYPES, ParameterSet, type ParameterType } from "../../params/parameters.js";
import { unusedLines, unusedPolicy } from "../../params/unused.js";
import { didYouMean } from "../../suggest.js";
import type { Arguments, Command, Context } from "../command.js";

export const command: Command = {
  usage: "FILE... [--get NAME:TYPE]... [--json]",
  description:
    "Reads MOM6 parameter files, or those of a run directory, and prints the values in force.\n" +
    "Without --get it prints every parameter that is set, with the type that its text suggests.",
  flags: {
    get: {
      value: "NAME:TYPE",
      repeatable: true,
      description: `A parameter to read. TYPE is one of ${PARAMETER_TYPES.join(", ")}`,
    },
    diff: { description: "Compare two files or run directories, and print the settings whose values differ" },
    json: { description: 'Print {"values": {...}, "unused": [...]}, or with --diff {"differences": {NAME: [A, B]}}' },
  },
  run: (args, context) => (args.has("diff") ? compare(args, context) : list(args, context)),
};

async function list(args: Arguments, context: Context): Promise<void> {
  const asked = args.values("get").map(parseRequest);
  const parameters = await readParameters(args.positionals, context.warn);
  const { report, fatal } = unusedPolicy(parameters);
  const requests = asked.length > 0 ? asked : parameters.names().map((name) => ({ name, type: undefined }));
  const values: [string, ParameterValue][] = [];
  for await (const { name, type } of interruptibly<{ name: string; type?: ParameterType }>(requests)) {
    const value = parameters.get(name, type ?? likelyType(parameters.setting(name)));
    if (value !== undefined) values.push([name, value]);
    else if (type) context.log(`${name} is not set.${didYouMean(name, othersThan(name, parameters))}`);
  }

  const unused = unusedLines(
    parameters,
    requests.map(({ name }) => name),
  );
  const messages = unused.map(({ message }) => message);
  if (fatal && unused.length > 0) throw new InputError([...messages, "FATAL_UNUSED_PARAMS is true."].join("\n"));
  if (report) for (const message of shortened(messages)) context.warn(message);
  checkObsolete(parameters, new Set());

  if (args.has("json")) {
    context.print(`{"values": ${toObject(values)}, "unused": ${toJson(unused.map(({ line }) => line.text))}}`);
  } else if (values.length > 0) {
    context.print(values.map(([name, value]) => `${name} = ${toSetting(value)}`).join("\n"));
  }
}

async function compare(args: Arguments, context: Context): Promise<void> {
  const paths = args.positionals;
  if (paths.length !== 2) throw new InputError(`--diff takes two files or run directories, not ${paths.length}.`);
  if (args.has("get")) throw new InputError("--diff compares every parameter, and cannot be used with --get.");
  // Overrides and repeats are no news here: only the values in force are compared.
  const runs = await Promise.all(paths.map((path) => readParameters([path], () => {})));
  const differences: [string, unknown[]][] = [];
  for await (const name of interruptibly(comparedNames(runs))) {
    const values = difference(name, runs);
    if (values) differences.push([name, values]);
  }
  const unrecorded = paths.filter((_, n) => !runs[n].record?.isFull);
  if (unrecorded.length > 0 && differences.some(([, values]) => values.includes(undefined))) {
    context.log(`Without a MOM_parameter_doc.all, the defaults of ${unrecorded.join(" and ")} are shown as not set.`);
  }
  if (args.has("json")) return context.print(`{"differences": ${toObject(differences)}}`);
  if (differences.length === 0) return context.log("The settings have the same values.");
  const shown = (value: unknown): string => (value === undefined ? "(not set)" : toSetting(value));
  const rows = [["", ...paths], ...differences.map(([name, values]) => [name, ...values.map(shown)])];
  const widths = [0, 1].map((n) => rows.reduce((most, row) => Math.max(most, Math.min(row[n].length, 60)), 0));
  context.print(rows.map(([name, a, b]) => `${name.padEnd(widths[0])}  ${a.padEnd(widths[1])}  ${b}`).join("\n"));
}

/** The items, with pauses in which a signal can end the process. */
async function* interruptibly<Item>(items: readonly Item[]): AsyncGenerator<Item> {
  for (const [index, item] of items.entries()) {
    if (index % 1000 === 0) await setImmediate();
    yield item;
  }
}

/** Asking a real file for one name leaves hundreds of lines unused. Those with a suggestion matter most. */
const MOST_WARNINGS = 5;

function shortened(messages: readonly string[]): string[] {
  const shown = messages.filter((message, index) => index < MOST_WARNINGS || message.endsWith("?"));
  const rest = messages.length - shown.length;
  return rest > 0 ? [...shown, `${rest} more lines are unused; --json lists them all.`] : shown;
}

function othersThan(name: string, parameters: ParameterSet): string[] {
  return parameters.names().filter((other) => other !== name);
}

function parseRequest(text: string): { name: string; type: ParameterType } {
  const [, name, word] = /^(\S+):(\w+)$/.exec(text) ?? [];
  const type = PARAMETER_TYPES.find((known) => known === word);
  if (type !== undefined) return { name, type };
  throw new InputError(`--get ${text} should be NAME:TYPE, where TYPE is one of ${PARAMETER_TYPES.join(", ")}.`);
}

/** The parameters of files and run directories. A directory brings the model's own record, if it has one. */
async function readParameters(paths: readonly string[], warn: (message: string) => void): Promise<ParameterSet> {
  if (paths.length === 0) throw new InputError("No FILE is given. Name a parameter file or a MOM6 run directory.");
  const files: string[] = [];
  let record: string | undefined;
  for (const path of paths) {
    const run = (await isFolder(path)) ? await findRun(path) : undefined;
    const found = run?.parameterFiles ?? [path];
    if (found.length === 0) throw new InputError(`${path} has no MOM_input, and no input.nml that names other files.`);
    files.push(...found);
    record ??= run && (await findModelRecord(run.outputFolders));
  }
  const texts = await Promise.all([...new Set(files)].map(readParameterText));
  return new ParameterSet(texts, warn, [], record === undefined ? undefined : await readParameterText(record));
}

function toObject(entries: readonly (readonly [string, unknown])[]): string {
  return `{${[...new Map(entries)].map(([name, value]) => `${JSON.stringify(name)}: ${toJson(value)}`).join(", ")}}`;
}

/** JSON has no infinity, but every reader takes 1e999 for it. */
function toJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(toJson).join(", ")}]`;
  if (typeof value !== "number" || Number.isFinite(value)) return JSON.stringify(value ?? null);
  return Number.isNaN(value) ? '"NaN"' : `${value < 0 ? "-" : ""}1e999`;
}

function toSetting(value: unknown): string {
  if (Array.isArray(value)) return value.map(toSetting).join(", ");
  if (typeof value === "boolean") return value ? "True" : "False";
  return typeof value === "string" ? `"${value}"` : String(value ?? "");
}
