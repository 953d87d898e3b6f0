import { InputError } from "../../errors.js";
import { checkSlab, slabToRead } from "../dataset/slab.js";
import type { ByteSource } from "../dataset/source.js";
import type { Slab } from "../dataset/types.js";
import { findLayout, type TableColumn } from "./layout.js";
import { withNdbcConventions } from "./ndbc.js";
import { Pages } from "./pages.js";
import { isMissingCell, type Reading, readNumbers, withDecimalPoint } from "./rows.js";
import { textReader } from "./text.js";
import { type Column, ROW_DIMENSION, type TableDataset } from "./types.js";

/** Reads the text through once, so that a malformed row is refused here and the number of rows is known. */
export async function tableDataset(source: ByteSource, warn?: (message: string) => void): Promise<TableDataset> {
  const { name } = source;
  const warnings: string[] = [];
  const told = new Set<string>();
  const warnOnce = (topic: string, message: string): void => {
    if (told.has(topic)) return;
    told.add(topic);
    warnings.push(message);
    warn?.(message);
  };
  const chunkAt = await textReader(source, () =>
    warnOnce("encoding", `${name} is not UTF-8; it was read as Windows-1252. If text looks wrong, save it as UTF-8.`),
  );
  const head = await chunkAt(0);
  if (head.text.trim() === "") throw new InputError(`${name} is empty.`);
  const found = findLayout(name, head.text, head.last).layout;
  const layout = { ...found, columns: withNdbcConventions(found.columns) };
  const reading: Reading = { name, layout, warnOnce };
  const pages = await Pages.index(reading, chunkAt);
  const columns = distinctNames(layout.columns).map((distinct, index) => columnOf(reading, pages, index, distinct));
  return {
    name,
    format: "Table",
    dimensions: new Map([[ROW_DIMENSION, pages.rows]]),
    variables: new Map(columns.map((column) => [column.name, column])),
    attributes: layout.attributes,
    rows: pages.rows,
    blockRows: pages.blockRows,
    columns,
    warnings,
    async lineOf(row) {
      checkSlab(name, [pages.rows], { start: [row], count: [1] });
      let line = 0;
      await pages.visit(row, 1, ({ records, rows }) => {
        line = records.lines[rows[0]];
      });
      return line;
    },
    close: () => source.close(),
  };
}

function distinctNames(columns: readonly TableColumn[]): string[] {
  const typed = new Set(columns.map(({ name }) => name));
  const used = new Set<string>();
  const counts = new Map<string, number>();
  return columns.map(({ name }, index) => {
    const base = name || `column_${index + 1}`;
    let free = base;
    while (used.has(free) || (free !== name && typed.has(free))) {
      counts.set(base, (counts.get(base) ?? 1) + 1);
      free = `${base}_${counts.get(base)}`;
    }
    used.add(free);
    return free;
  });
}

function columnOf(reading: Reading, pages: Pages, index: number, name: string): Column {
  const column = reading.layout.columns[index];
  const { label, unit, numeric } = column;
  const variable = {
    name,
    file: reading.name,
    type: pages.holds[index] === "words" ? "string" : "float64",
    dimensions: [ROW_DIMENSION],
    shape: [pages.rows],
    attributes: { ...(unit !== undefined && { units: unit }) },
  } as const;
  const numbers = async (slab?: Slab): Promise<Float64Array> => {
    const { start, count } = slabToRead(variable, slab);
    const values = new Float64Array(count[0]);
    await pages.visit(start[0], count[0], ({ records, rows }, at) =>
      readNumbers(reading, records, rows, index, values.subarray(at)),
    );
    return values;
  };
  const text = async (slab?: Slab): Promise<string[]> => {
    const { start, count } = slabToRead(variable, slab);
    const cells: string[] = [];
    await pages.visit(start[0], count[0], ({ records, rows }) => {
      for (const record of rows) cells.push(records.cell(record, index));
    });
    return cells;
  };
  return {
    ...variable,
    header: column.name,
    label,
    numeric,
    read: variable.type === "string" ? text : numbers,
    readNumbers: numbers,
    readText: text,
    isMissing: (cell) => isMissingCell(column, cell),
    withDecimalPoint: (cell) => withDecimalPoint(column, cell),
  };
}
