import type { OptionSpec, OptionType, OptionValue } from "../kernel/options.js";

/** An option that a run read, with the value in force. */
export interface OptionRecord {
  readonly name: string;
  readonly spec: OptionSpec;
  readonly value: OptionValue;
  /** The default, given the options before it. */
  readonly fallback: OptionValue;
  /** What settled it: the files, the run's own record, the kind of data, or MOM6's default. */
  readonly source: "files" | "record" | "data" | "default";
}

/** How our documentation files begin, which tells them from MOM6's. */
export const DOCUMENT_MARK = "Written by halocline";

/** Where MOM6 starts the comment on a line of its parameter documentation. */
const COMMENT_COLUMN = 32;
const COMMENT_WIDTH = 86;
const LIST_WIDTH = 100;

/** A value as a parameter file has it. Numbers keep every digit, so they read back the same. */
export function formatValue(type: OptionType, value: OptionValue): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "string") return `"${value}"`;
  const format = (item: number | null): string =>
    item !== null && type.startsWith("real") ? formatReal(item) : String(item ?? "");
  return typeof value === "number" ? format(value) : value.map(format).join(", ");
}

function formatReal(value: number): string {
  const [digits, exponent] = (Object.is(value, -0) ? "-0" : String(value)).split("e");
  return `${digits}${digits.includes(".") ? "" : ".0"}${exponent ? `E${exponent}` : ""}`;
}

/**
 * The text of MOM_parameter_doc.all, or of .short, which leaves out the options at their defaults.
 * Either can be read back as a parameter file.
 */
export function parameterDocument(records: readonly OptionRecord[], form: "all" | "short", heading: string): string {
  const isListed = ({ spec, value, fallback }: OptionRecord): boolean =>
    form === "all" || spec.required !== undefined || formatValue(spec.type, value) !== formatValue(spec.type, fallback);
  const scope = form === "all" ? "Every option that the run read." : "The options that are not at their defaults.";
  return [`! ${heading}`, `! ${scope}`, "", ...records.filter(isListed).flatMap(entryLines), ""].join("\n");
}

function entryLines({ name, spec, value, fallback }: OptionRecord): string[] {
  const text = formatValue(spec.type, value);
  // An empty list cannot be assigned. Undefined, it reads back as unset.
  const setting = text === "" ? [`#undef ${name}`] : continued(`${name} = ${text}`, Array.isArray(value));
  const unit = spec.type === "logical" ? "Boolean" : spec.unit;
  const facts = `${unit ? `[${unit}] ` : ""}default = ${(!spec.required && formatValue(spec.type, fallback)) || "none"}`;
  const choices = spec.choices ? ` One of ${spec.choices.join(", ")}.` : "";
  const comments = wrapped(spec.description + choices, COMMENT_WIDTH).map((line) => line.replaceAll("/*", "/ *"));
  return [
    ...setting.slice(0, -1),
    `${`${setting.at(-1)} `.padEnd(COMMENT_COLUMN)}!   ${facts}`,
    ...comments.map((line) => `${" ".repeat(COMMENT_COLUMN)}! ${line}`),
  ];
}

/** MOM6 reads only 1024 characters of a line, so a long list is continued. */
function continued(setting: string, isList: boolean): string[] {
  const lines = isList ? wrapped(setting, LIST_WIDTH) : [setting];
  return lines.map((line, index) => `${index > 0 ? "    " : ""}${line}${index < lines.length - 1 ? " &" : ""}`);
}

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.match(/\S+/g) ?? []) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
