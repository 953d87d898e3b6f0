// What the lines above a table's rows hold: names, units, descriptions and remarks.
import { parseUnit } from "../cf/units.js";
import { isMissingWord, isNumber } from "./numbers.js";
import type { Records, Separator } from "./records.js";

/** The brackets, digits and signs of East Asian keyboards. */
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const UNIT =
  /^[([]?(deg|[°º%℃℉]|percent|celsius|kelvin|fraction|(milli)?(met(er|re)|bar)|knot|watt|utc|(k?m|cm|[hk]?pa|mb(ar)?|k?g|k|c|f|w|s|sec|kts?|kn|mph|psu|ft|yr|1|1e-3)(?![a-z\d_]))/i;
/** Units that nobody would use as a column's name. */
const CLEAR_UNIT =
  /^([([].*[)\]]|[°º%℃℉].*|\S{1,9} ?\/ ?\S{1,9}|\w+ [a-z]+-\d|deg(rees?)?[ _]?[cfk]|knots|kts|[hk]pa|[md]bar|psu|percent)$/i;
const ERROR_CODE =
  /^(err(or)?\d*|e\d+|fail(ed)?|fault|bad|invalid|over(range|flow)?|off(line)?|[+-]?inf|#[a-z/0]+[!?])$/i;
/** How a logger made a column's values, or their type. */
const HEADING_WORD =
  /^(avg|smp|min|max|tot|std|wvc|mean|sum|inst|float\d*|double|real|int(eger|\d+)?|numeric|number)$/i;

/** Text that a terminal shows and does not obey. Colour codes go, and any other control character becomes U+FFFD. */
export function printable(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the escape character is what is looked for
  return text.replace(/\x1b\[[\d;]*m/g, "").replace(/(?![\t\n])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

/**
 * A record's cells as names or units. It may be written as a comment.
 * @param parting A space parts the cells even if the rows have another separator
 */
export function headerCells(records: Records, record: number, parting = records.separator): string[] {
  let cells = records
    .cells(record)
    .map((cell) =>
      printable(cell.normalize("NFC").replace(/\s+/g, " ")).replace(FULL_WIDTH, (it) => it.normalize("NFKC")),
    );
  if (parting !== records.separator) cells = cells.flatMap((cell) => cell.split(" ")).filter(Boolean);
  if (cells[0]?.startsWith("#") && (cells[0].length === 1 || !isMissingWord(cells[0]))) {
    cells[0] = cells[0].replace(/^#+\s*"?|"$/g, "");
    if (parting === " " && cells[0] === "") cells.shift();
  }
  return withBracketsJoined(cells, parting);
}

/** Spaces do not part a name from its unit, as in "wind [m s-1]", nor the words inside brackets. */
function withBracketsJoined(cells: string[], parting: Separator): string[] {
  if (parting !== " ") return cells;
  const isUnitRow = cells.filter((cell) => /^[([]/.test(cell)).length * 2 > cells.length;
  const joined: string[] = [];
  let [isOpen, hasUnit] = [false, true];
  for (const cell of cells) {
    if (isOpen || (!hasUnit && !isUnitRow && /^[([]/.test(cell))) joined[joined.length - 1] += ` ${cell}`;
    else joined.push(cell);
    hasUnit = /[)\]]$/.test(cell);
    isOpen = !/[)\]]/.test(cell) && (isOpen || /[([]/.test(cell));
  }
  return joined;
}

/** Whether a cell could name a column. MM is a missing value in NDBC's rows, but the month in its header. */
export function isWord(cell: string): boolean {
  return !isNumber(cell) && !ERROR_CODE.test(cell) && (!isMissingWord(cell) || cell === "mm");
}

/**
 * How much the cells above the columns of numbers look like units: most of them do, one does beyond doubt, one may,
 * or none does. Many columns have units that we do not know.
 */
export function unitEvidence(
  cells: readonly string[],
  numeric: readonly boolean[],
): "most" | "clear" | "some" | "none" {
  const filled = cells.filter((cell, column) => numeric[column] && !isMissingWord(cell));
  if (filled.some((cell) => isNumber(cell) && !/^(1|1e-0?\d|0\.001)$/i.test(cell))) return "none";
  if (cells.some((cell) => /^\d{1,4}[-/.:]\d\d?[-/.:]\d/.test(cell))) return "none";
  const words = filled.filter(isWord);
  const usual = filled.filter((cell) => UNIT.test(cell));
  if (usual.some(isWord) && 2 * usual.length >= filled.length) return "most";
  if (words.some((cell) => CLEAR_UNIT.test(cell))) return "clear";
  return words.some((cell) => !HEADING_WORD.test(cell) && (UNIT.test(cell) || parseUnit(cell))) ? "some" : "none";
}

/** Whether a row of words describes its columns, where a row of error codes would repeat one or two short words. */
export function isHeadingRow(cells: readonly string[], numeric: readonly boolean[]): boolean {
  const words = cells.filter((cell, column) => numeric[column] && isWord(cell));
  const areDescriptions = words.length > 1 && new Set(words).size === words.length;
  return areDescriptions || (words.length > 0 && words.every((word) => HEADING_WORD.test(word)));
}

/** All the lines as `comment`, and each "KEY = value" or "key: value" among them under its key. */
export function preambleAttributes(typed: readonly string[]): Record<string, string> {
  const lines = typed.map(printable);
  const pairs = lines.flatMap((line) => {
    const [, key, value] = /^[#*%\s]*(\p{L}[^=:,;\t]{0,60})[=:](.*)$/u.exec(line) ?? [];
    return key && value.trim() ? [[key.trim(), value.trim()]] : [];
  });
  const comment = lines.join("\n").trim();
  return Object.fromEntries(comment ? [...pairs, ["comment", comment]] : []);
}
