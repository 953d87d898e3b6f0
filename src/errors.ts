/** What kind of fault an InputError is, for programs. */
export type ErrorCode = "invalid" | "missing-input" | "ambiguous" | "unit" | "mismatch" | "unsupported";

/** What a program may want to know of a fault, so that it need not read the message. */
export interface ErrorDetails {
  readonly code?: ErrorCode;
  /** The file at fault. */
  readonly file?: string;
  /** The kernel's input at fault, or the first of several. */
  readonly input?: string;
}

/**
 * The caller's data, options or usage are wrong. The message names the cause and what to do.
 * The command line exits with status 2 on it, and with 1 on any other error.
 */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly code: ErrorCode;
  readonly file: string | undefined;
  readonly input: string | undefined;

  constructor(message?: string, details: ErrorDetails & ErrorOptions = {}) {
    super(message, details instanceof Error ? { cause: details } : details);
    this.code = details.code ?? "invalid";
    this.file = details.file;
    this.input = details.input;
  }
}

/** The text of anything that was thrown. */
export function messageOf(problem: unknown): string {
  return problem instanceof Error ? problem.message : String(problem);
}
