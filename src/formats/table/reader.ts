import { InputError } from "../../errors.js";
import type { ByteSource } from "../dataset/source.js";
import { findLayout, type TableColumn } from "./layout.js";
import { withNdbcConventions } from "./ndbc.js";
import { Records } from "./records.js";
import { checkRest, dataRows, type Reading, readNumbers, withDecimalPoint } from "./rows.js";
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

function makeBlock(reading: Reading, records: Records, rows: readonly number[], progress: number): TableBlock {
  return {
    rows: rows.length,
    progress,
    slice: (first, end) => makeBlock(reading, records, rows.slice(first, end), progress),
    numbers(index) {
      const values = new Float64Array(rows.length);
      readNumbers(reading, records, rows, index, values);
      return values;
    },
    texts: (index) =>
      rows.map((record) => withDecimalPoint(reading.layout.columns[index], records.cell(record, index))),
  };
}
