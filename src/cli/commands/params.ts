import { InputError } from "../../errors.js";
import { readParameterText } from "../../inputs/mom6/parameter-file.js";
import { findRun, isFolder } from "../../inputs/mom6/run-directory.js";
import { likelyType } from "../../params/likely-type.js";
import { checkObsolete } from "../../params/obsolete.js";
import { PARAMETER_TYPES, ParameterSet, type ParameterType } from "../../params/parameters.js";
import { unusedLines, unusedPolicy } from "../../params/unused.js";
import { didYouMean } from "../../suggest.js";
import type { Command } from "../command.js";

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
    json: { description: 'Print {"values": {...}, "unused": [...]}' },
  },
  async run(args, context) {
    const asked = args.values("get").map(parseRequest);
    const texts = await Promise.all((await parameterFiles(args.positionals)).map(readParameterText));
    const parameters = new ParameterSet(texts, context.warn);
    const { report, fatal } = unusedPolicy(parameters);
    const requests = asked.length > 0 ? asked : parameters.names().map((name) => ({ name, type: undefined }));
    const values = requests.flatMap(({ name, type }) => {
      const value = parameters.get(name, type ?? likelyType(parameters.setting(name)));
      if (value === undefined && type)
        context.log(`${name} is not set.${didYouMean(name, othersThan(name, parameters))}`);
      return value === undefined ? [] : [[name, value] as const];
    });

    const unused = unusedLines(
      parameters,
      requests.map(({ name }) => name),
    );
    const messages = unused.map(({ message }) => message);
    if (fatal && unused.length > 0) throw new InputError([...messages, "FATAL_UNUSED_PARAMS is true."].join("\n"));
    if (report) for (const message of shortened(messages)) context.warn(message);
    checkObsolete(parameters, new Set());

    if (args.has("json")) {
      const entries = [...new Map(values)].map(([name, value]) => `${JSON.stringify(name)}: ${toJson(value)}`);
      context.print(`{"values": {${entries.join(", ")}}, "unused": ${toJson(unused.map(({ line }) => line.text))}}`);
    } else {
      for (const [name, value] of values) context.print(`${name} = ${toSetting(value)}`);
    }
  },
};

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

async function parameterFiles(paths: readonly string[]): Promise<string[]> {
  if (paths.length === 0) throw new InputError("No FILE is given. Name a parameter file or a MOM6 run directory.");
  const files: string[] = [];
  for (const path of paths) {
    const found = (await isFolder(path)) ? (await findRun(path)).parameterFiles : [path];
    if (found.length === 0) throw new InputError(`${path} has no MOM_input, and no input.nml that names other files.`);
    files.push(...found);
  }
  return [...new Set(files)];
}

/** JSON has no infinity, but every reader takes 1e999 for it. */
function toJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(toJson).join(", ")}]`;
  if (typeof value !== "number" || Number.isFinite(value)) return JSON.stringify(value);
  return Number.isNaN(value) ? '"NaN"' : `${value < 0 ? "-" : ""}1e999`;
}

function toSetting(value: unknown): string {
  if (Array.isArray(value)) return value.map(toSetting).join(", ");
  if (typeof value === "boolean") return value ? "True" : "False";
  return typeof value === "string" ? `"${value}"` : String(value ?? "");
}
