import { headerCells } from "../header.js";
import { headerAt, type TableColumn, type TableLayout } from "../layout.js";
import { Records } from "../records.js";

/**
 * The standard meteorological files of NOAA's National Data Buoy Center: each column's unit, which files before 2007
 * do not state, and its missing code. A code in one column is a real value in another (99 degrees, 999.0 hPa).
 */
const COLUMNS: readonly [names: RegExp, unit: string, missingCode: number][] = [
  [/^(WDIR|WD|MWD)$/i, "degT", 999],
  [/^(WSPD|GST)$/i, "m/s", 99],
  [/^WVHT$/i, "m", 99],
  [/^(DPD|APD)$/i, "s", 99],
  [/^(PRES|BARO?)$/i, "hPa", 9999],
  [/^(ATMP|WTMP|DEWP)$/i, "degC", 999],
  [/^VIS$/i, "nmi", 99],
  [/^TIDE$/i, "ft", 99],
];

/** The columns with NDBC's units and missing codes, if the names are NDBC's. */
export function withNdbcConventions(columns: readonly TableColumn[]): readonly TableColumn[] {
  const has = (pattern: RegExp): boolean => columns.some(({ name }) => pattern.test(name));
  if (!has(/^WSPD$/i) || !has(/^(ATMP|WTMP)$/i)) return columns;
  const isOriginal = has(/^YY(YY)?$/i);
  return columns.map((column) => {
    const [, unit, missingCode] = COLUMNS.find(([names]) => names.test(column.name)) ?? [];
    return { ...column, unit: column.unit ?? (isOriginal ? unit : undefined), missingCode };
  });
}

/** A file as NDBC serves it. TIDE was added during 2000, so that year's header names it before the rows have it. */
export function ndbcLayout(_name: string, head: string, last: boolean): TableLayout | undefined {
  if (!/^#?YY(YY)? +MM +DD +hh [ \w]+[\r\n]+(#yr |\d)/.test(head)) return undefined;
  const records = new Records(head, " ", 1, last);
  const units = records.count > 1 && records.cell(1, 0) === "#yr" ? headerCells(records, 1) : undefined;
  const columns = headerCells(records, 0).map(
    (name, index, names): TableColumn => ({
      name,
      label: name,
      unit: units?.[index],
      numeric: true,
      decimalMark: ".",
      optional: name === "TIDE" && index === names.length - 1,
    }),
  );
  return { ...headerAt(records, 0, units ? 2 : 1), columns };
}
