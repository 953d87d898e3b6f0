import { InputError } from "../errors.js";

/** The text of a parameter file, with the name that messages give it. */
export interface ParameterText {
  readonly name: string;
  readonly text: string;
}

/** A line of a file, counted from 1. */
export interface Location {
  readonly file: string;
  /** Undefined for a setting that came from no file. */
  readonly line?: number;
}

/** A line with its comments removed and its spacing made regular. */
export interface Line extends Location {
  readonly text: string;
}

/** One setting or stray text, with its continuation lines joined. It is placed at its first line. */
export interface Statement extends Line {
  /** `text` without a leading `#override`. */
  readonly body: string;
  readonly override: boolean;
  /** The path of the block that holds it, such as "OUTER%INNER"; empty outside any. */
  readonly block: string;
  /** The lines that it was joined from. */
  readonly lines: readonly Line[];
}

const COMMENT = /!|\/\/|\/\*/;
const OVERRIDE = "#override ";

/** "MOM_input:12". */
export function where({ file, line }: Location): string {
  return line === undefined ? file : `${file}:${line}`;
}

export function errorAt(location: Location, message: string): InputError {
  return new InputError(`${where(location)}: ${message}`);
}

/** A line as it is quoted in a message. */
export function excerpt(text: string): string {
  return `'${text.length > 80 ? `${text.slice(0, 77)}...` : text}'`;
}

/** The statements of one file. Faults of layout are thrown here; those of a value wait until it is asked for. */
export function scanStatements(file: string, text: string): Statement[] {
  const statements: Statement[] = [];
  const blocks: Line[] = [];
  for (const lines of continuedGroups(significantLines(file, text))) {
    const joined = lines.map((line, index) => (index < lines.length - 1 ? line.text.slice(0, -1) : line.text)).join("");
    const line = { ...lines[0], text: joined };
    const overrideAt = joined.indexOf(OVERRIDE);
    if (overrideAt > 0) throw errorAt(line, `#override must begin the line, but found ${excerpt(joined)}.`);
    const body = overrideAt === 0 ? joined.slice(OVERRIDE.length).trim() : joined;
    const block = blocks.map((open) => open.text).join("%");
    const mark = body.indexOf("%");
    if (mark === 0) closeBlock(blocks, block, { ...line, text: body });
    else if (mark === body.length - 1) blocks.push({ ...line, text: body.slice(0, -1).trim() });
    else statements.push({ ...line, body, override: overrideAt === 0, block, lines });
  }
  const unclosed = blocks.at(-1);
  if (unclosed) throw errorAt(unclosed, `The block ${unclosed.text}% is never closed. End it with a line '%'.`);
  return statements;
}

function closeBlock(blocks: Line[], path: string, line: Line): void {
  if (blocks.length === 0) throw errorAt(line, `${excerpt(line.text)} closes a block, but none is open.`);
  if (line.text !== "%" && line.text !== `%${path}`) {
    throw errorAt(line, `${excerpt(line.text)} does not match the open block. Close it with '%${path}' or '%'.`);
  }
  blocks.pop();
}

/** The lines that hold more than comments. */
function significantLines(file: string, text: string): Line[] {
  const lines: Line[] = [];
  let openComment: Location | undefined;
  for (const [index, raw] of text.split(/\r\n|\r|\n/).entries()) {
    const location = { file, line: index + 1 };
    if (openComment) {
      if (raw.includes("*/")) openComment = undefined;
      continue;
    }
    // MOM6 knows no no-break space, but it is invisible and comes with text pasted from a web page.
    const content = raw
      .split(COMMENT, 1)[0]
      .replace(/[\t\u00a0\ufeff]/g, " ")
      .trim();
    if (content !== "") {
      lines.push({ ...location, text: regularSpacing(content, location) });
      continue;
    }
    // Only a line with no setting can open a comment that runs on.
    const opensAt = raw.indexOf("/*");
    if (opensAt >= 0 && !raw.includes("*/", opensAt + 2)) openComment = location;
  }
  if (openComment) throw errorAt(openComment, "This /* comment is never closed. End it with */.");
  return lines;
}

/** Outside quotes: single spaces, and one on each side of "=". */
function regularSpacing(content: string, location: Location): string {
  const spaced = content.replace(/"[^"]*"|'[^']*'|["']|[^"']+/g, (piece) => {
    if (piece === '"' || piece === "'") {
      const hint = "Close it, and keep !, // and /* out of strings: they start a comment even there.";
      throw errorAt(location, `A quote is unmatched in ${excerpt(content)}. ${hint}`);
    }
    return /^["']/.test(piece) ? piece : piece.replaceAll("=", " = ").replace(/ +/g, " ");
  });
  return spaced.trim();
}

/** Groups each line that ends in & or a backslash with the next. */
function continuedGroups(lines: readonly Line[]): Line[][] {
  const groups: Line[][] = [];
  let group: Line[] = [];
  for (const line of lines) {
    group.push(line);
    if (/[&\\]$/.test(line.text)) continue;
    groups.push(group);
    group = [];
  }
  const last = group.at(-1);
  if (last) throw errorAt(last, `${excerpt(last.text)} is continued, but no line follows it.`);
  return groups;
}
