import { InputError } from "../../../errors.js";
import type { Attributes } from "../../dataset/types.js";
import type { TableColumn } from "../layout.js";
import { isMissingWord, isNumber } from "../numbers.js";
import type { Records } from "../records.js";

const SAMPLE_ROWS = 24;

/** A column of a format that has decimal points, and its names and units in cells of their own. */
export function plainColumn(
  records: Records,
  firstRecord: number,
  index: number,
  name: string,
  unit = "",
): TableColumn {
  const count = Math.max(0, Math.min(SAMPLE_ROWS, records.count - firstRecord));
  const sample = Array.from({ length: count }, (_, row) => firstRecord + row);
  // Where files were joined end to end, the next one's header says nothing of the values.
  const next = sample.findIndex((record) => records.cell(record, 0) === records.cell(0, 0));
  const cells = sample
    .slice(0, next < 0 ? count : next)
    .filter((record) => records.width(record) > 1)
    .map((record) => records.cell(record, index))
    .filter((cell) => !isMissingWord(cell));
  const numeric = 2 * cells.filter(isNumber).length >= cells.length;
  return { name, label: name, unit: unit || undefined, numeric, decimalMark: "." };
}

/** The first record from `from` on that passes a test, or an InputError that says what the header lacks. */
export function findRecord(records: Records, from: number, test: (record: number) => boolean, lack: string): number {
  for (let record = from; record < records.count; record++) if (test(record)) return record;
  throw new InputError(`${lack} It may be cut short.`);
}

/** A position that a header gives, as attributes [degrees north and east]. */
export function positionAttributes(latitude: number, longitude: number): Attributes {
  return {
    ...(Math.abs(latitude) <= 90 && { latitude: Float64Array.of(latitude) }),
    ...(Math.abs(longitude) <= 360 && { longitude: Float64Array.of(longitude) }),
  };
}

/** Of two sensors for one quantity the first is the primary one, and only it keeps the standard name. */
export function withPrimarySensors(columns: readonly TableColumn[]): TableColumn[] {
  const seen = new Set<unknown>();
  return columns.map((column) => {
    const { standard_name, ...others } = column.attributes ?? {};
    const isSecond = seen.has(standard_name);
    seen.add(standard_name);
    return isSecond ? { ...column, attributes: others } : column;
  });
}
