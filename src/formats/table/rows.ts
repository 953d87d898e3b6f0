// Which records are rows, and what their cells hold.
import { InputError } from "../../errors.js";
import { type Layout, type TableColumn, unclosedQuote } from "./layout.js";
import { isAmbiguous, isMissingCode, isMissingWord, isNumber, readNumber, readPlainNumber } from "./numbers.js";
import type { Records } from "./records.js";

/** The longest row, or quoted cell [characters]. */
const LONGEST_RECORD = 1 << 20;
/** How many rows at the end get a closer look, since a spreadsheet may have its totals there. */
const FOOTER_ROWS = 8;
const TOTAL = /^((grand |sub)?total|summe?|mean|average|mittel(wert)?|min(imum)?|max(imum)?):?$/i;

export interface Reading {
  readonly name: string;
  readonly layout: Layout;
  warnOnce(topic: string, message: string): void;
}

export function checkRest(name: string, { text, consumed, nextLine }: Records, last: boolean): void {
  if (text.length - consumed <= (last ? 0 : LONGEST_RECORD)) return;
  if (text.includes('"', consumed)) throw unclosedQuote(name, nextLine);
  throw new InputError(`${name}, line ${nextLine}: over ${LONGEST_RECORD} characters with no line end. Is it a table?`);
}

/** The records that are rows of data. One whose cells may have slipped into other columns is refused. */
export function dataRows(reading: Reading, records: Records, first: number): number[] {
  const { columns } = reading.layout;
  const probe = columns.findLastIndex(({ numeric }) => numeric);
  const mark = markCode(columns[probe]);
  const rows: number[] = [];
  for (let record = first; record < records.count; record++) {
    const isPlain =
      record < records.count - FOOTER_ROWS &&
      records.width(record) === columns.length &&
      records.text[records.start(record, 0)] !== "#" &&
      !Number.isNaN(readPlainNumber(records.text, records.start(record, probe), records.end(record, probe), mark));
    if (isPlain || isDataRow(reading, records.cells(record), records.lines[record])) rows.push(record);
  }
  return rows;
}

function isDataRow({ name, layout, warnOnce }: Reading, cells: readonly string[], line: number): boolean {
  const { columns, headerRows, headerLine, separator } = layout;
  const filled = cells.findLastIndex((cell) => cell !== "" && cell !== "\x1a") + 1;
  if (filled === 0 || /^(#(?![A-Z/0]+[!?]|N\/A)|```|\*END_DATA\*)/.test(cells[0])) return false;
  if (headerRows.some((row) => row.every((cell, column) => cell === cells[column]))) return false;
  const mayEndEarly = separator !== " " && columns.slice(cells.length).every(({ numeric }) => !numeric);
  const isTotal = TOTAL.test(cells[0]);
  if (!isTotal && filled <= columns.length && (cells.length >= columns.length || mayEndEarly)) return true;
  if (isTotal || (!cells.some(isNumber) && !/^\d/.test(cells[0]))) {
    warnOnce("remark", `${name}, line ${line} is not a row of the table and was left out, as are any more like it.`);
    return false;
  }
  const advice =
    cells.length < columns.length
      ? "The file may be cut short. Complete the line or take it out."
      : "Put quotes around a cell that holds the separator, such as a number with a decimal comma.";
  throw new InputError(
    `${name}, line ${line} has ${cells.length} cells, but the header on line ${headerLine} has ${columns.length}. ${advice}`,
  );
}

function markCode({ decimalMark }: TableColumn): number {
  return decimalMark?.charCodeAt(0) ?? -1;
}

/** A column's values in some records, with NaN where one is missing. So is a cell that is no number, with a warning. */
export function readNumbers(
  reading: Reading,
  records: Records,
  rows: ArrayLike<number>,
  index: number,
  values: Float64Array,
): void {
  const column = reading.layout.columns[index];
  const mark = markCode(column);
  for (let row = 0; row < rows.length; row++) {
    const record = rows[row];
    let value = NaN;
    if (index < records.width(record)) {
      value = readPlainNumber(records.text, records.start(record, index), records.end(record, index), mark);
      if (Number.isNaN(value)) value = readCell(reading, column, records.cell(record, index), records.lines[record]);
    }
    values[row] = value === column.missingCode || isMissingCode(value) ? NaN : value;
  }
}

/** Whether a cell says "no value", by a word or by a code. */
export function isMissingCell({ missingCode, decimalMark = "." }: TableColumn, cell: string): boolean {
  if (isMissingWord(cell)) return true;
  const value = readNumber(cell, decimalMark);
  return value !== undefined && (value === missingCode || isMissingCode(value));
}

/** A number with a decimal comma, respelled with a point. Any other cell stays as it is. */
export function withDecimalPoint({ numeric, decimalMark }: TableColumn, cell: string): string {
  const hasComma = numeric && decimalMark === "," && cell.includes(",") && isNumber(cell);
  return hasComma ? cell.replaceAll(".", "").replace(",", ".") : cell;
}

function readCell({ name, warnOnce }: Reading, column: TableColumn, typed: string, line: number): number {
  if (isMissingWord(typed)) return NaN;
  // A spreadsheet's number format may repeat the unit in every cell.
  const { unit = "" } = column;
  const cell = /^\D/.test(unit) && typed.endsWith(unit) ? typed.slice(0, -unit.length).trim() : typed;
  const place = (): string => `${name}, line ${line}, column ${column.name}: ${JSON.stringify(cell.slice(0, 40))}`;
  if (column.decimalMark === undefined && isAmbiguous(cell)) {
    throw new InputError(
      `${place()} may have a decimal mark or a thousands separator, and the other rows do not tell which. ` +
        "Save the table with commas between cells and with decimal points.",
    );
  }
  const value = readNumber(cell, column.decimalMark ?? ".");
  if (value !== undefined) return value;
  warnOnce(`column ${column.label}`, `${place()} is not a number. Such cells are taken as missing.`);
  return NaN;
}
