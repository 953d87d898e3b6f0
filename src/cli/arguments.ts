import { parseArgs } from "node:util";
import { InputError } from "../errors.js";
import { didYouMean } from "../suggest.js";
import type { Arguments, Command } from "./command.js";

/** Splits the words after a command's name into positionals and flags, refusing what the command does not know. */
export function parseArguments(name: string, { flags }: Command, words: string[]): Arguments {
  const options = Object.fromEntries(
    Object.entries(flags).map(([flag, { value, short }]) => [
      flag,
      { type: value ? ("string" as const) : ("boolean" as const), ...(short && { short }) },
    ]),
  );
  const { tokens, positionals } = parseArgs({ args: words, options, strict: false, tokens: true });
  const given = new Map<string, string[]>();
  const usageError = (text: string): InputError => new InputError(`${text} See "halocline ${name} --help".`);
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(flags, token.name)) {
      const known = Object.keys(flags).map((flag) => `--${flag}`);
      throw usageError(`Unknown flag ${token.rawName}.${didYouMean(token.rawName, known)}`);
    }
    const { value, repeatable } = flags[token.name];
    const swallowedFlag = !token.inlineValue && /^--?[a-z]/i.test(token.value ?? "");
    if (value && (token.value === undefined || swallowedFlag)) throw usageError(`${token.rawName} needs ${value}.`);
    if (!value && token.value !== undefined) throw usageError(`${token.rawName} takes no value.`);
    if (value && !repeatable && given.has(token.name)) throw usageError(`${token.rawName} is given twice.`);
    given.set(token.name, [...(given.get(token.name) ?? []), token.value ?? ""]);
  }
  return {
    positionals,
    value: (flag) => given.get(flag)?.[0],
    values: (flag) => given.get(flag) ?? [],
    has: (flag) => given.has(flag),
    required(flag) {
      const value = given.get(flag)?.[0];
      if (value !== undefined) return value;
      const { short, value: placeholder } = flags[flag];
      throw usageError(`${short ? `-${short}` : `--${flag}`} ${placeholder} is required.`);
    },
  };
}

export function commandHelp(name: string, { usage, description, flags }: Command): string {
  const rows = Object.entries(flags).map(([flag, spec]): [string, string] => [
    `${spec.short ? `-${spec.short}, ` : ""}--${flag}${spec.value ? ` ${spec.value}` : ""}`,
    spec.description,
  ]);
  return `Usage: halocline ${name} ${usage}\n\n${description}\n\n${twoColumns(rows)}`;
}

export function twoColumns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(0, ...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}
