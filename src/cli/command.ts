export interface FlagSpec {
  /** The placeholder for its value in the help, such as "FILE". A flag without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly repeatable?: boolean;
  readonly description: string;
}

/** A command line, checked against the command's flags. Names are the long ones, without dashes in front. */
export interface Arguments {
  readonly positionals: readonly string[];
  value(flag: string): string | undefined;
  /** The value of a flag that must be given. */
  required(flag: string): string;
  values(flag: string): readonly string[];
  has(flag: string): boolean;
}

export interface Context {
  /** Writes a line to standard error. */
  log(message: string): void;
  /** Writes a line to standard error, marked as a warning. The same text is shown once. */
  warn(message: string): void;
  /** Writes a line to standard output. */
  print(text: string): void;
  /** Aborted by Ctrl-C or a termination signal. The process then exits, running its "exit" listeners. */
  readonly signal: AbortSignal;
  /** The command as typed, for an output's history attribute. */
  readonly commandLine: string;
}

/** One file in src/cli/commands exports one of these as `command`. It throws InputError for bad usage or input. */
export interface Command {
  /** What follows the command's name: "INPUT... -o OUT". */
  readonly usage: string;
  /** Text under the usage line in the help. */
  readonly description: string;
  readonly flags: Readonly<Record<string, FlagSpec>>;
  run(args: Arguments, context: Context): Promise<void>;
}

export const BACKEND_FLAG: FlagSpec = { value: "auto|gpu|cpu", description: "Where to compute (default auto)" };
