import { InputError } from "../errors.js";
import { DOCUMENT_MARK } from "./document.js";
import { errorAt, excerpt, type ParameterText, type Statement, scanStatements, where } from "./lines.js";
import { ModelRecord, RECORD_HEADING } from "./record.js";
import { pathOf, type Setting, SettingIndex, settingInForce } from "./settings.js";
import { type CalendarDate, readDate, readTime, type Time } from "./times.js";
import {
  hasIgnoredText,
  readFirst,
  readInteger,
  readList,
  readLogical,
  readReal,
  readString,
  readStrings,
} from "./values.js";

/** The value of each type of read. A null in a list is an item that the file leaves empty. */
export interface ParameterTypes {
  int: number;
  real: number;
  logical: boolean;
  string: string;
  ints: (number | null)[];
  reals: (number | null)[];
  strings: string[];
  time: Time;
  date: CalendarDate;
}

export type ParameterType = keyof ParameterTypes;

export type { ParameterText };

const unlessEmpty =
  <Value>(read: (text: string) => Value | undefined) =>
  ({ text }: Setting): Value | undefined =>
    text === "" ? undefined : read(text);

const READERS: { [Type in ParameterType]: (setting: Setting) => ParameterTypes[Type] | undefined } = {
  int: unlessEmpty((text) => readFirst(text, readInteger)),
  real: unlessEmpty((text) => readFirst(text, readReal)),
  // A #define is true whatever follows the name.
  logical: ({ form, text }) => (form === "assign" ? readFirst(text, readLogical) : form === "define"),
  string: ({ text }) => readString(text),
  ints: unlessEmpty((text) => readList(text, readInteger)),
  reals: unlessEmpty((text) => readList(text, readReal)),
  strings: ({ text }) => readStrings(text),
  time: unlessEmpty(readTime),
  date: unlessEmpty(readDate),
};

export const PARAMETER_TYPES = Object.keys(READERS) as ParameterType[];

/**
 * Parameter files read as MOM6 reads them. They carry no types, so most faults of a line come to light only when its
 * parameter is asked for, and a line that nobody asks for does no harm.
 */
export class ParameterSet {
  /** MOM6's own record of the run, which gives what the files leave unset. */
  readonly record: ModelRecord | undefined;
  /** Whether the files are a model's, and so may leave options to the defaults of another version of MOM6. */
  readonly describesModel: boolean;
  private readonly statements: readonly Statement[];
  private readonly forced: readonly Statement[];
  private readonly inFiles: SettingIndex;
  private readonly inForced: SettingIndex;
  private readonly used = new Set<Statement>();
  private readonly asked = new Set<string>();
  private readonly warned = new Set<string>();
  private readonly onWarning: (message: string) => void;

  /**
   * @param forced Settings that win over every line of the files, overrides included.
   * @param record The MOM_parameter_doc file that MOM6 wrote. By default, whichever of `files` is a full one.
   */
  constructor(
    files: readonly ParameterText[],
    onWarning: (message: string) => void,
    forced: readonly ParameterText[] = [],
    record: ParameterText | undefined = files.find(({ text }) => text.startsWith(RECORD_HEADING)),
  ) {
    this.onWarning = onWarning;
    this.statements = files.flatMap(({ name, text }) => scanStatements(name, text));
    this.forced = forced
      .flatMap(({ name, text }) => scanStatements(name, text))
      .map((statement) => ({ ...statement, line: undefined }));
    this.inFiles = new SettingIndex(this.statements);
    this.inForced = new SettingIndex(this.forced);
    this.describesModel = files.length > 0 && !files.some(({ text }) => text.startsWith(`! ${DOCUMENT_MARK}`));
    try {
      this.record = record && new ModelRecord(record);
    } catch (problem) {
      if (!(problem instanceof InputError)) throw problem;
      this.warn(`The model's record of its parameters cannot be read, and is not used. ${problem.message}`);
    }
  }

  /** The value of "NAME" or "BLOCK%NAME" in the files, or else in the record. Names are case sensitive. */
  get<Type extends ParameterType>(path: string, type: Type): ParameterTypes[Type] | undefined {
    if (!Object.hasOwn(READERS, type)) {
      throw new InputError(`${type} is not a type of parameter. Use one of ${PARAMETER_TYPES.join(", ")}.`);
    }
    const setting = this.setting(path);
    if (setting === undefined) return undefined;
    // MOM6 reads a logical from every line that sets it, even from one that is overridden.
    if (type === "logical" && setting.statement.line !== undefined) {
      for (const other of this.inFiles.settingsOf(path)) typedValue(other, path, type);
    }
    const value = typedValue(setting, path, type);
    this.warnOfSurprise(path, type, setting, value);
    return value;
  }

  /** The setting in force for a parameter. */
  setting(path: string): Setting | undefined {
    return this.stated(path) ?? this.record?.setting(path);
  }

  /** The setting in force, leaving the record aside. Every statement about the parameter then counts as used. */
  stated(path: string): Setting | undefined {
    this.asked.add(path);
    const inFiles = this.inFiles.settingsOf(path);
    const forced = this.inForced.settingsOf(path);
    for (const { statement } of [...inFiles, ...forced]) this.used.add(statement);
    return forced.at(-1) ?? settingInForce(path, inFiles, (message) => this.warn(message));
  }

  wasAskedFor(path: string): boolean {
    return this.asked.has(path);
  }

  /** Every parameter that some line sets, in order of appearance. */
  names(): string[] {
    return [...new Set([...this.statements, ...this.forced].flatMap((statement) => pathOf(statement) ?? []))];
  }

  /** The statements of the files, each with whether a read has used it so far. */
  usage(): { statement: Statement; used: boolean }[] {
    return this.statements.map((statement) => ({ statement, used: this.used.has(statement) }));
  }

  /** Passes a warning on, once. */
  warn(message: string): void {
    if (!this.warned.has(message)) this.onWarning(message);
    this.warned.add(message);
  }

  /** Warns where MOM6's reading of a line, which we follow, is unlikely to be what its writer meant. */
  private warnOfSurprise(path: string, type: ParameterType, setting: Setting, value: unknown): void {
    const { statement, form, text } = setting;
    const dropsText = (type === "int" || type === "real") && hasIgnoredText(text);
    const definesFalse = type === "logical" && form === "define" && /^(\.?f|0)/i.test(text);
    const looksCommented = form === "assign" && statement.body.startsWith("#");
    if (value !== undefined && (dropsText || definesFalse || looksCommented)) {
      this.warn(`${where(statement)}: MOM6 reads ${excerpt(statement.text)} as ${path} = ${value}, and so do we.`);
    }
  }
}

export function typedValue<Type extends ParameterType>(
  setting: Setting,
  path: string,
  type: Type,
): ParameterTypes[Type] | undefined {
  try {
    return READERS[type](setting);
  } catch (problem) {
    if (problem instanceof InputError) throw errorAt(setting.statement, `Cannot read ${path}: ${problem.message}.`);
    throw problem;
  }
}
