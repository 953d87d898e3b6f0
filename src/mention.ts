// How a message names a setting of `runFiles`. Messages are written once, as a program would give the setting, and the
// command line shows each mention as its flag.

/** A setting as a message mentions it: `set: { t_air: "20" }` has all three parts. */
export interface Mention {
  readonly setting: string;
  readonly key?: string;
  readonly value?: string;
}

/** A setting alone, or with a value: `time`, `time: "0:12"`, `steric: true`. */
export function setting(name: string, value?: string | number | true): string {
  if (value === undefined) return `\`${name}\``;
  return `\`${name}: ${value === true ? value : JSON.stringify(String(value))}\``;
}

/** One entry of `set`, `var` or `unit`, alone or with a value: `set.t_air`, `set: { t_air: "20" }`. */
export function entry(name: "set" | "var" | "unit", key: string, value?: string | number): string {
  return value === undefined ? `\`${name}.${key}\`` : `\`${name}: { ${key}: ${JSON.stringify(String(value))} }\``;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const MENTION = new RegExp(`\`(\\w+)(?:\\.([^\`]+)|: true|: (${QUOTED})|: \\{ ([^\`]+?): (${QUOTED}) \\})?\``, "g");

/** The text with each mention in other words. One for which `word` gives nothing stays as it is. */
export function reworded(text: string, word: (mention: Mention) => string | undefined): string {
  return text.replace(
    MENTION,
    (whole, name: string, bareKey?: string, alone?: string, key?: string, keyed?: string) => {
      const quoted = alone ?? keyed;
      return word({ setting: name, key: bareKey ?? key, value: quoted && (JSON.parse(quoted) as string) }) ?? whole;
    },
  );
}
