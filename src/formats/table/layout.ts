import { InputError } from "../../errors.js";
import { type DecimalMark, decimalMarkOf, isMissingWord, isNumber } from "./numbers.js";
import { Records, type Separator } from "./records.js";
import { HEAD_BYTES } from "./text.js";

export interface TableColumn {
  /** As in the header, less any unit. Empty for a column without a name. */
  readonly name: string;
  /** The header's whole cell: "Wind [km/h]". */
  readonly label: string;
  readonly unit?: string;
  /** Whether its first rows hold numbers. */
  readonly numeric: boolean;
  /** Undefined where the file leaves it in doubt. */
  readonly decimalMark?: DecimalMark;
  /** A number that stands for "no value" in this column alone. */
  readonly missingCode?: number;
}

export interface Layout {
  readonly separator: Separator;
  readonly columns: readonly TableColumn[];
  /** The lines of names and units, to know them when files were joined end to end. */
  readonly headerRows: readonly (readonly string[])[];
  readonly headerLine: number;
  /** What the file says of itself above the header. */
  readonly attributes: Readonly<Record<string, string>>;
  /** The first record after the header. */
  readonly firstRecord: number;
}

const SEPARATORS: readonly Separator[] = ["\t", ";", ",", "|"];
const SAMPLE_ROWS = 24;
/** The brackets, digits and signs of East Asian keyboards. */
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const UNIT =
  /^[([]?(deg|[°º%℃℉]|percent|celsius|kelvin|fraction|(milli)?(met(er|re)|bar)|knot|watt|utc|(k?m|cm|[hk]?pa|mb(ar)?|k?g|k|c|f|w|s|sec|kts?|kn|mph|psu|ft|yr|1|1e-3)(?![a-z\d_]))/i;

/** Works out a table's separator, header and columns from the start of its text. */
export function findLayout(name: string, head: string, last: boolean): { layout: Layout; records: Records } {
  const separator = findSeparator(head, last);
  const records = new Records(head, separator, 1, last);
  const sample = lastRows(records);
  const numeric = numericColumns(sample);
  const headerRecord = findHeader(records, numeric, separator);
  if (headerRecord === undefined) throw noTable(name, records, numeric.includes(true));

  const labels = headerCells(records, headerRecord, separator);
  const headerRows = [records.cells(headerRecord)];
  let units: string[] = [];
  let firstRecord = headerRecord + 1;
  for (; firstRecord < records.count; firstRecord++) {
    const cells = headerCells(records, firstRecord, separator);
    if (cells.every((cell) => cell === "")) continue;
    const areUnits = units.length === 0 && isUnitRow(cells, numeric);
    if (!areUnits && (cells.some((cell) => isNumber(cell) || /^\d/.test(cell)) || countWords(cells, numeric) === 0))
      break;
    if (areUnits) units = cells;
    headerRows.push(records.cells(firstRecord));
  }

  const fileMark = commonMark(sample.flat()) ?? (separator === "," || separator === " " ? "." : undefined);
  const columns = labels.map((label, index): TableColumn => {
    const [, bare = label, inBrackets] = /^(.*?\S)\s*[([](.*)[)\]]$/s.exec(label) ?? [];
    return {
      name: bare,
      label,
      unit:
        (isMissingWord(units[index] ?? "") && units[index] !== "mm" ? inBrackets : units[index])
          ?.replace(/^[([](.*)[)\]]$/, "$1")
          .trim() || undefined,
      numeric: numeric[index] ?? false,
      decimalMark: commonMark(sample.map((row) => row[index] ?? "")) ?? fileMark,
    };
  });
  const headerLine = records.lines[headerRecord];
  const attributes = preambleAttributes(head.split(/\r\n?|\n/, headerLine - 1));
  return { layout: { separator, columns, headerRows, headerLine, attributes, firstRecord }, records };
}

/** All the lines as `comment`, and each "KEY = value" or "key: value" among them under its key. */
function preambleAttributes(lines: readonly string[]): Record<string, string> {
  const pairs = lines.flatMap((line) => {
    const [, key, value] = /^[#*\s]*(\p{L}[^=:,;\t]{0,60})[=:](.*)$/u.exec(line) ?? [];
    return key && value.trim() ? [[key.trim(), value.trim()]] : [];
  });
  const comment = lines.join("\n").trim();
  return Object.fromEntries(comment ? [...pairs, ["comment", comment]] : []);
}

/** The separator that turns the last lines of the sample into the most numbers. */
function findSeparator(head: string, last: boolean): Separator {
  const declared = SEPARATORS.find((mark) => head.slice(0, 6).replace('"', "").toLowerCase().startsWith(`sep=${mark}`));
  if (declared) return declared;
  const lines = head.split(/[\r\n]+/).slice(0, last ? undefined : -1);
  const withDigits = lines.filter((line) => /\d/.test(line)).slice(-8);
  const score = (mark: Separator): number => {
    const rows = withDigits.map((line) => new Records(line, mark, 1, true)).filter((records) => records.count > 0);
    return rows.flatMap((row) => (row.width(0) > 1 || mark === " " ? row.cells(0) : [])).filter(isNumber).length;
  };
  // Spaces also occur inside cells, so they must win clearly.
  let best: Separator = " ";
  let bestScore = score(" ") / 2;
  for (const mark of SEPARATORS) {
    const numbers = head.includes(mark) ? score(mark) : 0;
    if (numbers > bestScore) [best, bestScore] = [mark, numbers];
  }
  return best;
}

/** The last rows that hold a number: far enough down to be data, whatever stands above the header. */
function lastRows(records: Records): string[][] {
  const rows: string[][] = [];
  for (let record = records.count - 1; record >= 0 && rows.length < SAMPLE_ROWS; record--) {
    const cells = records.cells(record);
    if (cells.some(isNumber) && !cells[0].startsWith("#")) rows.push(cells);
  }
  const filled = rows.map((cells) => cells.filter(Boolean).length);
  const most = Math.max(...filled);
  return rows.filter((_, row) => filled[row] > most / 2);
}

function numericColumns(rows: readonly string[][]): boolean[] {
  return Array.from({ length: Math.max(0, ...rows.map((row) => row.length)) }, (_, column) => {
    const cells = rows.map((row) => row[column] ?? "").filter((cell) => !isMissingWord(cell));
    return cells.length > 0 && 2 * cells.filter(isNumber).length >= cells.length;
  });
}

/**
 * The row with the most different words above the columns of numbers. Of equals it is the last before the data.
 * A row or two of numbers with a header of their own, as some services put first, are details of the export.
 */
function findHeader(records: Records, numeric: readonly boolean[], separator: Separator): number | undefined {
  const numericCount = numeric.filter(Boolean).length;
  let best: number | undefined;
  let bestWords = Math.floor(numericCount / 2) + 1;
  let dataRows = 0;
  for (let record = 0; record < records.count && dataRows < 3; record++) {
    const cells = headerCells(records, record, separator);
    const numbers = cells.filter((cell, column) => numeric[column] && isNumber(cell)).length;
    if ((best !== undefined || (separator === " " && record > 0)) && isUnitRow(cells, numeric)) continue;
    if (best !== undefined && 2 * numbers > numericCount) dataRows++;
    if (separator === " " && cells.length !== numeric.length) continue;
    const words = countWords(cells, numeric);
    const startsAfresh = (): boolean =>
      records.cells(record - 1).join("") === "" && String(records.cells(record)) !== String(records.cells(best ?? 0));
    if (words >= bestWords && (dataRows === 0 || startsAfresh())) [best, bestWords, dataRows] = [record, words, 0];
  }
  return best;
}

function countWords(cells: readonly string[], numeric: readonly boolean[]): number {
  // MM is a missing value in NDBC's rows, but the month in its header.
  const isWord = (cell: string): boolean => !isNumber(cell) && (!isMissingWord(cell) || cell === "mm");
  return new Set(cells.filter((cell, column) => numeric[column] && isWord(cell))).size;
}

function isUnitRow(cells: readonly string[], numeric: readonly boolean[]): boolean {
  const filled = cells.filter((cell, column) => numeric[column] && !isMissingWord(cell));
  const units = filled.filter((cell) => UNIT.test(cell));
  if (filled.some((cell) => isNumber(cell) && !/^(1|1e-0?3|0\.001)$/i.test(cell))) return false;
  return units.some((cell) => !isNumber(cell)) && 2 * units.length >= filled.length;
}

/** A header may be written as a comment. */
function headerCells(records: Records, record: number, separator: Separator): string[] {
  const cells = records.cells(record).map((cell) =>
    cell
      .normalize("NFC")
      .replace(/\s+/g, " ")
      .replace(FULL_WIDTH, (it) => it.normalize("NFKC")),
  );
  if (!cells[0]?.startsWith("#") || (cells[0].length > 1 && isMissingWord(cells[0]))) return cells;
  cells[0] = cells[0].replace(/^#+\s*"?|"$/g, "");
  return separator === " " && cells[0] === "" ? cells.slice(1) : cells;
}

/** The decimal mark of these cells, if they show one and agree. */
function commonMark(cells: readonly string[]): DecimalMark | undefined {
  const marks = new Set(cells.map(decimalMarkOf));
  if (marks.has(".") === marks.has(",")) return undefined;
  return marks.has(".") ? "." : ",";
}

function noTable(name: string, records: Records, hasNumbers: boolean): InputError {
  if (records.consumed < records.text.length && records.text.includes('"', records.consumed)) {
    return unclosedQuote(name, records.nextLine);
  }
  return new InputError(
    hasNumbers
      ? `${name} has rows of numbers but no header that fits them. Put a line above them with one name for each column.`
      : `${name} has no rows of numbers in its first ${HEAD_BYTES / 1024} KB. A table needs a line of column names, ` +
          "then rows whose cells are parted by commas, semicolons, tabs or spaces.",
  );
}

export function unclosedQuote(name: string, line: number): InputError {
  return new InputError(`${name}, line ${line}: a quote opens a cell and is never closed. Close it or take it out.`);
}
