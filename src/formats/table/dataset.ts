import { InputError } from "../../errors.js";
import { gunzipped, isGzip } from "../dataset/gzip.js";
import { checkSlab, slabToRead } from "../dataset/slab.js";
import type { ByteSource } from "../dataset/source.js";
import type { Slab } from "../dataset/types.js";
import { exchangeLayout } from "./dialects/exchange.js";
import { nccsvLayout } from "./dialects/nccsv.js";
import { ndbcLayout, withNdbcConventions } from "./dialects/ndbc.js";
import { seaBirdLayout } from "./dialects/sea-bird.js";
import { toa5Layout } from "./dialects/toa5.js";
import { findLayout, type TableColumn, type TableLayout } from "./layout.js";
import { Pages } from "./pages.js";
import { isMissingCell, type Reading, readNumbers, withDecimalPoint } from "./rows.js";
import { type TextChunk, textReader } from "./text.js";
import { type Column, ROW_DIMENSION, type TableDataset } from "./types.js";

/** The formats that are known by their first line. Each gives undefined for a file that is not its own. */
const DIALECTS = [seaBirdLayout, exchangeLayout, toa5Layout, nccsvLayout, ndbcLayout];

/** Reads the text through once, so that a malformed row is refused here and the number of rows is known. */
export async function tableDataset(source: ByteSource, warn?: (message: string) => void): Promise<TableDataset> {
  const { name } = source;
  const warnings: string[] = [];
  const { reading, chunkAt } = await startReading(source, (message) => {
    warnings.push(message);
    warn?.(message);
  });
  const { layout } = reading;
  const pages = await Pages.index(reading, chunkAt);
  if (pages.rows < (layout.statedRows ?? 0))
    reading.warnOnce(
      "end",
      `${name} has ${pages.rows} rows where its header states ${layout.statedRows}. It may be cut short.`,
    );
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

/** Finds a table's layout, inside gzip if need be. */
export async function startReading(
  source: ByteSource,
  warn: (message: string) => void,
): Promise<{ reading: Reading; chunkAt: (offset: number) => Promise<TextChunk> }> {
  const { name } = source;
  const told = new Set<string>();
  const warnOnce = (topic: string, message: string): void => {
    if (!told.has(topic)) warn(message);
    told.add(topic);
  };
  let layout: TableLayout | undefined;
  const chunkAt = await textReader((await isGzip(source)) ? await gunzipped(source) : source, () => {
    if (layout && !layout.isLegacyText)
      warnOnce("encoding", `${name} is not UTF-8; it was read as Windows-1252. If text looks wrong, save it as UTF-8.`);
  });
  const { text, last } = await chunkAt(0);
  if (text.trim() === "") throw new InputError(`${name} is empty.`);
  for (const dialect of DIALECTS) layout ??= dialect(name, text, last);
  layout ??= findLayout(name, text, last);
  layout = { ...layout, columns: withNdbcConventions(layout.columns) };
  return { reading: { name, layout, warnOnce }, chunkAt };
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
    attributes: { ...column.attributes, ...(unit !== undefined && { units: unit }) },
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
