import { reworded } from "../mention.js";

/** The flag for a setting of `runFiles`: dryRun is dry-run. */
export function flagOf(setting: string): string {
  return setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** A message of the library as the terminal shows it: settings become flags, and a file's control codes do nothing. */
export function asFlags(message: string): string {
  return reworded(message, ({ setting, key, value }) => {
    const flag = { output: "-o", params: "-p" }[setting] ?? `--${flagOf(setting)}`;
    const argument = [key, value].filter((part) => part !== undefined).join("=");
    return argument === "" ? flag : `${flag} ${/\s/.test(argument) ? `"${argument}"` : argument}`;
  }).replace(/[^\P{Cc}\n\t]/gu, "?");
}
