// The WHP-Exchange bottle and CTD formats, in which CCHDO serves hydrographic sections.
import type { Attributes } from "../../dataset/types.js";
import { headerCells, preambleAttributes } from "../header.js";
import { headerAt, type TableColumn, type TableLayout } from "../layout.js";
import { isNumber } from "../numbers.js";
import { Records } from "../records.js";
import { findRecord, plainColumn, positionAttributes } from "./common.js";

const MEANINGS = new Map<string, readonly [standardName: string, unit?: string]>([
  ["LATITUDE", ["latitude", "degrees_north"]],
  ["LONGITUDE", ["longitude", "degrees_east"]],
  ["DEPTH", ["sea_floor_depth_below_sea_surface"]],
  ["CTDDEPTH", ["depth"]],
  ["CTDPRS", ["sea_water_pressure"]],
  ["CTDTMP", ["sea_water_temperature"]],
  ["CTDSAL", ["sea_water_practical_salinity"]],
  ["SALNTY", ["sea_water_practical_salinity"]],
]);

/** WOCE's flags 1 to 9. */
const FLAGS = {
  sensor: "not_calibrated acceptable questionable bad not_reported interpolated despiked unassigned not_sampled",
  sample:
    "not_received acceptable questionable bad not_reported mean_of_replicates manual_peak irregular_peak not_sampled",
};

export function exchangeLayout(name: string, head: string, last: boolean): TableLayout | undefined {
  if (!/^(BOTTLE|CTD)(,\s*\d{8}[^,\r\n]*)?[, ]*[\r\n]/.test(head)) return undefined;
  const records = new Records(head, ",", 1, last);
  const header = findRecord(
    records,
    1,
    (record) => /^[^#=]+$/.test(records.cell(record, 0)),
    `${name} starts like a WHP-Exchange file, but has no line of column names.`,
  );
  const names = headerCells(records, header);
  const below = header + 1 < records.count ? headerCells(records, header + 1) : [];
  const units = below.some(isNumber) ? [] : below;
  const firstRecord = header + (units.length > 0 ? 2 : 1);
  const columns = names.map((label, index): TableColumn => {
    const meaning = label === "SALNTY" && names.includes("CTDSAL") ? undefined : MEANINGS.get(label);
    const scale = /^IP?TS-?(68|90)$/i.exec(units[index] ?? "")?.[1];
    return {
      ...plainColumn(records, firstRecord, index, label, scale ? "degC" : units[index] || meaning?.[1]),
      attributes: {
        ...(meaning && { standard_name: meaning[0] }),
        ...(scale === "68" && { temperature_scale: "IPTS-68" }),
        ...flagAttributes(label, names),
      },
    };
  });
  const layout = headerAt(records, header, firstRecord);
  const stated = preambleAttributes(Array.from({ length: header }, (_, at) => records.cell(at, 0).replace(/^#.*/, "")));
  const position = positionAttributes(Number(stated.LATITUDE), Number(stated.LONGITUDE));
  return { ...layout, attributes: { ...layout.attributes, ...position }, columns, endMark: "END_DATA" };
}

/** A bottle's own flags follow another scheme, and say nothing of a measurement. */
function flagAttributes(label: string, names: readonly string[]): Attributes {
  if (label.startsWith("BTLNBR")) return {};
  if (names.includes(`${label}_FLAG_W`)) return { ancillary_variables: `${label}_FLAG_W` };
  if (!label.endsWith("_FLAG_W")) return {};
  return {
    standard_name: "status_flag",
    flag_values: Float64Array.of(1, 2, 3, 4, 5, 6, 7, 8, 9),
    flag_meanings: label.startsWith("CTD") ? FLAGS.sensor : FLAGS.sample,
  };
}
