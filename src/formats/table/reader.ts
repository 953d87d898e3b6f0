import { InputError } from "../../errors.js";
import type { ByteSource } from "../dataset/source.js";
import { findLayout, type Layout, type TableColumn, unclosedQuote } from "./layout.js";
import { withNdbcConventions } from "./ndbc.js";
import { isAmbiguous, isMissingCode, isMissingWord, isNumber, readNumber, readPlainNumber } from "./numbers.js";
import { Records } from "./records.js";
import { readText } from "./text.js";

export type { TableColumn };

export interface Table {
  readonly name: string;
  /** [bytes] */
  readonly size: number;
  readonly columns: readonly TableColumn[];
  /** Reckoned from the first rows; exact for a small file. */
  readonly estimatedRows: number;
  /** The rows from the top, a few megabytes at a time. Empty rows and comments are left out. */
  blocks(): AsyncGenerator<TableBlock>;
}

export interface TableBlock {
  readonly rows: number;
  /** The share of the file that has been read, 0 to 1. */
  readonly progress: number;
  /** A column's values, with NaN where one is missing. A cell that is no number is missing too, with a warning. */
  numbers(column: number): Float64Array;
  /** A column's cells. Numbers are respelled with a decimal point. */
  texts(column: number): string[];
  slice(first: number, end: number): TableBlock;
}

/** The longest row, or quoted cell [characters]. */
const LONGEST_RECORD = 1 << 20;
/** How many rows at the end get a closer look, since a spreadsheet may have its totals there. */
const FOOTER_ROWS = 8;
const TOTAL = /^((grand |sub)?total|summe?|mean|average|mittel(wert)?|min(imum)?|max(imum)?):?$/i;

/**
 * Opens CSV, TSV or space-separated text, as programs and spreadsheets save it.
 * @param warn Told once of each thing that was read in a way the user should know of.
 */
export async function openTable(source: ByteSource, warn: (message: string) => void): Promise<Table> {
  const { name, size } = source;
  const told = new Set<string>();
  const warnOnce = (topic: string, message: string): void => {
    if (!told.has(topic)) warn(message);
    told.add(topic);
  };
  const onLegacyText = (): void =>
    warnOnce("encoding", `${name} is not UTF-8; it was read as Windows-1252. If text looks wrong, save it as UTF-8.`);

  const { value: head } = await readText(source, onLegacyText).next();
  if (!head || head.text.trim() === "") throw new InputError(`${name} is empty.`);
  const found = findLayout(name, head.text, head.last);
  const layout = { ...found.layout, columns: withNdbcConventions(found.layout.columns) };
  const reading: Reading = { name, layout, warnOnce };
  return {
    name,
    size,
    columns: layout.columns,
    estimatedRows: Math.round(((found.records.count - layout.firstRecord) * size) / head.offset),
    async *blocks() {
      let records: Records | undefined;
      for await (const { text, offset, last } of readText(source, onLegacyText)) {
        const first = records ? 0 : layout.firstRecord;
        records = records
          ? new Records(records.text.slice(records.consumed) + text, layout.separator, records.nextLine, last)
          : found.records;
        checkRest(name, records, last);
        const rows = dataRows(reading, records, first);
        if (rows.length > 0) yield makeBlock(reading, records, rows, offset / size);
      }
    },
  };
}

interface Reading {
  readonly name: string;
  readonly layout: Layout;
  warnOnce(topic: string, message: string): void;
}

function checkRest(name: string, { text, consumed, nextLine }: Records, last: boolean): void {
  if (text.length - consumed <= (last ? 0 : LONGEST_RECORD)) return;
  if (text.includes('"', consumed)) throw unclosedQuote(name, nextLine);
  throw new InputError(`${name}, line ${nextLine}: over ${LONGEST_RECORD} characters with no line end. Is it a table?`);
}

/** The records that are rows of data. One whose cells may have slipped into other columns is refused. */
function dataRows(reading: Reading, records: Records, first: number): number[] {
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

function makeBlock(reading: Reading, records: Records, rows: readonly number[], progress: number): TableBlock {
  const { columns } = reading.layout;
  return {
    rows: rows.length,
    progress,
    slice: (first, end) => makeBlock(reading, records, rows.slice(first, end), progress),
    numbers(index) {
      const column = columns[index];
      const mark = markCode(column);
      const values = new Float64Array(rows.length);
      for (let row = 0; row < rows.length; row++) {
        const record = rows[row];
        let value = NaN;
        if (index < records.width(record)) {
          value = readPlainNumber(records.text, records.start(record, index), records.end(record, index), mark);
          if (Number.isNaN(value))
            value = readCell(reading, column, records.cell(record, index), records.lines[record]);
        }
        values[row] = value === column.missingCode || isMissingCode(value) ? NaN : value;
      }
      return values;
    },
    texts(index) {
      const { numeric, decimalMark } = columns[index];
      const cells = rows.map((record) => records.cell(record, index));
      if (!numeric || decimalMark !== ",") return cells;
      return cells.map((cell) =>
        cell.includes(",") && isNumber(cell) ? cell.replaceAll(".", "").replace(",", ".") : cell,
      );
    },
  };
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
