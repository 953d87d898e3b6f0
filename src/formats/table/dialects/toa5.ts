import { headerCells } from "../header.js";
import { headerAt, type TableColumn, type TableLayout } from "../layout.js";
import { Records } from "../records.js";
import { plainColumn } from "./common.js";

const METHODS: Readonly<Record<string, string>> = {
  Avg: "mean",
  Min: "minimum",
  Max: "maximum",
  Std: "standard_deviation",
  Tot: "sum",
};

/** Campbell Scientific's loggers write four lines: the station, names, units, and how each value was made. */
export function toa5Layout(_name: string, head: string, last: boolean): TableLayout | undefined {
  const separator = /^"?TOA5"?([,\t])/.exec(head)?.[1] as "," | "\t" | undefined;
  if (!separator) return undefined;
  const records = new Records(head, separator, 1, last);
  if (records.count < 4 || records.cells(3).some((cell) => /^[-\d]/.test(cell))) return undefined;
  const [names, units, methods] = [1, 2, 3].map((record) => headerCells(records, record));
  const columns = names.map((name, index): TableColumn => {
    // TS and RN mark the time stamp and the record number.
    const unit = /^(TS|RN)$/.test(units[index]) ? "" : units[index];
    const method = Object.hasOwn(METHODS, methods[index]) ? METHODS[methods[index]] : undefined;
    return {
      ...plainColumn(records, 4, index, name, unit),
      attributes: method ? { cell_methods: `time: ${method}` } : {},
    };
  });
  const header = headerAt(records, 1, 4);
  // Files that were joined end to end repeat the first line too.
  return { ...header, headerRows: [...header.headerRows, ["TOA5"]], columns };
}
