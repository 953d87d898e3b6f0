import { headerCells } from "../header.js";
import { headerAt, type TableColumn, type TableLayout } from "../layout.js";
import { Records } from "../records.js";
import { findRecord, plainColumn } from "./common.js";

/** ERDDAP's NCCSV puts a line "variable,attribute,values" for each attribute above the names. */
export function nccsvLayout(name: string, head: string, last: boolean): TableLayout | undefined {
  if (!/^"?\*GLOBAL\*"?,"?Conventions/.test(head)) return undefined;
  const records = new Records(head, ",", 1, last);
  const header = findRecord(
    records,
    1,
    (record) => records.cell(record - 1, 0) === "*END_METADATA*",
    `${name} starts like NCCSV, but has no names after a line *END_METADATA*.`,
  );
  const described = new Map<string, Record<string, string>>();
  for (let record = 0; record < header - 1; record++) {
    const [owner, key, ...values] = headerCells(records, record);
    if (!/^\w/.test(key ?? "")) continue;
    // A number's last letter tells its type.
    const text = values.map((value) => value.replace(/^([-+\d.e]+|NaN)u?[bsiLfd]$/i, "$1")).join(" ");
    described.set(owner, Object.assign(described.get(owner) ?? {}, { [key]: text.trim() }));
  }
  const columns = headerCells(records, header).map((label, index): TableColumn => {
    const { units, ...attributes } = described.get(label) ?? {};
    return { ...plainColumn(records, header + 1, index, label, units), attributes };
  });
  const attributes = described.get("*GLOBAL*") ?? {};
  return { ...headerAt(records, header, header + 1), attributes, columns, endMark: "*END_DATA*" };
}
