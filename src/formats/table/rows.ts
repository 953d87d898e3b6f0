// Which records are rows, and what their cells hold.
import { InputError } from "../../errors.js";
import { printable } from "./header.js";
import { type TableColumn, type TableLayout, unclosedQuote } from "./layout.js";
import {
  isAmbiguous,
  isMissingCode,
  isMissingWord,
  isNumber,
  readNumber,
  readPlainNumber,
  withoutUnit,
} from "./numbers.js";
import type { Records } from "./records.js";
import { isSummary } from "./summary-row.js";

/** The longest row, or quoted cell [characters]. */
const LONGEST_RECORD = 1 << 20;
/** How many rows at the end get a closer look, since a spreadsheet may have its totals there. */
const FOOTER_ROWS = 8;
const COMMENT = /^(#(?![A-Z/0]+[!?]|N\/A)|```|\*?END_DATA)/;

export interface Reading {
  readonly name: string;
  readonly layout: TableLayout;
  warnOnce(topic: string, message: string): void;
}

export function checkRest(name: string, { text, consumed, nextLine }: Records, last: boolean): void {
  if (text.length - consumed <= (last ? 0 : LONGEST_RECORD)) return;
  if (text.includes('"', consumed)) throw unclosedQuote(name, nextLine);
  throw new InputError(`${name}, line ${nextLine}: over ${LONGEST_RECORD} characters with no line end. Is it a table?`);
}

/**
 * The records from `first` on that are rows of data. One whose cells may have slipped into other columns is refused.
 * @returns Also whether the format's end mark was met
 */
export function dataRows(reading: Reading, records: Records, first: number): { rows: number[]; ended: boolean } {
  const { columns, endMark } = reading.layout;
  const probe = Math.max(
    0,
    columns.findLastIndex(({ numeric, optional }) => numeric && !optional),
  );
  const mark = markCode(columns[probe]);
  const rows: number[] = [];
  for (let record = first; record < records.count; record++) {
    const isPlain =
      record < records.count - FOOTER_ROWS &&
      records.width(record) === columns.length &&
      records.text[records.start(record, 0)] !== "#" &&
      !Number.isNaN(readPlainNumber(records.text, records.start(record, probe), records.end(record, probe), mark));
    if (!isPlain && records.cell(record, 0) === endMark) {
      checkEnd(reading, records, record);
      return { rows, ended: true };
    }
    if (isPlain || isDataRow(reading, records, record, rows)) rows.push(record);
  }
  return { rows, ended: false };
}

/** Remarks may follow the end mark, but rows would be lost. */
function checkEnd({ name, layout }: Reading, records: Records, end: number): void {
  for (let record = end + 1; record < records.count; record++) {
    if (records.width(record) < 2 || !records.cells(record).every((cell, at) => cell === layout.headerRows[0][at]))
      continue;
    throw new InputError(
      `${name} goes on with another table after ${layout.endMark} on line ${records.lines[end]}. Give each in a file of its own.`,
    );
  }
}

/** @param above The rows before it in these records */
function isDataRow(reading: Reading, records: Records, record: number, above: readonly number[]): boolean {
  const { name, layout, warnOnce } = reading;
  const { columns, headerRows, headerLine, separator } = layout;
  const cells = records.cells(record);
  const line = records.lines[record];
  const leaveOut = (): false => {
    warnOnce("remark", `${name}, line ${line} is not a row of the table and was left out, as are any more like it.`);
    return false;
  };
  const filled = cells.findLastIndex((cell) => cell !== "" && cell !== "\x1a") + 1;
  if (filled === 0 || headerRows.some((row) => row.every((cell, column) => cell === cells[column]))) return false;
  const isLeftOff = ({ numeric, optional }: TableColumn): boolean => optional || (!numeric && separator !== " ");
  const fits = filled <= columns.length && columns.slice(cells.length).every(isLeftOff);
  if (COMMENT.test(cells[0])) {
    const hasValues =
      cells.length >= columns.length && cells.some((cell, at) => columns[at]?.numeric && isNumber(cell));
    // In a column of names, #2 is a name. Before a number or a date, the sign strikes the row out.
    const isName = !columns[0].numeric && /^#(?![\s#]|$|\d+[-/.:]\d)/.test(cells[0]);
    return hasValues && ((fits && isName) || leaveOut());
  }
  if (isSummary(columns, records, record, above, fits)) return leaveOut();
  if (fits) return true;
  if (!cells.some(isNumber) && !/^\d/.test(cells[0])) return leaveOut();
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
  const cell = withoutUnit(typed, column.unit);
  const place = (): string =>
    `${name}, line ${line}, column ${column.name}: ${printable(JSON.stringify(cell.slice(0, 40)))}`;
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
