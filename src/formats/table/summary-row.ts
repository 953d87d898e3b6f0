import type { TableColumn } from "./layout.js";
import { readNumber } from "./numbers.js";
import type { Records } from "./records.js";

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

const SUMMARIES: readonly [word: RegExp, of: (values: readonly number[]) => number][] = [
  [/^((grand |sub)?total|sum(me)?):?$/i, sum],
  [/^(mean|average|mittel(wert)?):?$/i, (values) => sum(values) / values.length],
  [/^min(imum)?:?$/i, (values) => values.reduce((a, b) => Math.min(a, b))],
  [/^max(imum)?:?$/i, (values) => values.reduce((a, b) => Math.max(a, b))],
];
/** A longer table is not added up: a row that may be its total stays a row. */
const MAX_ROWS = 5000;

/**
 * Whether a record is a spreadsheet's row of totals or the like. In a column of names, Max may be a station, so there
 * its numbers must bear the word out.
 * @param above The rows before it
 * @param fits Whether it has the cells of a row
 */
export function isSummary(
  columns: readonly TableColumn[],
  records: Records,
  record: number,
  above: readonly number[],
  fits: boolean,
): boolean {
  const word = records.cell(record, 0);
  const summarize = SUMMARIES.find(([pattern]) => pattern.test(word))?.[1];
  if (!summarize) return false;
  const isUnderDates = above.length > 0 && /^\d+[-/.:]\d+[-/.:]?\d/.test(records.cell(above[0], 0));
  if (!fits || columns[0].numeric || isUnderDates) return true;
  if (above.length < 2 || above.length > MAX_ROWS) return false;
  const verdicts = columns.flatMap(({ numeric, decimalMark = "." }, column) => {
    const cell = records.cell(record, column);
    const stated = numeric ? readNumber(cell, decimalMark) : undefined;
    if (stated === undefined) return [];
    const values = above.flatMap((row) => readNumber(records.cell(row, column), decimalMark) ?? []);
    const lastDigit = 10 ** -(cell.split(decimalMark)[1]?.length ?? 0);
    return [values.length > 0 && Math.abs(summarize(values) - stated) <= 0.51 * lastDigit + 1e-12 * Math.abs(stated)];
  });
  return verdicts.length > 0 && verdicts.every(Boolean);
}
