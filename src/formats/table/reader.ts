import type { ByteSource } from "../dataset/source.js";
import { startReading } from "./dataset.js";
import type { TableColumn } from "./layout.js";
import { Records } from "./records.js";
import { checkRest, dataRows, type Reading, readNumbers, withDecimalPoint } from "./rows.js";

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
  const { reading, chunkAt } = await startReading(source, warn);
  const { layout } = reading;
  const head = await chunkAt(0);
  const first = new Records(head.text, layout.separator, 1, head.last);
  return {
    name,
    size,
    columns: layout.columns,
    estimatedRows: Math.round((first.count - layout.firstRecord) * Math.max(1, size / head.offset)),
    async *blocks() {
      for (let start = 0, rest = "", line = 1; ; ) {
        const { text, offset, last } = await chunkAt(start);
        const records = new Records(rest + text, layout.separator, line, last, layout.cellWidth);
        const { rows, ended } = dataRows(reading, records, start === 0 ? layout.firstRecord : 0);
        if (!ended) checkRest(name, records, last);
        if (rows.length > 0) yield makeBlock(reading, records, rows, Math.min(1, offset / size));
        if (last || ended) return;
        [start, rest, line] = [offset, records.text.slice(records.consumed), records.nextLine];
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
