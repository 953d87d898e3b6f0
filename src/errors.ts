/**
 * The caller's data, options or usage are wrong. The message names the cause and what to do.
 * The command line exits with status 2 on it, and with 1 on any other error.
 */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** The text of anything that was thrown. */
export function messageOf(problem: unknown): string {
  return problem instanceof Error ? problem.message : String(problem);
}
