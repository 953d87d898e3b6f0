import { didYouMean } from "../suggest.js";
import { excerpt, type Line, type Statement, where } from "./lines.js";
import type { ParameterSet } from "./parameters.js";
import { pathOf } from "./settings.js";

/** How the files want unused lines treated. */
export interface UnusedPolicy {
  readonly report: boolean;
  readonly fatal: boolean;
}

/** Reads the settings that MOM6 addresses to its parser, so that none of them counts as unused. */
export function unusedPolicy(parameters: ParameterSet): UnusedPolicy {
  parameters.get("SEND_LOG_TO_STDOUT", "logical");
  documentPolicy(parameters);
  return {
    report: parameters.get("REPORT_UNUSED_PARAMS", "logical") ?? true,
    fatal: parameters.get("FATAL_UNUSED_PARAMS", "logical") ?? false,
  };
}

/** Which forms of the parameter documentation the files ask for. */
export function documentPolicy(parameters: ParameterSet): ("all" | "short")[] {
  if (parameters.get("DOCUMENT_FILE", "string") === "") return [];
  const complete = parameters.get("COMPLETE_DOCUMENTATION", "logical") ?? true;
  const minimal = parameters.get("MINIMAL_DOCUMENTATION", "logical") ?? true;
  return [...(complete ? (["all"] as const) : []), ...(minimal ? (["short"] as const) : [])];
}

/** A line that no read has used, and a message about it. */
export interface UnusedLine {
  readonly line: Line;
  readonly message: string;
}

/** Suggestions stop after this many pairs of names, so that the time stays linear in the size of a file. */
const MOST_COMPARISONS = 200_000;

/** The lines that MOM6 would call unused. It counts all but the last line of a continued setting among them. */
export function unusedLines(parameters: ParameterSet, known: readonly string[]): UnusedLine[] {
  const names = new Set(known);
  let comparisons = MOST_COMPARISONS;
  const suggestion = (statement: Statement): string => {
    const name = pathOf(statement);
    if (name === undefined || names.has(name) || comparisons < 0) return "";
    comparisons -= names.size;
    return didYouMean(name, names);
  };
  return parameters.usage().flatMap(({ statement, used }) => {
    const note = used ? " It is read, but MOM6 counts a continued line as unused." : suggestion(statement);
    const lines = used ? statement.lines.slice(0, -1) : statement.lines;
    return lines.map((line) => ({ line, message: `${where(line)}: Unused line ${excerpt(line.text)}.${note}` }));
  });
}

/** Real parameters of MOM6 that are one slip away from another, where a command may know only one of the two. */
const LOOKALIKES = /^([PTS]_REF|KV_[BT]BL_MIN)$/;

/**
 * The unused lines that look like mistakes: those that are no setting at all, and those whose name is one slip away
 * from a known one. All others are taken to be meant for parts of MOM6 that we lack.
 */
export function suspectLines(parameters: ParameterSet, known: readonly string[]): UnusedLine[] {
  return parameters.usage().flatMap(({ statement, used }) => {
    const name = pathOf(statement);
    if (used || (name !== undefined && (known.includes(name) || LOOKALIKES.test(name)))) return [];
    const meant = name === undefined ? undefined : known.find((candidate) => isSlipFor(name, candidate));
    // People take # for a comment mark, and as a rule MOM6 ignores such lines too.
    if (meant === undefined && (name !== undefined || /^#(?! ?(over|def|undef))/i.test(statement.text))) return [];
    const message = `${where(statement)}: Unused line ${excerpt(statement.text)}.`;
    return [{ line: statement, message: meant === undefined ? message : `${message} Did you mean ${meant}?` }];
  });
}

/** Whether a name differs from another only in case and underscores, or by one wrong, lost, extra or swapped letter. */
function isSlipFor(name: string, known: string): boolean {
  const [a, b] = [name, known].map((each) => each.toUpperCase().replaceAll("_", ""));
  if (a === b) return true;
  if (b.length < 4) return false;
  let [start, end] = [0, 0];
  while (start < Math.min(a.length, b.length) && a[start] === b[start]) start++;
  while (start + end < Math.min(a.length, b.length) && a.at(-1 - end) === b.at(-1 - end)) end++;
  const [left, right] = [a, b].map((each) => each.slice(start, each.length - end));
  return (left.length <= 1 && right.length <= 1) || (left.length === 2 && left[1] + left[0] === right);
}
