// The layout of a table that follows no fixed format is worked out from its first rows.
import { InputError } from "../../errors.js";
import type { Attributes } from "../dataset/types.js";
import { headerCells, isHeadingRow, isWord, preambleAttributes, unitEvidence } from "./header.js";
import { type DecimalMark, decimalMarkOf, isMissingWord, isNumber, withoutUnit } from "./numbers.js";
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
  /** Whether a row may end before it, even though it holds numbers. */
  readonly optional?: boolean;
  /** What the format says of it, in CF's terms. */
  readonly attributes?: Attributes;
}

export interface TableLayout {
  readonly separator: Separator;
  readonly columns: readonly TableColumn[];
  /** The lines of names and units, to know them when files were joined end to end. */
  readonly headerRows: readonly (readonly string[])[];
  readonly headerLine: number;
  /** What the file says of itself above the header. */
  readonly attributes: Attributes;
  /** The first record after the header. */
  readonly firstRecord: number;
  /** The width of every cell, where the format fixes it [characters]. */
  readonly cellWidth?: number;
  /** The line that ends the rows, where the format has one. */
  readonly endMark?: string;
  /** How many rows the header promises. */
  readonly statedRows?: number;
  /** Whether the format's own text is Windows-1252. */
  readonly isLegacyText?: boolean;
}

const SEPARATORS: readonly Separator[] = ["\t", ";", ",", "|"];
const SAMPLE_ROWS = 24;
/** How far below the names a row of units is looked for. */
const MAX_HEADING_ROWS = 4;

/** Works out a table's separator, header and columns from the start of its text. */
export function findLayout(name: string, head: string, last: boolean): TableLayout {
  const separator = findSeparator(head, last);
  const records = new Records(head, separator, 1, last);
  const sample = lastRows(records);
  const numeric = numericColumns(sample);
  // Rows that are parted by tabs may stand under names that are lined up with spaces.
  const found = (separator === "\t" ? (["\t", " "] as const) : [separator])
    .map((parting) => ({ parting, record: findHeader(records, sample, parting) }))
    .find(({ record }) => record !== undefined);
  if (found?.record === undefined) throw noTable(name, records, numeric.includes(true));

  const { units, firstRecord } = belowHeader(records, found.record, numeric, found.parting);
  const fileMark = commonMark(sample.flat()) ?? (separator === "," || separator === " " ? "." : undefined);
  const columns = headerCells(records, found.record, found.parting).map((label, index): TableColumn => {
    const [bare, inBrackets] = nameAndUnit(label);
    const inRow = units[index] ?? "";
    const stated = isMissingWord(inRow) && inRow !== "mm" ? inBrackets : inRow;
    const unit = stated?.replace(/^[([](.*)[)\]]$/, "$1").trim() || undefined;
    const cells = sample.map((row) => withoutUnit(row[index] ?? "", unit));
    return { name: bare, label, unit, numeric: areNumbers(cells), decimalMark: commonMark(cells) ?? fileMark };
  });
  return { ...headerAt(records, found.record, firstRecord), columns };
}

/** All of a layout but its columns, once it is known which record has the names and which is the first row. */
export function headerAt(records: Records, header: number, firstRecord: number): Omit<TableLayout, "columns"> {
  const headerLine = records.lines[header];
  return {
    separator: records.separator,
    headerRows: Array.from({ length: firstRecord - header }, (_, row) => records.cells(header + row)).filter((cells) =>
      cells.some(Boolean),
    ),
    headerLine,
    attributes: preambleAttributes(records.text.split(/\r\n?|\n/, headerLine - 1)),
    firstRecord,
  };
}

function nameAndUnit(label: string): [name: string, unit?: string] {
  const opening = /[)\]]$/.test(label) ? label.slice(1).search(/[([]/) + 1 : 0;
  return opening > 0 ? [label.slice(0, opening).trim(), label.slice(opening + 1, -1)] : [label];
}

/** Under the names may come units, descriptions and statistics. Any other row is data, even one of error codes. */
function belowHeader(
  records: Records,
  header: number,
  numeric: readonly boolean[],
  parting: Separator,
): { units: readonly string[]; firstRecord: number } {
  let units: readonly string[] | undefined;
  let firstRecord = header + 1;
  for (let record = firstRecord, seen = 0; record < records.count && seen < MAX_HEADING_ROWS; record++) {
    const cells = headerCells(records, record, parting);
    if (cells.every((cell) => cell === "")) continue;
    const isComment = records.cell(record, 0).startsWith("#");
    const areUnits =
      !units &&
      (!isComment || cells.length >= numeric.lastIndexOf(true) + 1) &&
      unitEvidence(cells, numeric) !== "none";
    if (areUnits) units = cells;
    else if (cells.some((cell) => isNumber(cell) || /^\d/.test(cell))) break;
    if (areUnits || isHeadingRow(cells, numeric)) firstRecord = record + 1;
    if (!isComment) seen++;
  }
  return { units: units ?? [], firstRecord };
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
function lastRows(records: Records, comment = /^#/): string[][] {
  const rows: string[][] = [];
  for (let record = records.count - 1; record >= 0 && rows.length < SAMPLE_ROWS; record--) {
    const cells = records.cells(record);
    if (cells.some(isNumber) && !comment.test(cells[0])) rows.push(cells);
  }
  // Every station's name may start with #.
  if (rows.length === 0 && comment.test("#1")) return lastRows(records, /^#(\s|#|$)/);
  const filled = rows.map((cells) => cells.filter(Boolean).length);
  const most = Math.max(...filled);
  return rows.filter((_, row) => filled[row] > most / 2);
}

function numericColumns(rows: readonly string[][]): boolean[] {
  return Array.from({ length: Math.max(0, ...rows.map((row) => row.length)) }, (_, column) =>
    areNumbers(rows.map((row) => row[column] ?? "")),
  );
}

/** Whether at least half of the cells that are not missing are numbers. */
function areNumbers(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => !isMissingWord(cell));
  return filled.length > 0 && 2 * filled.filter(isNumber).length >= filled.length;
}

/**
 * The row with the most different words above the columns of numbers. Of equals it is the last before the data.
 * A row or two of numbers with a header of their own, as some services put first, are details of the export.
 */
function findHeader(records: Records, sample: readonly string[][], parting: Separator): number | undefined {
  const numeric = numericColumns(sample);
  const width = Math.max(0, ...sample.map((row) => row.findLastIndex(Boolean) + 1));
  const numericCount = numeric.filter(Boolean).length;
  let best: number | undefined;
  let bestWords = Math.floor(numericCount / 2) + 1;
  let dataRows = 0;
  for (let record = 0; record < records.count && dataRows < 3; record++) {
    const cells = headerCells(records, record, parting);
    const numbers = cells.filter((cell, column) => numeric[column] && isNumber(cell)).length;
    const evidence = unitEvidence(cells, numeric);
    if (evidence === "most" && (best !== undefined || (parting === " " && record > 0))) continue;
    if (evidence === "clear" && best !== undefined && record - best < MAX_HEADING_ROWS) continue;
    if (best !== undefined && 2 * numbers > numericCount) dataRows++;
    if (parting === " " && (cells.length !== width || cells.includes(":") || cells.includes("="))) continue;
    const words = countWords(cells, numeric);
    const startsAfresh = (): boolean =>
      records.cells(record - 1).join("") === "" && String(records.cells(record)) !== String(records.cells(best ?? 0));
    if (words >= bestWords && (dataRows === 0 || startsAfresh())) [best, bestWords, dataRows] = [record, words, 0];
  }
  return best;
}

function countWords(cells: readonly string[], numeric: readonly boolean[]): number {
  return new Set(cells.filter((cell, column) => numeric[column] && isWord(cell))).size;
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
